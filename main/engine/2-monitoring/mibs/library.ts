import type { MibLibrary } from '#protocols/mib/library.ts';
import { SECOND } from '#shared/duration.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const REFRESH_MS = 2 * SECOND;

/** Gives the same library every time. It stays current, so it may be kept, and its look-ups are synchronous. */
export type OpenLibrary = () => Promise<MibLibrary>;

/** Opens the library when it is first asked for, so that it costs the engine's start nothing. */
export function libraryOnDemand(runtime: Runtime): OpenLibrary {
  let opened: Promise<MibLibrary> | undefined;

  async function open(): Promise<MibLibrary> {
    const { MibLibrary } = await import('#protocols/mib/library.ts');
    const library = await MibLibrary.open({ dataFolder: runtime.options.dataFolder });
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
