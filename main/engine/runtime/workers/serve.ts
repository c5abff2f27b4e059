import { parentPort, workerData } from 'node:worker_threads';
import type { LogLevel } from '#shared/api/engine.ts';
import { NightjarError, toWireError } from '#shared/errors.ts';
import type { Logger } from '../log.ts';
import { buffersOf, type FromWorker, type ToWorker } from './messages.ts';

export interface WorkerCallContext<Progress = never> {
  /** Aborts when the caller cancels or the worker stops. Work that never awaits does not see it. */
  signal: AbortSignal;
  report(progress: Progress): void;
}

export interface WorkerScope<Setup> {
  setup: Setup;
  log: Logger;
  stopping: AbortSignal;
  /** Runs once the last call has ended. Last registered runs first. */
  onStop(cleanUp: () => unknown): void;
}

export type WorkerCalls = Record<string, (input: never, context: WorkerCallContext<unknown>) => unknown>;

/** What a `NAME.worker.ts` file does, for `WorkerThread` to take its types from. */
export type WorkerProgram<Setup = never, Calls = WorkerCalls> = (scope: WorkerScope<Setup>) => Calls;

/** Answers the engine's calls in this thread. Calls begin in the order that they were made. */
export function serve<Setup, Calls extends WorkerCalls>(program: WorkerProgram<Setup, Calls>): void {
  if (!parentPort) throw new Error('A worker file was loaded outside a worker. Import only its types.');
  const port = parentPort;
  const post = (message: FromWorker, value?: unknown) => port.postMessage(message, buffersOf(value));
  const at = (level: LogLevel) => (message: string) => post({ type: 'log', level, message });
  const cleanUps: (() => unknown)[] = [];
  const running = new Map<number, { stopper: AbortController; ended: Promise<unknown> }>();
  const stopping = new AbortController();
  const calls = program({
    setup: workerData as Setup,
    log: { debug: at('debug'), info: at('info'), warning: at('warning'), error: at('error') },
    stopping: stopping.signal,
    onStop: (cleanUp) => void cleanUps.unshift(cleanUp),
  });

  async function answer(id: number, name: string, input: unknown, signal: AbortSignal): Promise<void> {
    try {
      const report = (progress: unknown) => post({ type: 'progress', id, progress }, progress);
      const output = await (calls[name] as Calls[string])(input as never, { signal, report });
      post({ type: 'result', id, output }, output);
    } catch (error) {
      const stack = error instanceof Error ? error.stack : undefined;
      post({ type: 'error', id, error: toWireError(error), isForUser: error instanceof NightjarError, stack });
    }
  }

  async function stop(): Promise<void> {
    stopping.abort();
    for (const { stopper } of running.values()) stopper.abort();
    await Promise.all([...running.values()].map(({ ended }) => ended));
    for (const cleanUp of cleanUps) await cleanUp();
    process.exit();
  }

  port.on('message', (message: ToWorker) => {
    if (message.type === 'stop') return void stop();
    const { id } = message;
    if (message.type === 'cancel') return running.get(id)?.stopper.abort();
    const stopper = new AbortController();
    const ended = answer(id, message.name, message.input, stopper.signal).then(() => running.delete(id));
    running.set(id, { stopper, ended });
  });
}
