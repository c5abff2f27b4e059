import { setMaxListeners } from 'node:events';
import type { EventName, Payload, PushedEvent } from '#shared/api/contract.ts';
import type { LogLevel } from '#shared/api/engine.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import type { Database } from './database.ts';
import { EditLock } from './edit-lock.ts';
import { Health } from './health.ts';
import { systemKeychain } from './keychain.ts';
import { consoleHandler, fileHandler, Log, type Logger } from './log.ts';
import { Notices } from './notices.ts';
import { RetentionClock } from './retention-clock.ts';
import { Secrets } from './secrets.ts';
import { SettingsStore } from './settings.ts';
import { filesWorker, openMainFile, type FilesWorker } from './storage/main-file.ts';
import { WorkQueue } from './work-queue.ts';
import type { WorkerProgram } from './workers/serve.ts';
import { WorkerThread, type WorkerOptions } from './workers/thread.ts';

export interface EngineOptions {
  dataFolder: string;
  /** Starts from an empty database, and keeps out of the keychain. */
  demo?: boolean;
  /** For one command: answers calls, but polls, scans and listens for nothing by itself. */
  oneOff?: boolean;
  /** The lowest level that also goes to the console. Left out, nothing does. */
  consoleLevel?: LogLevel;
  /** Told each second how an upgrade or a repair stands, while the start waits for it. */
  onProgress?(text: string): void;
  /** For this run only, in place of the saved settings of the trap receiver and the event listener. */
  trapListen?: { host: string; port: number };
  trapCommunities?: string[];
  eventListen?: { host: string; port: number };
  eventAllow?: string[];
}

/** What every feature stands on. */
export interface Runtime {
  readonly options: EngineOptions;
  /** The main file: configuration, alarms, outages and the outbox. */
  readonly database: Database;
  /** Checks, copies and repairs whole files. */
  readonly files: FilesWorker;
  readonly log: Log;
  readonly secrets: Secrets;
  readonly settings: SettingsStore;
  /** Whatever deletes data by its age asks this for the time. */
  readonly retentionClock: RetentionClock;
  readonly queue: WorkQueue;
  readonly editLock: EditLock;
  readonly pushed: Notices;
  readonly health: Health;
  /** Aborts when the engine starts to stop. */
  readonly stopping: AbortSignal;
  push<Name extends EventName>(event: Name, payload: Payload<Name>): void;
  /** Runs work that nobody waits for, and logs its failure. */
  background(log: Logger, work: () => unknown): void;
  /** Has calls wait for work that a feature began as it started. It must not reject. */
  startAfter(work: Promise<void>): void;
  /** Settles once all such work is done. */
  started(): Promise<unknown>;
  /** Repeats background work until the engine stops, never two at once. A one-off engine repeats nothing. */
  every(intervalMs: number, log: Logger, work: () => unknown): void;
  /** Calls to `NAME.worker.ts`, whose thread starts when it is first needed and stops with the engine. */
  worker<Program extends WorkerProgram<never, object>>(
    name: string,
    options: WorkerOptions<Program>,
  ): WorkerThread<Program>;
  /** Last registered runs first, after the queue has emptied. */
  onStop(cleanUp: () => unknown): void;
  stop(): Promise<void>;
}

export function openLog({ dataFolder, consoleLevel }: EngineOptions) {
  const logFile = fileHandler(dataFolder);
  const log = new Log(consoleLevel ? [logFile, consoleHandler(consoleLevel)] : [logFile]);
  const closeLog = async () => {
    log.flush();
    await logFile[Symbol.asyncDispose]();
  };
  return { log, closeLog };
}

/** The caller holds the data folder's lock. `damage` is what the last run met in the main file. */
export async function openRuntime(options: EngineOptions, pushed = new Notices(), damage?: string): Promise<Runtime> {
  const { dataFolder, demo, onProgress } = options;
  const cleanUps: (() => unknown)[] = [];
  const cleanUp = async () => {
    // One step's failure, as on a damaged database, must not keep the rest from letting go.
    for (const step of cleanUps.splice(0).reverse())
      await Promise.resolve()
        .then(step)
        .catch(() => undefined);
  };
  try {
    const { log, closeLog } = openLog(options);
    cleanUps.push(closeLog);

    const files = filesWorker(dataFolder, log.topic('engine'));
    cleanUps.push(() => files.stop());
    const database = await openMainFile({ folder: dataFolder, files, log: log.topic('engine'), damage, onProgress });
    // The worker may be reading the file, and whoever closes it last tidies its log away.
    cleanUps.push(() => files.stop().then(() => database.close()));
    database.writeLost.on((why) => log.topic('engine').error(`A write was lost with a change that was undone: ${why}`));

    const useKeychain = !demo && process.env.NIGHTJAR_KEY_STORAGE !== 'file';
    const secrets = await Secrets.open(dataFolder, database, useKeychain ? systemKeychain : null);
    return assemble({ options, database, files, log, secrets, pushed }, cleanUps, cleanUp);
  } catch (error) {
    await cleanUp();
    throw error;
  }
}

function assemble(
  opened: Pick<Runtime, 'options' | 'database' | 'files' | 'log' | 'secrets' | 'pushed'>,
  cleanUps: (() => unknown)[],
  cleanUp: () => Promise<void>,
): Runtime {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  const queue = new WorkQueue();
  const starting: Promise<void>[] = [];
  let stopped: Promise<void> | undefined;

  async function logFailure(log: Logger, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (codeOf(error) !== 'cancelled' && !stopper.signal.aborted) log.error(messageOf(error));
    }
  }

  return {
    ...opened,
    settings: new SettingsStore(opened.database),
    retentionClock: new RetentionClock(opened.database, opened.log.topic('engine')),
    queue,
    editLock: new EditLock(),
    health: new Health(),
    stopping: stopper.signal,
    push: (event, payload) => opened.pushed.emit({ event, payload } as PushedEvent),
    background: (log, work) => void logFailure(log, work),
    startAfter: (work) => void starting.push(work),
    started: () => Promise.all(starting),
    every(intervalMs, log, work) {
      if (opened.options.oneOff) return;
      const again = () => stopper.signal.aborted || timer.refresh();
      const timer = setTimeout(() => void logFailure(log, work).then(again), intervalMs);
      stopper.signal.addEventListener('abort', () => clearTimeout(timer));
    },
    worker(name, options) {
      const worker = new WorkerThread(name, opened.log.topic('engine'), options);
      cleanUps.push(() => worker.stop());
      return worker;
    },
    onStop: (step) => void cleanUps.push(step),
    stop() {
      stopper.abort();
      return (stopped ??= queue.close().then(cleanUp));
    },
  };
}
