import { printable } from '#shared/text.ts';

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** Says something to the person at the terminal, apart from the results. */
export function warn(message: string): void {
  process.stderr.write(`nightjar: ${printable(message)}\n`);
}

/** Rewrites one line on a terminal. Empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printJson(rows: readonly unknown[]): void {
  // JSON leaves DEL and the C1 controls as they are, and a terminal would act on them.
  const escape = (character: string) => `\\u00${character.charCodeAt(0).toString(16)}`;
  const text = rows.map((row) => JSON.stringify(row)).join('\n');
  if (text) process.stdout.write(`${text.replace(/[\x7f-\x9f]/g, escape)}\n`);
}

/** A table's headings, each with the way to its cell. */
export type Columns<Row> = Record<string, (row: Row) => string | number | null | undefined>;

/** Prints rows as JSON Lines or as an aligned table. With no rows, people get `whenEmpty`. */
export function printRows<Row>(
  rows: readonly Row[],
  json: boolean | undefined,
  columns: Columns<Row>,
  whenEmpty = '',
): void {
  if (json) return printJson(rows);
  if (rows.length === 0) return printLines(whenEmpty ? [whenEmpty] : []);
  const cells = rows.map((row) => Object.values(columns).map((cell) => printable(String(cell(row) ?? '-'))));
  const table = [Object.keys(columns).map((heading) => heading.toUpperCase()), ...cells];
  const widths = Object.keys(columns).map((_, column) =>
    table.reduce((widest, line) => Math.max(widest, line[column]?.length ?? 0), 0),
  );
  const aligned = (line: string[]) => line.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  printLines(table.map((line) => aligned(line).trimEnd()));
}

/** ISO 8601 in local time, with its offset. */
export function isoTime(ms: number): string {
  const offset = -new Date(ms).getTimezoneOffset();
  const [hours, minutes] = [Math.abs(offset) / 60, Math.abs(offset) % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return new Date(ms + offset * 60_000).toISOString().replace('Z', `${offset < 0 ? '-' : '+'}${hours}:${minutes}`);
}
