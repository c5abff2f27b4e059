import { setImmediate } from 'node:timers/promises';
import { writeEventLog } from '#protocols/xml/events.ts';
import type { EventFilter } from '#shared/api/events.ts';
import { BulkFile, type BulkSetup } from '../runtime/storage/bulk-file.ts';
import type { RowCheck } from '../runtime/storage/salvage.ts';
import { serve, type WorkerCallContext, type WorkerScope } from '../runtime/workers/serve.ts';
import { EventStore, parseDetails } from './store.ts';

interface Search {
  filter: EventFilter;
  limit: number;
}

const rowCheck = (): RowCheck => (table, row) => table !== 'events' || parseDetails(String(row.details)) !== undefined;

function program(scope: WorkerScope<BulkSetup>) {
  const file = new BulkFile(scope, { name: 'events', open: (database) => new EventStore(database), rowCheck });
  return {
    ...file.calls,

    count: () => file.use((store) => store.count),

    search: ({ filter, limit }: Search) => file.use((store) => store.search(filter, limit)),

    export: ({ ids, filter, limit }: Search & { ids: number[] | undefined }) =>
      file.use((store) => {
        const events = ids?.map((id) => store.get(id)) ?? store.search(filter, limit);
        return { xml: writeEventLog(events.sort((a, b) => a.id - b.id)), count: events.length };
      }),

    /** Stores the documents of several parcels, all or none. */
    async append(documents: string[]) {
      const written = await file.use((store, database) => {
        database.transaction(() => documents.forEach((document) => store.take({ document })));
        return database;
      });
      await written.durable();
    },

    async discard({ oldestKept, maxCount }: { oldestKept: number; maxCount: number }, { signal }: WorkerCallContext) {
      while (!signal.aborted && (await file.use((store) => store.discardSome(oldestKept, maxCount))) > 0)
        await setImmediate();
    },
  };
}

export type EventsProgram = typeof program;
serve(program);
