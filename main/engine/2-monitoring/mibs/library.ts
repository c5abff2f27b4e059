import { MibLookup } from '#protocols/mib/lookup.ts';
import { indexedTree } from '#protocols/mib/open-lookup.ts';
import { MibStore } from '#protocols/mib/store.ts';
import { readIndex } from '#protocols/mib/tree-index.ts';
import type { MibTree } from '#protocols/mib/tree.ts';
import { SECOND } from '#shared/duration.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { WorkerThread } from '../../runtime/workers/thread.ts';
import type { MibsProgram } from './mibs.worker.ts';

const REFRESH_MS = 2 * SECOND;

export type MibWorker = WorkerThread<MibsProgram>;

async function currentTree(store: MibStore, worker: MibWorker): Promise<MibTree> {
  return indexedTree(store) ?? readIndex(await worker.call('index', undefined), (name) => store.read(name)).tree;
}

/** Look-ups by the library's index. The linking is left to the worker. */
export class LiveLookup extends MibLookup {
  #lastRefresh: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly store: MibStore,
    private readonly worker: MibWorker,
    private revision: string,
    tree: MibTree,
  ) {
    super(tree);
  }

  static async open(dataFolder: string, worker: MibWorker): Promise<LiveLookup> {
    const store = new MibStore(dataFolder);
    return new LiveLookup(store, worker, await store.revision(), await currentTree(store, worker));
  }

  /** Picks up imports and removals, and says whether there were any. */
  refresh(): Promise<boolean> {
    const refreshed = this.#lastRefresh.then(async () => {
      const revision = await this.store.revision();
      if (revision === this.revision) return false;
      [this.tree, this.revision] = [await currentTree(this.store, this.worker), revision];
      return true;
    });
    this.#lastRefresh = refreshed.catch(() => undefined);
    return refreshed;
  }
}

/** Gives the same object every time. It stays current, so it may be kept, and its look-ups are synchronous. */
export type OpenLibrary = () => Promise<LiveLookup>;

/** Opens the library when it is first asked for, so that it costs the engine's start nothing. */
export function libraryOnDemand(runtime: Runtime, worker: MibWorker): OpenLibrary {
  let opened: Promise<LiveLookup> | undefined;

  async function open(): Promise<LiveLookup> {
    const library = await LiveLookup.open(runtime.options.dataFolder, worker);
    // The command line imports and removes modules without the engine.
    if (!runtime.stopping.aborted) {
      runtime.every(REFRESH_MS, runtime.log.topic('mibs'), async () => {
        if (await library.refresh()) runtime.push('mibs.changed', {});
      });
    }
    return library;
  }

  return () =>
    (opened ??= open().catch((error: unknown) => {
      opened = undefined;
      throw error;
    }));
}
