import { readEventLog, writeEventLog } from '#protocols/xml/events.ts';
import { readXml } from '#protocols/xml/read.ts';
import type { eventCalls } from '#shared/api/events.ts';
import type { EventDraft } from '#shared/events/event.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { Handlers } from '../runtime/gate.ts';
import { locate } from './locate.ts';
import { needsMibs, type MibReader } from './mib-reader.ts';
import type { EventStore } from './store.ts';
import type { EventStream } from './stream.ts';

interface Parts {
  inventory: Inventory;
  store: EventStore;
  stream: EventStream;
  reader: MibReader;
}

type LogCalls = Pick<typeof eventCalls, 'events.list' | 'events.export' | 'events.import'>;

export function logHandlers({ inventory, store, stream, reader }: Parts): Handlers<LogCalls> {
  /** A file may come from anywhere, so its node ids count only where the address bears them out. */
  function locateByAddress(draft: EventDraft): EventDraft {
    const isBorneOut = inventory.nodes
      .get(draft.nodeId ?? 0)
      ?.interfaces.some(({ address }) => address === draft.address);
    return locate(isBorneOut ? draft : { ...draft, nodeId: null }, inventory);
  }

  return {
    async 'events.list'({ limit, ...filter }) {
      stream.flush();
      const events = store.search(filter, limit);
      if (events.some(needsMibs)) await reader.prepare();
      return events.map((event) => reader.view(event));
    },
    'events.export'({ ids, limit, ...filter }) {
      stream.flush();
      const events = ids?.map((id) => store.get(id)) ?? store.search(filter, limit);
      return { xml: writeEventLog(events.sort((a, b) => a.id - b.id)), count: events.length };
    },
    'events.import'({ base64, dryRun }) {
      const drafts = readEventLog(readXml(Buffer.from(base64, 'base64')));
      if (!dryRun) stream.restore(drafts.map(locateByAddress));
      return { count: drafts.length };
    },
  };
}
