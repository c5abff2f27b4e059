import { Cursor } from './cursor.ts';
import { Lexer } from './lexer.ts';
import { ModuleParser } from './parse-module.ts';
import type { ParsedModule } from './parsed.ts';
import { Source } from './source.ts';
import { GAP } from './strings.ts';

export interface ModuleText {
  module: ParsedModule;
  /** The part of the file that defines it, with any comments above. */
  text: string;
}

const HEADER_END = new RegExp(`DEFINITIONS${GAP}(?:[A-Z]+\\s+TAGS\\s*)?: ?:? ?=${GAP}BEGIN`, 'y');
const MODULE_NAME = /(?<![\w-])(\w[\w-]{0,127})\s*(?:\{[^{}]*\}\s*)?$/;
const NAME_LOOKBACK = 4096;
/** An RFC's footer, page break and header, which fall anywhere in a module, even inside a description. */
const PAGE_BREAK = /^.{0,100}\[Page \d+\][ \t]*(?:\s{1,200}(?:RFC|Internet.Draft).*)?$/gim;

/** One for all files, so that its buffer is allocated once. */
const lexer = new Lexer();

/** Every module in a file's text, whatever else surrounds them. Never throws: mistakes become warnings. */
export function parseModules(fileText: string, file: string): ModuleText[] {
  const text = fileText.includes('[Page ') ? fileText.replace(PAGE_BREAK, keepLineEnds) : fileText;
  const source = new Source(text);
  const found: ModuleText[] = [];
  let previousEnd = 0;
  for (let at = text.indexOf('DEFINITIONS'); at >= 0; at = text.indexOf('DEFINITIONS', Math.max(at + 1, previousEnd))) {
    if (!source.matches(HEADER_END, at)) continue;
    const bodyStart = HEADER_END.lastIndex;
    const name = nameAtEndOf(text.slice(Math.max(previousEnd, at - NAME_LOOKBACK), at));
    if (!name) continue;
    source.warnings = [];
    const end = lexer.scan(source, bodyStart);
    const module = new ModuleParser(new Cursor(source, lexer), name, file).parse();
    found.push({ module, text: text.slice(previousEnd, end) });
    previousEnd = end;
  }
  return found;
}

const keepLineEnds = (text: string) => text.replace(/[^\n]/g, '');

function nameAtEndOf(before: string): string | undefined {
  const lastLine = before.slice(before.lastIndexOf('\n') + 1);
  if (lastLine.trimStart().startsWith('--')) return undefined;
  return (MODULE_NAME.exec(lastLine) ?? MODULE_NAME.exec(before.replace(/--.*/g, '')))?.[1];
}
