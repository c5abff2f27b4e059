export type CsvCell = string | number | boolean | null | undefined;

function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A leading apostrophe keeps a spreadsheet from running a device's text as a formula.
  const text = /^[=+\-@\t\r]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csvLine = (cells: readonly CsvCell[]) => `${cells.map(csvCell).join(',')}\r\n`;

export const toCsv = (rows: readonly (readonly CsvCell[])[]) => rows.map(csvLine).join('');

/** Tab-separated lines, which paste into a spreadsheet as cells and never as formulas. */
export function toClipboardText(cells: readonly CsvCell[][]): string {
  const safe = (cell: CsvCell) =>
    typeof cell === 'string' ? cell.replace(/[\t\r\n]+/g, ' ').replace(/^(?=["=+@]|-(?![\d.]+$))/, "'") : cell;
  return cells.map((line) => line.map(safe).join('\t')).join('\n');
}
