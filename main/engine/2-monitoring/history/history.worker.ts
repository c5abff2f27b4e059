import { setImmediate } from 'node:timers/promises';
import type { ChartWindow } from '#shared/api/history.ts';
import { BulkFile, type BulkSetup } from '../../runtime/storage/bulk-file.ts';
import type { RowCheck } from '../../runtime/storage/salvage.ts';
import { moving } from '../../runtime/workers/messages.ts';
import { serve, type WorkerCallContext, type WorkerScope } from '../../runtime/workers/serve.ts';
import { isSoundBlock, type Retention } from './blocks.ts';
import { isSoundEntry } from './journal.ts';
import type { SeriesFilter, SeriesName } from './sample-parcel.ts';
import { parseShape, type SeriesShape } from './samples.ts';
import { SeriesStore } from './series-store.ts';

/** Salvage reads the series before their blocks. */
function rowCheck(): RowCheck {
  const shapes = new Map<unknown, SeriesShape>();
  return (table, { id, shape, series_id: seriesId, tier, start, samples }) => {
    if (table === 'series') {
      const parsed = parseShape(String(shape));
      if (parsed) shapes.set(id, parsed);
      return parsed !== undefined;
    }
    if (!(samples instanceof Uint8Array)) return true;
    if (table === 'series_journal') return isSoundEntry(samples);
    const known = shapes.get(seriesId);
    return !known || isSoundBlock({ start: Number(start), samples }, Number(tier), known);
  };
}

function program(scope: WorkerScope<BulkSetup>) {
  const file = new BulkFile(scope, { name: 'history', open: (database) => new SeriesStore(database), rowCheck });
  return {
    ...file.calls,

    seriesCount: () => file.use((store) => store.seriesCount),

    read: ({ name, window }: { name: SeriesName; window: ChartWindow }) =>
      file.use((store) => store.read(name, window)),

    keysOf: (filter: SeriesFilter) => file.use((store) => store.keysOf(filter)),

    /** For each series: how many samples follow, then the seconds and the chosen fields of each. */
    latest: ({
      names,
      count,
      fields,
      nowMs,
    }: {
      names: SeriesName[];
      count: number;
      fields: number[];
      nowMs: number;
    }) =>
      file.use((store) => {
        const numbers: number[] = [];
        for (const name of names) {
          const run = store.latest(name, count, nowMs);
          numbers.push(run?.seconds.length ?? 0);
          run?.seconds.forEach((seconds, index) => {
            numbers.push(seconds);
            for (const field of fields) numbers.push(run.fields[field]?.[index] ?? NaN);
          });
        }
        const packed = Float64Array.from(numbers);
        return moving(packed, packed.buffer);
      }),

    async compact({ nowMs, ...retention }: Retention & { nowMs: number }, { signal }: WorkerCallContext) {
      while (!signal.aborted && (await file.use((store) => store.compactSome(nowMs, retention)))) await setImmediate();
    },
  };
}

export type HistoryProgram = typeof program;
serve(program);
