import Bookmark from '@lucide/svelte/icons/bookmark';
import ChartLine from '@lucide/svelte/icons/chart-line';
import Copy from '@lucide/svelte/icons/copy';
import Pencil from '@lucide/svelte/icons/pencil';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import { toCsv } from '#shared/csv.ts';
import { invalid } from '#shared/errors.ts';
import { MAX_UPLOAD_BYTES } from '#shared/limits.ts';
import { isWritable } from '#shared/mib/syntax.ts';
import { toSnmprec } from '#shared/snmp/snmprec.ts';
import { isException, numberOf } from '#shared/snmp/value.ts';
import { countOf, truncate } from '#shared/text.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { base64Of, pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { copyText, saveCsv, saveFile } from '#renderer/lib/files.ts';
import { formatTime } from '#renderer/lib/format.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { browser, instanceOid, type Selection } from './browser.svelte.ts';
import { MOST_CHARTED } from './live/live-chart.svelte.ts';
import { Comparison, Result } from './results/result.svelte.ts';
import { mergeRows, nameOf, rawValue, readableValue, rowReader, toText, type Row } from './results/rows.ts';
import { readAll, savedSource, type Source } from './source.ts';

const SetDialog = lazy(() => import('./set/SetDialog.svelte'));

/** An agent may let a value be set that no MIB here describes. */
export const maySet = ({ object }: Pick<Selection, 'object'>) => !object?.syntax || isWritable(object);

export const addBookmark = (oid: string, name: string) =>
  engine.call('mibs.saveBookmark', { oid, name: truncate(name, 100) });

function openSet(source: Source, selection: Selection, onset: (rows: Row[]) => unknown): Promise<void> {
  const { target } = source;
  if (!target) throw invalid('A saved walk cannot be changed.');
  return openDialog(SetDialog, { source, target, oid: instanceOid(selection), object: selection.object, onset });
}

export async function setSelected(): Promise<void> {
  const source = await browser.target.source();
  await openSet(source, await browser.current(), (rows) => {
    const values = browser.valuesOf(source);
    values.rows = mergeRows(values.rows, rows);
  });
}

/** Charts the number that the OID field names, or the first few under it. */
export async function chartSelected(): Promise<void> {
  const source = await browser.target.source();
  const selection = await browser.current();
  const isColumn = selection.object?.kind === 'column' && selection.object.oid === selection.oid;
  const rows = await readAll(source, { operation: isColumn ? 'walk' : 'get', oids: [instanceOid(selection)] });
  const numbers = rows.filter((row) => numberOf(row) !== null);
  if (numbers.length === 0) throw invalid(`${source.label} gives no number for ${selection.name}.`);
  if (numbers.length > MOST_CHARTED) {
    throw invalid(
      `${selection.name} has ${countOf(numbers.length, 'row')}. Walk it, and select up to ${MOST_CHARTED} to chart.`,
    );
  }
  browser.chart(source, numbers);
}

/** What can be done with values. `suffix` names the column where they are cells of a grid. */
export function valueActions(result: Result, rows: Row[], suffix = ''): Action[] {
  const { source } = result;
  const [row, ...others] = rows;
  if (!row) return [];
  const isOne = others.length === 0;
  const copy = (what: string, textOf: (row: Row) => string): Action => {
    return { label: `Copy ${what}`, icon: Copy, run: () => copyText(rows.map(textOf).join('\n')) };
  };
  const live: Action[] = [
    {
      label: `Chart${suffix}`,
      icon: ChartLine,
      writes: true,
      prominent: true,
      disabled: rows.length > MOST_CHARTED || rows.some((each) => numberOf(each) === null),
      run: () => browser.chart(source, rows),
    },
    {
      label: `Set${suffix}…`,
      icon: Pencil,
      writes: true,
      prominent: suffix === '',
      disabled: !isOne || !maySet(row),
      run: () => openSet(source, { ...row, name: nameOf(row) }, (answer) => result.update(answer)),
    },
    {
      label: `Read${suffix} again`,
      icon: RefreshCw,
      writes: true,
      disabled: rows.length > 1000,
      run: async () =>
        result.update(await readAll(source, { operation: 'get', oids: [row.oid, ...others.map(({ oid }) => oid)] })),
    },
  ];
  return [
    ...(source.target ? live : []),
    { label: 'Bookmark', icon: Bookmark, writes: true, disabled: !isOne, run: () => addBookmark(row.oid, nameOf(row)) },
    { ...copy('value', readableValue), startsGroup: true },
    copy('raw value', rawValue),
    copy('name', nameOf),
    copy('OID', ({ oid }) => oid),
  ];
}

export function exportActions({ rows, source, title, kind, partial }: Result): Action[] {
  const words = [source.label, kind === 'file' ? '' : title, partial ? 'partial' : ''];
  const name = words
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]+/g, '-');
  const note = partial ? `# Partial: ${partial}\n` : '';
  const cells = () => rows.map((row) => [nameOf(row), row.oid, row.type, readableValue(row), rawValue(row)]);
  const recorded = () => toSnmprec(mergeRows([], rows).filter((row) => !isException(row)));
  return [
    { label: 'As snmprec, to open or compare later', run: () => saveFile(`${name}.snmprec`, note + recorded()) },
    { label: 'As text', run: () => saveFile(`${name}.txt`, note + toText(rows), 'text/plain') },
    { label: 'As CSV', run: () => saveCsv(name, toCsv([['Name', 'OID', 'Type', 'Value', 'Raw value'], ...cells()])) },
  ];
}

async function readWalkFile({ file }: ChosenFile): Promise<Result> {
  if (file.size > MAX_UPLOAD_BYTES)
    throw invalid(`${file.name} is larger than the limit of ${MAX_UPLOAD_BYTES >> 20} MB.`);
  const result: Result = new Result(
    'file',
    file.name,
    savedSource(file.name, () => result.rows),
  );
  await browser.open(result).fill(async (onRows, signal) => {
    const rowsOf = rowReader();
    const input = { name: file.name, base64: await base64Of(file) };
    const { skipped, skippedCount } = await engine.call('mibs.readWalk', input, {
      signal,
      onProgress: (batch) => onRows(rowsOf(batch)),
    });
    const [first] = skipped;
    if (first) result.remark = `${countOf(skippedCount, 'line')} could not be read. Line ${first.line}: ${first.why}`;
    return null;
  });
  return result;
}

/** Opens saved walks, and points the browser at the last. */
export async function openWalks(files: readonly ChosenFile[]): Promise<void> {
  if (files.length > 0) router.go('/mibs');
  for (const file of files) {
    const result = await readWalkFile(file);
    if (!result.error) browser.target.saved = result.source;
  }
}

export const pickWalks = async () => openWalks(await pickFiles());

export function compareActions(result: Result): Action[] {
  const compare = (earlier: Result, later: Result) => browser.open(new Comparison(earlier, later));
  async function withFile(): Promise<void> {
    const [file] = await pickFiles({ multiple: false });
    const saved = file && (await readWalkFile(file));
    if (saved && !saved.error) compare(saved, result);
  }
  async function withNow(): Promise<void> {
    const again = browser.walk(result.source, result.title, result.root, result.entry);
    await again.done;
    if (!again.result.error) compare(result, again.result);
  }
  const others = browser.results.filter((other) => other !== result && other.kind !== 'values');
  const ageOf = ({ kind, startedAt }: Result) => (kind === 'file' ? 0 : startedAt);
  return [
    ...(result.source.target ? [{ label: 'Walk again and compare', run: withNow }] : []),
    { label: 'With a saved walk…', run: withFile },
    ...others.map((other, index) => ({
      label: `${index + 1}. With ${describeResult(other)}`,
      startsGroup: index === 0,
      disabled: other.running || other.error !== null,
      run: () => (ageOf(other) < ageOf(result) ? compare(other, result) : compare(result, other)),
    })),
  ];
}

export const describeResult = ({ kind, title, source, startedAt }: Result) =>
  kind === 'file' ? title : `${title} of ${source.label} at ${formatTime(startedAt)}`;
