import { invalid, NightjarError } from '../errors.ts';
import { atOnce, forEachInSteps, sortInSteps, type Steps } from '../steps.ts';
import { countOf } from '../text.ts';
import { compareOids, type Oid } from './oid.ts';
import { parseSnmprecLine, SNMPREC_LINE } from './snmprec.ts';
import { endOfEntry, parseSnmpwalkEntry, SNMPWALK_LINE, type MibNames } from './snmpwalk-text.ts';
import type { Varbind } from './value.ts';

export const MAX_SAVED_WALK_BYTES = 256 * 1024 * 1024;
const MAX_LINES = 4_000_000;
/** Room for the longest octet string in spaced hex, with its name. */
const MAX_ENTRY_LENGTH = 250_000;
const MAX_SKIPS_NAMED = 100;

export interface SavedWalk {
  format: 'snmprec' | 'snmpwalk';
  /** In order, each OID once. */
  varbinds: Varbind[];
  skippedCount: number;
  /** The first of the lines that could not be read. */
  skipped: { line: number; why: string }[];
}

interface Entry {
  line: number;
  text: string;
}

const isBlankOrComment = (line: string) => /^\s*(#|$)/.test(line);

function* entriesOf(lines: readonly string[], format: SavedWalk['format']): Generator<Entry> {
  for (let start = 0, end: number; start < lines.length; start = end) {
    end = format === 'snmpwalk' ? endOfEntry(lines, start) : start + 1;
    const text = lines.slice(start, end).join('\n');
    if (!isBlankOrComment(text)) yield { line: start + 1, text };
  }
}

/**
 * Reads an snmprec recording or the output of snmpwalk, whichever the text is. What cannot be read is skipped and named.
 * Names in place of numeric OIDs need `mibs`. Throws `invalid` where the text is neither.
 */
export const readSavedWalk = (text: string, mibs?: MibNames) => atOnce(readSavedWalkInSteps(text, mibs));

export function* readSavedWalkInSteps(text: string, mibs?: MibNames): Steps<SavedWalk> {
  const lines = text.replace(/(?<![\r\n])[\r\n]+$/, '').split(/\r?\n/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw invalid(`A saved walk may have at most ${countOf(MAX_LINES, 'line')}.`);
  const overlong = lines.findIndex((line) => line.length > MAX_ENTRY_LENGTH);
  if (overlong >= 0) throw invalid(`This is not a saved walk: line ${overlong + 1} is longer than any SNMP value.`);
  const first = lines.find((line) => SNMPREC_LINE.test(line) || SNMPWALK_LINE.test(line));
  if (first === undefined) {
    throw invalid('This is not a saved walk: it has no line like "OID|tag|value" or "OID = TYPE: value".');
  }
  const format = SNMPREC_LINE.test(first) ? 'snmprec' : 'snmpwalk';
  const walk: SavedWalk = { format, varbinds: [], skippedCount: 0, skipped: [] };
  const byOid = new Map<Oid, Varbind>();
  yield* forEachInSteps(entriesOf(lines, format), ({ line, text }) => {
    try {
      if (text.length > MAX_ENTRY_LENGTH) throw invalid('It is longer than any SNMP value.');
      const varbind = format === 'snmprec' ? parseSnmprecLine(text) : parseSnmpwalkEntry(text, mibs);
      if (varbind && byOid.has(varbind.oid)) throw invalid(`${varbind.oid} is on an earlier line too.`);
      if (varbind) byOid.set(varbind.oid, varbind);
    } catch (error) {
      if (!(error instanceof NightjarError)) throw error;
      if (++walk.skippedCount <= MAX_SKIPS_NAMED) walk.skipped.push({ line, why: error.message });
    }
  });
  walk.varbinds = yield* sortInSteps([...byOid.values()], (a, b) => compareOids(a.oid, b.oid));
  return walk;
}
