import { parse, type CsvError } from 'csv-parse/sync';
import { invalid } from '#shared/errors.ts';

const MAX_TABLE_LINES = 200_000;
const LINES_SNIFFED = 200;
/** In order of preference. A list in one cell is likelier to use a comma than a tab. */
const DELIMITERS = ['\t', ';', ',', '|'];

export interface TableRow {
  /** Where it starts in the file, from 1. */
  line: number;
  cells: string[];
}

/** Spreadsheets guard text with `="…"` or an apostrophe, and web pages leave invisible characters in it. */
const clean = (cell: string) =>
  cell
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'([=+\-@\d].*)$/s, '$1$2');

/** The delimiter that cuts most lines into the same number of cells, if it cuts at least half of them. */
function sniffDelimiter(text: string): string | undefined {
  const lines = text
    .replace(/"[^"]*"/g, '_')
    .split('\n')
    .filter((line) => /^\s*[^\s#]/.test(line))
    .slice(0, LINES_SNIFFED);
  const candidates = DELIMITERS.map((delimiter) => {
    const widths = lines.map((line) => line.split(delimiter).length).filter((width) => width > 1);
    const agreeing = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    return { delimiter, agreeing, cut: widths.length };
  }).filter(({ cut }) => cut > 0 && (cut >= lines.length / 2 || cut >= 2));
  return candidates.sort((a, b) => b.cut - a.cut || b.agreeing - a.agreeing)[0]?.delimiter;
}

function readDelimited(text: string, delimiter: string): TableRow[] {
  const rows: TableRow[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record(cells: string[]) {
        rows.push({ line, cells });
        line += cells.join('').split('\n').length;
        return null;
      },
    });
  } catch (error) {
    const isOpenQuote = (error as CsvError).code === 'CSV_QUOTE_NOT_CLOSED';
    throw invalid(`Line ${line}: ${isOpenQuote ? 'a quotation mark is never closed' : 'its quotes cannot be read'}.`);
  }
  return rows;
}

/** Columns that are lined up with runs of spaces may hold single ones. */
function readSpaced(lines: string[]): TableRow[] {
  const isAligned = lines.filter((line) => /\S {2,}\S/.test(line)).length > lines.filter(Boolean).length / 2;
  return lines.map((line, index) => ({
    line: index + 1,
    cells: line
      .trim()
      .split(isAligned ? / {2,}/ : / +(?![Aa]ddress\b|[Nn]ame\b)/)
      .map((cell) => cell.replace(/^"(.*)"$/, '$1')),
  }));
}

/** The rows of decoded text, whatever sets its cells apart. Blank rows and rules such as `---` are left out. */
export function readTable(text: string): TableRow[] {
  const lines = text.split('\n');
  if (lines.length > MAX_TABLE_LINES)
    throw invalid(`It has more than ${MAX_TABLE_LINES.toLocaleString('en-US')} lines.`);
  const [hint = '', declared] = /^"?sep=(.)"?.*/i.exec(text) ?? [];
  const delimiter = declared ?? sniffDelimiter(text);
  return (delimiter ? readDelimited(text.slice(hint.length), delimiter) : readSpaced(lines))
    .map(({ line, cells }) => ({ line, cells: cells.map(clean) }))
    .filter(({ cells }) => cells.some((cell) => /[\p{L}\p{N}]/u.test(cell)));
}
