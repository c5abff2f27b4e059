import type { MibKind } from '#shared/mib/types.ts';
import { MAX_ARC } from '#shared/snmp/oid.ts';
import type { ParsedObject } from './parsed.ts';
import { Skimmer, type SkimmedKind } from './skimmer.ts';
import { CLAUSES, KIND_OF_MACRO, MACROS } from './token-kinds.ts';

/** Heads the definition that stands for a run of skimmed ones. Its last arc is the run's number. */
export const STAND_IN = 'skimmed-definitions';

export interface Outline {
  /** Well-formed definitions that follow each other, with only their names, OIDs and kinds. */
  runs: ParsedObject[][];
  /** The file with a stand-in for each run: headers, imports and whatever is unusual, for the parser. */
  rest: Buffer;
}

const ENDS_DEFINITION = new Set<SkimmedKind>([...MACROS, 'FROM', 'END', 'DEFINITIONS', 'doubt', 'eof']);
const FOLLOWS_STRING = new Set<SkimmedKind>([...CLAUSES, 'OBJECT', '}']);

/** Takes the well-formed definitions out of a file, which is nearly all of it, at a fraction of the parser's cost. */
export function outlineOf(bytes: Buffer): Outline {
  const skimmer = new Skimmer(bytes);
  const runs: ParsedObject[][] = [];
  const rest: Buffer[] = [];
  let run: ParsedObject[] | undefined;
  let takenTo = 0;
  let nextStart = 0;
  for (skimmer.next(); skimmer.kind !== 'eof';) {
    const { kind, start, end } = skimmer;
    const next = skimmer.next();
    const taken =
      kind === 'word' && (next === '::=' ? skipType(skimmer) : readObject(skimmer, start, end, run?.at(-1)));
    if (!taken) continue;
    if (!run || start > nextStart) {
      const standIn = `${STAND_IN} OBJECT IDENTIFIER ::= { iso ${runs.length} }`;
      rest.push(bytes.subarray(takenTo, start), Buffer.from(standIn));
      runs.push((run = []));
    }
    if (taken !== true) run.push(taken);
    takenTo = skimmer.end;
    skimmer.next();
    nextStart = skimmer.start;
  }
  return { runs, rest: Buffer.concat([...rest, bytes.subarray(takenTo)]) };
}

/** Reads on from the word after a name, to the end of `::= { parent 1 }`. */
function readObject(skimmer: Skimmer, nameStart: number, nameEnd: number, previous?: ParsedObject) {
  const kind = readKind(skimmer);
  if (!kind || skimmer.next() !== '{' || skimmer.next() !== 'word') return undefined;
  const parent = previous && skimmer.is(previous.parent) ? previous.parent : skimmer.text();
  const arc = skimmer.next() === 'number' ? skimmer.number() : NaN;
  if (!(arc <= MAX_ARC) || skimmer.next() !== '}') return undefined;
  return { line: 0, name: skimmer.text(nameStart, nameEnd), kind, parent, arcs: String(arc) };
}

/** Reads up to `::=`. A module's identity is left for the parser, which wants its date. */
function readKind(skimmer: Skimmer): MibKind | undefined {
  if (skimmer.kind === 'OBJECT')
    return skimmer.next() === 'IDENTIFIER' && skimmer.next() === '::=' ? 'node' : undefined;
  let kind = KIND_OF_MACRO.get(skimmer.kind);
  if (!kind || kind === 'module') return undefined;
  let previous: SkimmedKind = 'other';
  for (let token; (token = nextOfClauses(skimmer)); previous = token) {
    if (kind !== 'scalar') continue;
    if (token === 'OF' && previous === 'SEQUENCE') kind = 'table';
    else if (token === 'INDEX' || token === 'AUGMENTS') kind = 'row';
  }
  // After `OBJECT IDENTIFIER`, the value belongs to the next definition, and this one has none.
  return skimmer.kind === '::=' && previous !== 'IDENTIFIER' ? kind : undefined;
}

/** Steps over a type that ends in braces, as rows and enumerations do. Types bear on no OID. */
function skipType(skimmer: Skimmer): boolean {
  if (skimmer.next() === 'TEXTUAL-CONVENTION') {
    if (!skipTo(skimmer, 'SYNTAX') || skimmer.next() !== 'word') return false;
  } else if (skimmer.kind !== 'SEQUENCE') return false;
  return skimmer.next() === '{' && skipTo(skimmer, '}');
}

function skipTo(skimmer: Skimmer, wanted: SkimmedKind): boolean {
  for (let token; (token = nextOfClauses(skimmer));) if (token === wanted) return true;
  return false;
}

/** None at the definition's end, or after a quote that may not be the one that closes its string. */
function nextOfClauses(skimmer: Skimmer): SkimmedKind | undefined {
  const wasString = skimmer.kind === 'string';
  const token = wasString ? skimmer.next() : skimmer.nextLandmark();
  if (token === '::=' || (wasString && !FOLLOWS_STRING.has(token) && !skimmer.is('GROUP'))) return undefined;
  return ENDS_DEFINITION.has(token) ? undefined : token;
}
