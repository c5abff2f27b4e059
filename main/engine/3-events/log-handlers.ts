import type { eventCalls, EventView } from '#shared/api/events.ts';
import { SECOND } from '#shared/duration.ts';
import type { EventDraft } from '#shared/events/event.ts';
import { forEachInSteps, inTurns } from '#shared/steps.ts';
import type { Inventory } from '../1-inventory/inventory.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { BulkStore } from '../runtime/storage/bulk-store.ts';
import type { EventFilesProgram } from './event-files.worker.ts';
import type { EventsProgram } from './events.worker.ts';
import { locate } from './locate.ts';
import { needsMibs, type MibReader } from './mib-reader.ts';
import type { EventStream } from './stream.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  file: BulkStore<EventsProgram>;
  stream: EventStream;
  reader: MibReader;
}

type LogCalls = Pick<typeof eventCalls, 'events.list' | 'events.export' | 'events.import'>;

export function logHandlers({ runtime, inventory, file, stream, reader }: Parts): Handlers<LogCalls> {
  const parser = runtime.worker<EventFilesProgram>('event-files', { setup: () => undefined, idleMs: 5 * SECOND });

  /** A file may come from anywhere, so its node ids count only where the address bears them out. */
  function locateByAddress(draft: EventDraft): EventDraft {
    const isBorneOut = inventory.nodes
      .get(draft.nodeId ?? 0)
      ?.interfaces.some(({ address }) => address === draft.address);
    return locate(isBorneOut ? draft : { ...draft, nodeId: null }, inventory);
  }

  function* located(pieces: string[]): Generator<EventDraft[]> {
    for (const piece of pieces) yield (JSON.parse(piece) as EventDraft[]).map(locateByAddress);
  }

  return {
    async 'events.list'({ limit, ...filter }, { signal }) {
      stream.flush();
      const events = await file.call('search', { filter, limit }, { signal });
      if (events.some(needsMibs)) await reader.prepare();
      const views: EventView[] = [];
      await inTurns(
        forEachInSteps(events, (event) => views.push(reader.view(event))),
        signal,
      );
      return views;
    },
    'events.export'({ ids, limit, ...filter }, { signal }) {
      stream.flush();
      return file.call('export', { ids, filter, limit }, { signal });
    },
    async 'events.import'({ base64, dryRun }, { signal }) {
      const { count, pieces } = await parser.call('read', base64, { signal });
      if (!dryRun) await stream.restore(located(pieces));
      return { count };
    },
  };
}
