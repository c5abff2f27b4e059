import type { CallSpec } from '#shared/api/define.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { messageOf, NightjarError, unavailable } from '#shared/errors.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { startFeatures } from './features.ts';
import { DamageError } from './runtime/damage.ts';
import {
  databaseFile,
  databaseNames,
  releaseClosedFiles,
  removeDatabase,
  requireRoomToRepair,
} from './runtime/database-files.ts';
import { lockFolder } from './runtime/folder-lock.ts';
import { callThroughGate, type Handlers } from './runtime/gate.ts';
import { Notices } from './runtime/notices.ts';
import { pause } from './runtime/pause.ts';
import { openLog, openRuntime, type EngineOptions, type Runtime } from './runtime/runtime.ts';
import { maintainMainFile } from './runtime/storage/upkeep.ts';

const FIRST_RETRY_MS = SECOND;
const LONGEST_RETRY_MS = MINUTE;

export interface Engine {
  connect(rights: CallSpec['access']): Connection;
  stop(): Promise<void>;
}

interface Started {
  runtime: Runtime;
  handlers: Handlers;
}

/** Holds a data folder and runs the features on it. It starts them again for a restore, or when they meet damage. */
class FolderEngine implements Engine {
  readonly #notices = new Notices();
  readonly #unlock: () => void;
  readonly #stopper = new AbortController();
  #stopped: Promise<void> | undefined;
  current: Promise<Started>;

  constructor(private readonly options: EngineOptions) {
    this.#unlock = lockFolder(options.dataFolder);
    this.current = this.#start(options);
  }

  connect = (rights: CallSpec['access']): Connection => ({
    call: async (name, input, options) => callThroughGate({ ...(await this.current), rights }, name, input, options),
    listen: (listener, without) => this.#notices.listen(listener, without),
  });

  stop = (): Promise<void> => {
    this.#stopper.abort();
    return (this.#stopped ??= this.current
      .then(
        ({ runtime }) => runtime.stop(),
        () => undefined,
      )
      .finally(this.#unlock));
  };

  /** `damage` is what the last run met in the main file. */
  async #start(options: EngineOptions, damage?: string): Promise<Started> {
    if (options.demo && !options.oneOff)
      for (const name of databaseNames) removeDatabase(databaseFile(options.dataFolder, name));
    try {
      return await this.#open(await openRuntime(options, this.#notices, damage));
    } catch (error) {
      if (!(error instanceof DamageError) || damage) throw error;
      await releaseClosedFiles();
      return this.#open(await openRuntime(options, this.#notices, error.message));
    }
  }

  async #open(runtime: Runtime): Promise<Started> {
    let damage: string | undefined;
    const stopListening = runtime.database.damaged.on((words) => (damage = words));
    try {
      const handlers = startFeatures({ runtime, restart: () => this.#restart(runtime, 'A backup is being restored.') });
      await runtime.started();
      if (damage) throw new DamageError(damage);
      stopListening();
      this.#repairWhenDamaged(runtime);
      maintainMainFile(runtime);
      return { runtime, handlers };
    } catch (error) {
      // A value that is damaged within shows only as a feature's failure to read it.
      if (!(error instanceof NightjarError))
        damage ??= await runtime.files.call('check', undefined).catch(() => undefined);
      await runtime.stop();
      throw damage ? new DamageError(damage) : error;
    }
  }

  #repairWhenDamaged(runtime: Runtime): void {
    let obstacle: string | null = null;
    runtime.health.watch({ name: 'repair', severity: 'critical', problem: () => obstacle });
    const repair = (damage: string) => {
      try {
        requireRoomToRepair(this.options.dataFolder, 'nightjar');
        // The restart's failure is told to the window, and to every call until a later try succeeds.
        this.#restart(runtime, 'nightjar.db is damaged, and is being repaired.', damage).catch(() => undefined);
      } catch (error) {
        // Until there is room, all that does not touch the damage goes on.
        if (!obstacle) runtime.every(MINUTE, runtime.log.topic('engine'), () => repair(damage));
        obstacle = messageOf(error);
      }
    };
    runtime.database.damaged.on(repair);
  }

  async #restart(runtime: Runtime, reason: string, damage?: string): Promise<void> {
    // Not from within the statement that asked for it.
    await Promise.resolve();
    if (runtime.stopping.aborted || this.#stopped) return;
    this.#tell(reason);
    await this.#startAgain(runtime.stop(), FIRST_RETRY_MS, damage);
  }

  /** Rejects if this try fails, but tries on: the process lives, so no supervisor would step in. */
  async #startAgain(stopped: Promise<void>, retryMs: number, damage?: string): Promise<void> {
    this.current = stopped
      .then(releaseClosedFiles)
      .then(() => this.#start({ ...this.options, onProgress: this.#tell }, damage))
      .catch(async (error: unknown) => {
        const reason = `Nightjar could not start again, and keeps trying: ${messageOf(error)}`;
        this.#tell(reason);
        await this.#logError(reason).catch(() => undefined);
        // Without the damage, which may be repaired by now. If not, it is met again.
        pause(retryMs, this.#stopper.signal)
          .then(() => this.#startAgain(stopped, Math.min(2 * retryMs, LONGEST_RETRY_MS)))
          .catch(() => undefined);
        throw unavailable(reason);
      });
    await this.current;
    this.#notices.emit({ event: 'link', payload: { state: 'connected' } });
  }

  readonly #tell = (reason: string) => this.#notices.emit({ event: 'link', payload: { state: 'lost', reason } });

  /** For when there is no runtime. */
  async #logError(message: string): Promise<void> {
    const { log, closeLog } = openLog(this.options);
    log.topic('engine').error(message);
    await closeLog();
  }
}

/** Rejects with the code `conflict` if another engine has the data folder. */
export async function startEngine(options: EngineOptions): Promise<Engine> {
  const { current, connect, stop } = new FolderEngine(options);
  await current.catch((error: unknown) => stop().then(() => Promise.reject(error)));
  return { connect, stop };
}
