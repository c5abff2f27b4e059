import type { CallSpec } from '#shared/api/define.ts';
import { messageOf } from '#shared/errors.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { startFeatures } from './features.ts';
import { DamageError } from './runtime/damage.ts';
import { DatabaseFiles, releaseClosedFiles, removeDatabase } from './runtime/database-files.ts';
import { lockFolder } from './runtime/folder-lock.ts';
import { callThroughGate, type Handlers } from './runtime/gate.ts';
import { Notices } from './runtime/notices.ts';
import { openRuntime, type EngineOptions, type Runtime } from './runtime/runtime.ts';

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
  readonly #files: DatabaseFiles;
  readonly #unlock: () => void;
  #stopped: Promise<void> | undefined;
  current: Promise<Started>;

  constructor(private readonly options: EngineOptions) {
    this.#unlock = lockFolder(options.dataFolder);
    this.#files = new DatabaseFiles(options.dataFolder);
    this.current = this.#start();
  }

  connect = (rights: CallSpec['access']): Connection => ({
    call: async (name, input, options) => callThroughGate({ ...(await this.current), rights }, name, input, options),
    listen: (listener, without) => this.#notices.listen(listener, without),
  });

  stop = (): Promise<void> =>
    (this.#stopped ??= this.current
      .then(
        ({ runtime }) => runtime.stop(),
        () => undefined,
      )
      .finally(this.#unlock));

  async #start(): Promise<Started> {
    if (this.options.demo && !this.options.oneOff) removeDatabase(this.#files.database);
    this.#files.finishRestore();
    return this.#open().catch(async (error: unknown) => {
      if (!(error instanceof DamageError)) throw error;
      await releaseClosedFiles();
      this.#files.setAside(error.message);
      return this.#open();
    });
  }

  async #open(): Promise<Started> {
    const runtime = await openRuntime(this.options, this.#notices);
    try {
      const handlers = startFeatures({ runtime, restart: () => this.#restart(runtime, 'A backup is being restored.') });
      runtime.database.damaged.on((damage) => {
        // The restart's failure is told to the window, and to every later call.
        this.#restart(runtime, 'The database is damaged.', () => this.#files.setAside(damage)).catch(() => undefined);
      });
      return { runtime, handlers };
    } catch (error) {
      await runtime.stop();
      throw error;
    }
  }

  async #restart(runtime: Runtime, reason: string, whileClosed?: () => void): Promise<void> {
    // Not from within the statement that asked for it.
    await Promise.resolve();
    if (runtime.stopping.aborted || this.#stopped) return;
    this.#notices.emit({ event: 'link', payload: { state: 'lost', reason } });
    this.current = runtime
      .stop()
      .then(releaseClosedFiles)
      .then(whileClosed)
      .then(() => this.#start());
    try {
      await this.current;
      this.#notices.emit({ event: 'link', payload: { state: 'connected' } });
    } catch (error) {
      this.#notices.emit({ event: 'link', payload: { state: 'lost', reason: messageOf(error) } });
      throw error;
    }
  }
}

/** Rejects with the code `conflict` if another engine has the data folder. */
export async function startEngine(options: EngineOptions): Promise<Engine> {
  const { current, connect, stop } = new FolderEngine(options);
  await current.catch((error: unknown) => stop().then(() => Promise.reject(error)));
  return { connect, stop };
}
