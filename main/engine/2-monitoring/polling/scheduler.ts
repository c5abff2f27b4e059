import { setMaxListeners } from 'node:events';
import { cancelled } from '#shared/errors.ts';
import { RecentValues } from '../../runtime/recent-values.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Priority } from '../../runtime/work-queue.ts';

/** Steps of the golden ratio spread any number of jobs evenly over an interval. */
const PHASE_STEP = 0.618033988749895;
/** The first runs of many jobs start this far apart, so that statuses come soon but not in a burst. */
const RAMP_STEP_MS = 2;
/** Jobs that are due within this of each other share one wake-up. */
const GRAIN_MS = 10;
/** More runs than this at once are a backlog, whose memory is not kept once it has cleared. */
const MAX_SPARE_STOPPERS = 1000;

/** One for all, since making an error for each of thousands of jobs would slow stopping. */
const STOPPED = cancelled();

/** One run of a task. */
export interface Turn {
  /** Aborts when the job is stopped. It is good for this run only. */
  signal: AbortSignal;
  /** Does network work on the engine's queue, at the run's own priority unless another is given. */
  work<Result>(work: () => Promise<Result>, priority?: Priority): Promise<Result>;
}

export interface Task {
  intervalMs: number;
  /** May return a shorter wait than the interval, for the next run alone. */
  run(turn: Turn): Promise<number | undefined>;
}

interface JobContext {
  runtime: Runtime;
  latenessMs: RecentValues;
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

/** A task that repeats at its own place in the interval, never twice at once. */
export class Job {
  #stopper: AbortController | undefined;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #asked: Promise<void> | undefined;

  constructor(
    readonly task: Task,
    private readonly phase: number,
    private readonly context: JobContext,
  ) {}

  /** Runs as soon as any run under way has ended. Requests made meanwhile share that one run. */
  runNow(priority: Priority): Promise<void> {
    if (!this.#running) return this.#run(priority);
    return (this.#asked ??= this.#running.then(() => {
      this.#asked = undefined;
      return this.#running ?? this.#run(priority);
    }));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.context.jobs.delete(this);
    this.#stopper?.abort(STOPPED);
  }

  /** `dueAt` is on the steady clock, so setting the computer's clock moves nothing. */
  planAt(dueAt: number): void {
    clearTimeout(this.#timer);
    const { options, settings } = this.context.runtime;
    if (options.oneOff || this.#running || !this.context.jobs.has(this)) return;
    const waitMs = Math.ceil(dueAt / GRAIN_MS) * GRAIN_MS - performance.now();
    const runUnlessPaused = () => void (settings.current.pollingPaused || this.#run('routine', dueAt));
    this.#timer = setTimeout(runUnlessPaused, Math.max(0, Math.ceil(waitMs)));
  }

  #run(priority: Priority, dueAt?: number): Promise<void> {
    clearTimeout(this.#timer);
    const { runtime, latenessMs, jobs, spareStoppers } = this.context;
    if (!jobs.has(this)) return Promise.resolve();
    const stopper = (this.#stopper = spareStoppers.pop() ?? newStopper());
    const { signal } = stopper;
    const startedAt = performance.now();
    const work: Turn['work'] = (step, stepPriority = priority) => {
      const timed = () => {
        if (dueAt !== undefined) latenessMs.add(Math.max(0, performance.now() - dueAt));
        dueAt = undefined;
        // Checked here, since a listener for each of thousands of short waits would cost more than the wait.
        signal.throwIfAborted();
        return step();
      };
      return runtime.queue.run(stepPriority, timed);
    };
    const onFailure = (error: unknown): undefined => {
      if (!signal.aborted) runtime.background(runtime.log.topic('scheduler'), () => Promise.reject(error));
    };
    return (this.#running = this.task
      .run({ signal, work })
      .catch(onFailure)
      .then((soonerMs) => {
        this.#running = this.#stopper = undefined;
        if (!signal.aborted && spareStoppers.length < MAX_SPARE_STOPPERS) spareStoppers.push(stopper);
        this.planAt(soonerMs === undefined ? this.#nextPlace(startedAt) : startedAt + soonerMs);
      }));
  }

  /** The job's next place in the interval that is still ahead, and not right after the run just made. */
  #nextPlace(lastStartedAt: number): number {
    const { intervalMs } = this.task;
    const earliest = Math.max(performance.now(), lastStartedAt + intervalMs / 4);
    return (Math.ceil(earliest / intervalMs - this.phase) + this.phase) * intervalMs;
  }
}

/** Repeats tasks on the engine's queue, spread over their intervals, unless polling is paused. */
export class Scheduler {
  /** How long after their time routine runs started. */
  readonly latenessMs = new RecentValues();
  readonly #context: JobContext;
  #phase = 0;
  #rampEndsAt = 0;

  constructor(runtime: Runtime) {
    this.#context = { runtime, latenessMs: this.latenessMs, jobs: new Set(), spareStoppers: [] };
    let paused = runtime.settings.current.pollingPaused;
    runtime.settings.changed.on(({ pollingPaused }) => {
      if (paused && !pollingPaused) this.startAfresh();
      paused = pollingPaused;
    });
    runtime.stopping.addEventListener('abort', () => {
      for (const job of this.#context.jobs) job.stop();
    });
  }

  add(task: Task): Job {
    this.#phase = (this.#phase + PHASE_STEP) % 1;
    const job = new Job(task, this.#phase, this.#context);
    if (!this.#context.runtime.stopping.aborted) this.#context.jobs.add(job);
    this.#planFirstRun(job);
    return job;
  }

  /** Runs every job soon, as after a pause or a sleep. */
  startAfresh(): void {
    for (const job of this.#context.jobs) this.#planFirstRun(job);
  }

  #planFirstRun(job: Job): void {
    const now = performance.now();
    this.#rampEndsAt = Math.max(now, this.#rampEndsAt + RAMP_STEP_MS);
    job.planAt(now + ((this.#rampEndsAt - now) % job.task.intervalMs));
  }
}
