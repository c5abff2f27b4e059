import { setMaxListeners } from 'node:events';
import { subnetOf } from '#shared/address.ts';
import { cancelled } from '#shared/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { priorities, type Priority } from '../../runtime/work-queue.ts';
import type { Lateness } from './lateness.ts';
import type { Slot, Timetable } from './timetable.ts';

/** More runs than this at once are a backlog, whose memory is not kept once it has cleared. */
const MAX_SPARE_STOPPERS = 1000;

/** One for all, since making an error for each of thousands of jobs would slow stopping. */
const STOPPED = cancelled();

/** One run of a task. */
export interface Turn {
  /** Aborts when the job is stopped. It is good for this run only. */
  readonly signal: AbortSignal;
  /** Does network work on the engine's queue, at the run's own priority unless it is to confirm a failure. */
  work<Result>(work: () => Promise<Result>, purpose?: 'confirm'): Promise<Result>;
}

export interface Outcome {
  /** It got no good answer. Until it does, its routine runs share the budget of what is down. */
  failed: boolean;
  /** A wait other than the interval, for the next run alone. */
  waitMs?: number;
}

export interface Task {
  intervalMs: number;
  address: string;
  run(turn: Turn): Promise<Outcome>;
}

export interface JobContext {
  runtime: Runtime;
  lateness: Lateness;
  timetable: Timetable<Job>;
  /** The jobs that have not been stopped. */
  jobs: Set<Job>;
  /** A signal takes more memory than all the rest of a job, so a job borrows one only while it runs. */
  spareStoppers: AbortController[];
}

function newStopper(): AbortController {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  return stopper;
}

class Run implements Turn {
  readonly signal: AbortSignal;
  hasStarted = false;
  /** Puts the work that waits, if any does, in a further line of the queue. */
  #join: ((priority: Priority) => void) | undefined;

  constructor(
    readonly stopper: AbortController,
    private priority: Priority,
    private readonly group: string,
    private readonly context: JobContext,
    private readonly dueAt?: number,
  ) {
    this.signal = stopper.signal;
  }

  work<Result>(step: () => Promise<Result>, purpose?: 'confirm'): Promise<Result> {
    const { runtime, lateness } = this.context;
    return new Promise((resolve, reject) => {
      const start = () => {
        if (this.#join !== join) return Promise.resolve();
        this.#join = undefined;
        if (!this.hasStarted && this.dueAt !== undefined) lateness.noteStart(performance.now() - this.dueAt);
        this.hasStarted = true;
        // Checked here, since a listener for each of thousands of short waits would cost more than the wait.
        this.signal.throwIfAborted();
        return step().then(resolve);
      };
      const join = (priority: Priority) => void runtime.queue.run(priority, start, { group: this.group }).catch(reject);
      this.#join = join;
      join(purpose && this.priority === 'routine' ? purpose : this.priority);
    });
  }

  /** Work that waits starts from whichever line comes first. */
  hurry(priority: Priority): void {
    if (priorities.indexOf(priority) >= priorities.indexOf(this.priority)) return;
    this.priority = priority;
    this.#join?.(priority);
  }
}

/** A task that repeats at its own place in the interval, never twice at once. */
export class Job {
  /** Services of one subnet and interval take their turns on the queue together. */
  readonly #group: string;
  #slot: Slot<Job> | undefined;
  #run: Run | undefined;
  #running: Promise<void> | undefined;
  #asked: Promise<void> | undefined;
  #failed = false;

  constructor(
    readonly task: Task,
    private readonly phase: number,
    private readonly context: JobContext,
  ) {
    this.#group = `${subnetOf(task.address)} ${task.intervalMs}`;
  }

  /** Resolves after a run that started no earlier than now. Requests made meanwhile share that one run. */
  runNow(priority: Priority): Promise<void> {
    if (!this.#run || !this.#running) return this.#start(priority);
    this.#run.hurry(this.#budgetFor(priority));
    if (!this.#run.hasStarted) return this.#running;
    return (this.#asked ??= this.#running.then(() => {
      this.#asked = undefined;
      return this.#running ?? this.#start(priority);
    }));
  }

  runAsPlanned(dueAt: number): void {
    this.#slot = undefined;
    // What is down waits for its budget by design, so that is no lateness.
    void this.#start('routine', this.#failed ? undefined : dueAt);
  }

  stop(): void {
    this.#unplan();
    this.context.jobs.delete(this);
    this.#run?.stopper.abort(STOPPED);
  }

  planAt(dueAt: number): void {
    this.#unplan();
    const { runtime, jobs, timetable } = this.context;
    if (!runtime.options.oneOff && !this.#run && jobs.has(this)) this.#slot = timetable.add(this, dueAt);
  }

  #unplan(): void {
    if (this.#slot) this.context.timetable.remove(this, this.#slot);
    this.#slot = undefined;
  }

  #budgetFor(priority: Priority): Priority {
    return priority === 'routine' && this.#failed ? 'down' : priority;
  }

  #start(priority: Priority, dueAt?: number): Promise<void> {
    this.#unplan();
    const { runtime, jobs, spareStoppers } = this.context;
    if (!jobs.has(this)) return Promise.resolve();
    const stopper = spareStoppers.pop() ?? newStopper();
    const run = (this.#run = new Run(stopper, this.#budgetFor(priority), this.#group, this.context, dueAt));
    const startedAt = performance.now();
    const finish = ({ failed, waitMs }: Outcome) => {
      this.#run = this.#running = undefined;
      this.#failed = failed;
      if (!run.signal.aborted && spareStoppers.length < MAX_SPARE_STOPPERS) spareStoppers.push(stopper);
      this.planAt(waitMs === undefined ? this.#nextPlace(startedAt) : Math.max(performance.now(), startedAt + waitMs));
    };
    return (this.#running = this.task.run(run).then(finish, (error: unknown) => {
      if (!run.signal.aborted) runtime.background(runtime.log.topic('scheduler'), () => Promise.reject(error));
      finish({ failed: true });
    }));
  }

  /** The job's next place in the interval that is still ahead, and not right after the run just made. */
  #nextPlace(lastStartedAt: number): number {
    const { intervalMs } = this.task;
    const earliest = Math.max(performance.now(), lastStartedAt + intervalMs / 4);
    return (Math.ceil(earliest / intervalMs - this.phase) + this.phase) * intervalMs;
  }
}
