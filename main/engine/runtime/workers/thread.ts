import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { SECOND } from '#shared/duration.ts';
import { cancelled, fromWireError, messageOf, unavailable } from '#shared/errors.ts';
import type { Logger } from '../log.ts';
import { buffersOf, type FromWorker, type ToWorker } from './messages.ts';
import type { WorkerCallContext, WorkerProgram } from './serve.ts';

/** After this long, a worker that was asked to stop is ended. */
const STOP_PATIENCE_MS = 20 * SECOND;
/** V8 would let each thread's young heap grow to 48 MB. */
const YOUNG_HEAP_MB = 4;

type SetupOf<Program> = Program extends WorkerProgram<infer Setup, unknown> ? Setup : never;
type InputOf<Call> = Call extends (input: infer Input, context: never) => unknown ? Input : never;
type OutputOf<Call> = Call extends (...args: never) => infer Output ? Awaited<Output> : never;
type ProgressOf<Call> = Call extends (input: never, context: WorkerCallContext<infer Progress>) => unknown
  ? Progress
  : never;

export interface WorkerOptions<Program> {
  /** Asked at each start, and copied to the worker. */
  setup(): SetupOf<Program>;
  /** The thread ends, and gives its memory back, after this long without a call. Left out, it stays. */
  idleMs?: number;
}

interface Pending {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onProgress?(progress: unknown): void;
}

interface Running {
  worker: Worker;
  pending: Map<number, Pending>;
  exited: Promise<void>;
}

/**
 * Calls to `NAME.worker.ts`, which runs in a thread of its own. The thread starts with the first call. If it dies, the
 * calls under way fail as `unavailable`, and the next call starts it again.
 */
export class WorkerThread<Program extends WorkerProgram<never, object>> {
  #running: Running | undefined;
  /** Settles when no earlier thread is left. */
  #ended: Promise<unknown> = Promise.resolve();
  #idleTimer: NodeJS.Timeout | undefined;
  #lastId = 0;
  #threadsStarted = 0;
  #isStopped = false;

  constructor(
    private readonly name: string,
    private readonly log: Logger,
    private readonly options: WorkerOptions<Program>,
  ) {}

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Of the thread that the next call goes to. When it changes, what earlier threads were told is gone. */
  get threadNumber(): number {
    return this.#threadsStarted + (this.#running ? 0 : 1);
  }

  call<Name extends keyof ReturnType<Program> & string, Call = ReturnType<Program>[Name]>(
    name: Name,
    input: InputOf<ReturnType<Program>[Name]>,
    { signal, onProgress }: { signal?: AbortSignal; onProgress?(progress: ProgressOf<Call>): void } = {},
  ): Promise<OutputOf<ReturnType<Program>[Name]>> {
    const id = ++this.#lastId;
    let cancel: () => void;
    return new Promise<OutputOf<ReturnType<Program>[Name]>>((resolve, reject) => {
      if (this.#isStopped) throw unavailable('The engine is stopping.');
      if (signal?.aborted) throw cancelled();
      const { worker, pending } = (this.#running ??= this.#start());
      worker.postMessage({ type: 'call', id, name, input } satisfies ToWorker, buffersOf(input));
      pending.set(id, { resolve, reject, onProgress });
      clearTimeout(this.#idleTimer);
      worker.ref();
      cancel = () => {
        worker.postMessage({ type: 'cancel', id } satisfies ToWorker);
        reject(cancelled());
      };
      signal?.addEventListener('abort', cancel);
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Lets the thread finish and end. The next call starts another. */
  async end(): Promise<void> {
    clearTimeout(this.#idleTimer);
    if (this.#running) {
      const { worker, exited } = this.#running;
      this.#running = undefined;
      worker.ref();
      worker.postMessage({ type: 'stop' } satisfies ToWorker);
      const patience = setTimeout(() => void worker.terminate(), STOP_PATIENCE_MS);
      this.#ended = Promise.all([this.#ended, exited.then(() => clearTimeout(patience))]).then(() => undefined);
    }
    await this.#ended;
  }

  stop(): Promise<void> {
    this.#isStopped = true;
    return this.end();
  }

  #start(): Running {
    // The manifest names the built file, so that the bundles and the source find the same one.
    const file = createRequire(import.meta.url).resolve(`#workers/${this.name}`);
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
    const worker = new Worker(file, { workerData: this.options.setup(), execArgv: [], resourceLimits });
    this.#threadsStarted++;
    const pending = new Map<number, Pending>();
    let cause = 'it ended by itself';
    worker.on('message', (message: FromWorker) => this.#receive(running, message));
    worker.on('error', (error) => (cause = messageOf(error)));
    const exited = new Promise<void>((resolve) => worker.once('exit', () => resolve())).then(() => {
      const failure = `The ${this.name} worker stopped: ${cause}.`;
      if (this.#running === running) {
        this.#running = undefined;
        this.log.error(`${failure} It is started again when it is next needed.`);
      }
      for (const call of pending.values()) call.reject(unavailable(failure));
    });
    const running = { worker, pending, exited };
    return running;
  }

  #receive(running: Running, message: FromWorker): void {
    if (message.type === 'log') return this.log[message.level](message.message);
    const call = running.pending.get(message.id);
    if (message.type === 'progress') return call?.onProgress?.(message.progress);
    running.pending.delete(message.id);
    if (message.type === 'result') call?.resolve(message.output);
    else if (message.isForUser) call?.reject(fromWireError(message.error));
    else call?.reject(Object.assign(new Error(message.error.message), { stack: message.stack }));
    if (running.pending.size > 0 || running !== this.#running) return;
    running.worker.unref();
    const { idleMs } = this.options;
    if (idleMs !== undefined) this.#idleTimer = setTimeout(() => void this.end(), idleMs).unref();
  }
}
