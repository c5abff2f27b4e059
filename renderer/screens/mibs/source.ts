import type { SnmpOperation, SnmpTarget } from '#shared/api/mibs.ts';
import { compareOids, isInSubtree } from '#shared/snmp/oid.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { rowReader, type Row } from './results/rows.ts';

export interface SnmpRequest {
  operation: SnmpOperation;
  oids: [string, ...string[]];
  repetitions?: number;
}

/** Where values come from: an agent, or a saved walk that stands in for one. */
export interface Source {
  label: string;
  /** Absent for a saved walk, which cannot be set or charted. */
  target?: SnmpTarget;
  /** Resolves to why the result is partial, or null. */
  read(request: SnmpRequest, onRows: (rows: Row[]) => void, signal?: AbortSignal): Promise<string | null>;
}

export function agentSource(label: string, target: SnmpTarget): Source {
  return {
    label,
    target,
    async read(request, onRows, signal) {
      const rowsOf = rowReader();
      const { partial } = await engine.call(
        'snmp.read',
        { target, ...request },
        { signal, onProgress: (batch) => onRows(rowsOf(batch)) },
      );
      return partial;
    },
  };
}

/** `rows` are in the order of their OIDs. */
export function savedSource(label: string, rows: () => readonly Row[]): Source {
  function answer({ operation, repetitions = 1 }: SnmpRequest, oid: string): Row[] {
    const all = rows();
    const absent = (type: Row['type']): Row => ({ oid, type, value: '', object: undefined, valueName: undefined });
    if (operation === 'walk') return all.filter((row) => isInSubtree(row.oid, oid));
    if (operation === 'get') return [all.find((row) => row.oid === oid) ?? absent('NoSuchInstance')];
    const next = all.findIndex((row) => compareOids(row.oid, oid) > 0);
    return next < 0 ? [absent('EndOfMibView')] : all.slice(next, next + (operation === 'getBulk' ? repetitions : 1));
  }
  return {
    label,
    read(request, onRows) {
      onRows(request.oids.flatMap((oid) => answer(request, oid)));
      return Promise.resolve(null);
    },
  };
}

export async function readAll(source: Source, request: SnmpRequest, signal?: AbortSignal): Promise<Row[]> {
  const batches: Row[][] = [];
  await source.read(request, (rows) => batches.push(rows), signal);
  return batches.flat();
}
