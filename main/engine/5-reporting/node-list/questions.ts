/** What the worker answers about the node list. */
import type { CheckedInput, Output } from '#shared/api/contract.ts';
import { toClipboardText, toCsv } from '#shared/csv.ts';
import { shownNodeColumns } from '#shared/node-list/columns.ts';
import { pageOf, withIds } from '#shared/page-range.ts';
import type { Steps } from '#shared/steps.ts';
import { bestMatches, naturalKey, wordsOf } from '#shared/text-search.ts';
import { identityTexts, withCanonicalMacs } from './identity-text.ts';
import { cellsOf, type NodeTable, type Row } from './table.ts';

const LINES_PER_STEP = 500;

export function page(table: NodeTable, request: CheckedInput<'nodes.page'>) {
  const { rows, ...place } = pageOf(table.view(request.view), request);
  return { ...place, rows: rows.map(({ id, latencyMs, lossPercent }) => ({ id, latencyMs, lossPercent })) };
}

export function selection(table: NodeTable, { view, ids }: CheckedInput<'nodes.selection'>) {
  const groups = new Map<string, Output<'nodes.selection'>[number]>();
  for (const { id, tags, status, muted = false } of withIds(table.view(view).rows, ids)) {
    const paused = status === 'paused';
    const key = JSON.stringify([paused, muted, tags]);
    if (!groups.get(key)?.ids.push(id)) groups.set(key, { paused, muted, tags: [...tags], ids: [id] });
  }
  return [...groups.values()];
}

/** In the order of their values, and those without one last. */
export function groups(table: NodeTable, { view, by }: CheckedInput<'nodes.groups'>): Output<'nodes.groups'> {
  const found = new Map<string | null, Output<'nodes.groups'>[number] & { key: string }>();
  for (const { identity, status } of table.view({ ...view, sort: undefined }).rows) {
    const value = identity?.[by] ?? null;
    let group = found.get(value);
    if (!group) found.set(value, (group = { value, count: 0, down: 0, key: value ? naturalKey(value) : '\uffff' }));
    group.count++;
    if (status === 'down') group.down++;
  }
  return [...found.values()].sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ key, ...group }) => group);
}

export function* asText(table: NodeTable, { view, ids, format }: CheckedInput<'nodes.table'>): Steps<string> {
  const rows = withIds(table.view(view).rows, ids);
  const columns = shownNodeColumns(table.totals.hasRemoteNodes);
  const parts = format === 'csv' ? [toCsv([columns.map(({ title }) => title)])] : [];
  for (let at = 0; at < rows.length; at += LINES_PER_STEP) {
    const some = rows.slice(at, at + LINES_PER_STEP).map(cellsOf);
    const lines = some.map((cells) => columns.map(({ value }) => value(cells)));
    parts.push(format === 'csv' ? toCsv(lines) : toClipboardText(lines));
    yield;
  }
  return parts.join(format === 'csv' ? '' : '\n');
}

export function search(table: NodeTable, request: CheckedInput<'nodes.search'>): Output<'nodes.search'> {
  const excluded = new Set(request.exclude);
  // The list's filter finds all that can match, and much quicker than they can be ranked.
  const filter = request.text.replace(/(^|\s)-+/g, ' ');
  const candidates = table.view({ filter, answering: false }).rows.filter(({ id }) => !excluded.has(id));
  const textsOf = ({ label, interfaces, tags, identity }: Row) => [
    label,
    ...interfaces.map(({ address }) => address),
    ...tags,
    ...identityTexts(identity),
  ];
  const text = withCanonicalMacs(request.text);
  const isSought = (fact: string | null | undefined) =>
    wordsOf(text).some((word) => fact?.toLowerCase().includes(word));
  return bestMatches(candidates, text, textsOf, request.limit).map(({ id, label, interfaces, status, identity }) => ({
    id,
    label,
    address: interfaces[0]?.address ?? null,
    status,
    fact: isSought(label) ? null : ([identity?.model, identity?.serial, identity?.mac].find(isSought) ?? null),
  }));
}
