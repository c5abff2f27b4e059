import { readNodeList, type NodeList } from '#protocols/files/node-list.ts';
import type { FileReport } from '#shared/api/importing.ts';
import { columnRoles, isRepeatable, type ColumnRole } from '#shared/importing/columns.ts';
import { MASK } from '#shared/monitors/secrets.ts';
import { truncate } from '#shared/text.ts';
import { readRows, type ListedRow } from './list-rows.ts';

/** What text in another code page, or UTF-8 with a stray byte, turns into when it is read as Windows-1252. */
const GARBLED = /[ÂÃ][\u00a0-\u00bf]|[\u00a1-\u00bf]{2}|[\u00a1-\u00ff]{4}|\ufffd/;

export interface PreparedList {
  columns: FileReport['columns'];
  rows: ListedRow[];
  isHostsFile: boolean;
  problem?: string;
  garbledLine?: number;
}

function problemWith({ columns, rows }: NodeList): string | undefined {
  const roles = columns.map(({ role }) => role);
  const twice = roles.find((role, index) => !isRepeatable(role) && roles.indexOf(role) < index);
  if (rows.length === 0) return 'It has no rows.';
  if (twice) return `Only one column can be the ${columnRoles[twice].toLowerCase()}.`;
  if (roles.includes('address') || roles.includes('hostname')) return undefined;
  return 'No column was recognised as the address or host name. Say which one it is.';
}

export async function prepareList(
  text: string,
  chosen: (ColumnRole | null)[] | undefined,
  signal: AbortSignal,
): Promise<PreparedList> {
  const list = readNodeList(text, chosen);
  const columns = list.columns.map((column, index) => {
    const example = list.rows.find(({ cells }) => cells[index])?.cells[index] ?? '';
    const isSecret = column.role === 'community' || /pass|secret|communit/i.test(column.heading);
    return { ...column, example: isSecret && example ? MASK : truncate(example, 60) };
  });
  const problem = problemWith(list);
  const garbledLine = list.rows.find(({ cells }) => GARBLED.test(cells.join()))?.line;
  return {
    columns,
    problem,
    garbledLine,
    isHostsFile: list.isHostsFile,
    rows: problem ? [] : await readRows(list, signal),
  };
}
