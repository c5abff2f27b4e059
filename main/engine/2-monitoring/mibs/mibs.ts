import { setImmediate } from 'node:timers/promises';
import type { DescribedValues, mibCalls } from '#shared/api/mibs.ts';
import { MINUTE } from '#shared/duration.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Agents, type AgentParts } from './agents.ts';
import { Bookmarks } from './bookmarks.ts';
import { describer } from './describer.ts';
import { libraryOnDemand, type MibWorker, type OpenLibrary } from './library.ts';
import { Uploads } from './uploads.ts';

const REPORT_EVERY_MS = 80;
/** The worker holds the whole library, which takes a second to link and much memory to keep. */
const WORKER_IDLE_MS = 2 * MINUTE;

type MibHandlers = Handlers<typeof mibCalls>;

export interface Mibs {
  /** `await mibs.library()` gives the look-ups. */
  library: OpenLibrary;
  bookmarks: Bookmarks;
  handlers: MibHandlers;
}

export function startMibs(parts: AgentParts & { runtime: Runtime }): Mibs {
  const { runtime } = parts;
  const setup = () => ({ dataFolder: runtime.options.dataFolder });
  const worker: MibWorker = runtime.worker('mibs', { setup, idleMs: WORKER_IDLE_MS });
  const library = libraryOnDemand(runtime, worker);
  const bookmarks = new Bookmarks(runtime);
  const handlers = {
    ...lookUpHandlers(library, worker),
    ...moduleHandlers(runtime, library, worker),
    ...bookmarkHandlers(bookmarks),
    ...agentHandlers(parts, library),
  };
  return { library, bookmarks, handlers };
}

function lookUpHandlers(library: OpenLibrary, worker: MibWorker) {
  return {
    'mibs.children': async ({ oid }) => (await library()).children(oid),
    'mibs.search': (query, { signal }) => worker.call('search', query, { signal }),
    'mibs.describe': async ({ values }) => describer(await library())(values),
    async 'mibs.translate'({ text }) {
      const { oid, match = null } = (await library()).translate(text);
      return { oid, match };
    },
    async 'mibs.readWalk'(file, { report, signal }) {
      const { batches, ...outcome } = await worker.call('readWalk', file, { signal });
      for (const batch of batches) {
        await setImmediate(undefined, { signal });
        report(JSON.parse(new TextDecoder().decode(batch)) as DescribedValues);
      }
      return outcome;
    },
  } satisfies Partial<MibHandlers>;
}

function moduleHandlers(runtime: Runtime, library: OpenLibrary, worker: MibWorker) {
  const uploads = new Uploads();
  async function announce(): Promise<void> {
    await (await library()).refresh();
    runtime.push('mibs.changed', {});
  }
  return {
    'mibs.modules': () => worker.call('modules', undefined),
    'mibs.upload': ({ uploadId, files }) => ({ uploadId: uploads.add(files, uploadId) }),
    'mibs.discardUpload': ({ uploadId }) => uploads.discard(uploadId),
    async 'mibs.import'({ uploadId, dryRun }) {
      const report = await worker.call('import', { files: uploads.files(uploadId), dryRun });
      if (!dryRun) {
        uploads.discard(uploadId);
        await announce();
      }
      return report;
    },
    async 'mibs.remove'({ names }) {
      await worker.call('remove', names);
      await announce();
    },
  } satisfies Partial<MibHandlers>;
}

function bookmarkHandlers(bookmarks: Bookmarks) {
  return {
    'mibs.bookmarks': () => bookmarks.list(),
    'mibs.saveBookmark': (bookmark) => bookmarks.save(bookmark),
    'mibs.deleteBookmark': ({ oid }) => bookmarks.delete(oid),
  } satisfies Partial<MibHandlers>;
}

function agentHandlers(parts: AgentParts, library: OpenLibrary) {
  const { jobs } = parts;
  const agents = new Agents(parts);
  return {
    async 'snmp.read'({ target, ...request }, { signal, report }) {
      const describe = describer(await library());
      const { location, agent } = await agents.find(target, signal);
      const replies = new Batch<Varbind[]>(REPORT_EVERY_MS, (batches) => report(describe(batches.flat())));
      try {
        return await jobs.run(
          location,
          'snmpRead',
          { agent, ...request },
          { signal, report: (rows) => replies.add(rows) },
        );
      } finally {
        replies.flush();
      }
    },
    async 'snmp.set'({ target, value, writeCommunity }, { signal }) {
      const describe = describer(await library());
      const { location, agent } = await agents.find(target, signal, writeCommunity);
      return describe(await jobs.run(location, 'snmpSet', { agent, value }, { signal }));
    },
    'snmp.adopt': ({ target, oid }, { signal }) => agents.adopt(target, oid, signal),
  } satisfies Partial<MibHandlers>;
}
