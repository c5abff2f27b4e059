import { SECOND } from '#shared/duration.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Job, type JobContext, type Task } from './job.ts';
import { Lateness } from './lateness.ts';
import { Timetable } from './timetable.ts';

export type { Job, Outcome, Task, Turn } from './job.ts';

/** Steps of the golden ratio spread any number of jobs evenly over an interval. */
const PHASE_STEP = 0.618033988749895;
/** The first runs of many jobs start this far apart, so that statuses come soon but not in a burst. */
const RAMP_STEP_MS = 2;

/** Repeats tasks on the engine's queue, spread over their intervals, unless polling is paused. */
export class Scheduler {
  readonly lateness = new Lateness();
  readonly #context: JobContext;
  #phase = 0;
  #rampEndsAt = 0;

  constructor(runtime: Runtime) {
    const { lateness } = this;
    const { settings, queue } = runtime;
    const timetable = new Timetable<Job>((job, dueAt) => settings.current.pollingPaused || job.runAsPlanned(dueAt));
    this.#context = { runtime, lateness, timetable, jobs: new Set(), spareStoppers: [] };
    let paused = settings.current.pollingPaused;
    settings.changed.on(({ pollingPaused }) => {
      if (paused && !pollingPaused) this.startAfresh();
      paused = pollingPaused;
    });
    runtime.stopping.addEventListener('abort', () => {
      for (const job of this.#context.jobs) job.stop();
    });
    const review = () => {
      lateness.noteOverdue(timetable.overdueMs);
      lateness.review(performance.now(), queue.longestWaitMs('routine'));
    };
    runtime.every(SECOND, runtime.log.topic('scheduler'), review);
    runtime.health.watch({ name: 'lateness', severity: 'major', problem: () => lateness.problem });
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
    this.#rampEndsAt = 0;
    for (const job of this.#context.jobs) this.#planFirstRun(job);
  }

  /** How long a job that failed may wait for a place, if all the others fail too and each takes `runMs`. */
  longestWaitWhileDownMs(runMs: number): number {
    const { jobs, runtime } = this.#context;
    const rounds = jobs.size / runtime.queue.limits.places.down;
    return rounds > 1 ? Math.ceil(rounds) * runMs : 0;
  }

  #planFirstRun(job: Job): void {
    const now = performance.now();
    this.#rampEndsAt = Math.max(now, this.#rampEndsAt + RAMP_STEP_MS);
    job.planAt(now + ((this.#rampEndsAt - now) % job.task.intervalMs));
  }
}
