import { setImmediate } from 'node:timers/promises';
import { readTextFile } from '#protocols/files/read-files.ts';
import type { mibCalls } from '#shared/api/mibs.ts';
import { readSavedWalkInSteps } from '#shared/snmp/saved-walk.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { inTurns } from '#shared/steps.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { Agents, type AgentParts } from './agents.ts';
import { Bookmarks } from './bookmarks.ts';
import { describer } from './describer.ts';
import { libraryOnDemand, type OpenLibrary } from './library.ts';
import { decodeUpload, Uploads } from './uploads.ts';

const REPORT_EVERY_MS = 80;
const VALUES_PER_REPORT = 2000;

type MibHandlers = Handlers<typeof mibCalls>;

export interface Mibs {
  /** `await mibs.library()` gives the `MibLibrary`. */
  library: OpenLibrary;
  bookmarks: Bookmarks;
  handlers: MibHandlers;
}

export function startMibs(parts: AgentParts & { runtime: Runtime }): Mibs {
  const { runtime } = parts;
  const library = libraryOnDemand(runtime);
  const bookmarks = new Bookmarks(runtime);
  const handlers = {
    ...lookUpHandlers(library),
    ...moduleHandlers(runtime, library),
    ...bookmarkHandlers(bookmarks),
    ...agentHandlers(parts, library),
  };
  return { library, bookmarks, handlers };
}

function lookUpHandlers(library: OpenLibrary) {
  return {
    'mibs.children': async ({ oid }) => (await library()).children(oid),
    'mibs.search': async ({ text, limit }) => (await library()).search(text, limit),
    'mibs.describe': async ({ values }) => describer(await library())(values),
    async 'mibs.translate'({ text }) {
      const { oid, match = null } = (await library()).translate(text);
      return { oid, match };
    },
    async 'mibs.readWalk'(file, { report, signal }) {
      const mibs = await library();
      const reading = readSavedWalkInSteps(readTextFile(decodeUpload(file)), mibs);
      const { varbinds, skipped, skippedCount } = await inTurns(reading, signal);
      const describe = describer(mibs);
      for (let at = 0; at < varbinds.length; at += VALUES_PER_REPORT) {
        await setImmediate(undefined, { signal });
        report(describe(varbinds.slice(at, at + VALUES_PER_REPORT)));
      }
      return { skipped, skippedCount };
    },
  } satisfies Partial<MibHandlers>;
}

function moduleHandlers(runtime: Runtime, library: OpenLibrary) {
  const uploads = new Uploads();
  return {
    'mibs.modules': async () => (await library()).modules(),
    'mibs.upload': ({ uploadId, files }) => ({ uploadId: uploads.add(files, uploadId) }),
    'mibs.discardUpload': ({ uploadId }) => uploads.discard(uploadId),
    async 'mibs.import'({ uploadId, dryRun }) {
      const report = await (await library()).import(uploads.files(uploadId), { dryRun });
      if (!dryRun) {
        uploads.discard(uploadId);
        runtime.push('mibs.changed', {});
      }
      return report;
    },
    async 'mibs.remove'({ names }) {
      await (await library()).remove(names);
      runtime.push('mibs.changed', {});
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
