import { MAX_ARC, MAX_OID_ARCS } from '#shared/snmp/oid.ts';
import type { Cursor } from './cursor.ts';
import { parseSyntax, parseTypeName } from './parse-syntax.ts';
import type { ParsedModule, ParsedObject } from './parsed.ts';

/** Reads a macro's clauses, in any order, up to its `::=` or the next definition. */
export function parseClauses(cursor: Cursor, object: ParsedObject, module: ParsedModule): void {
  let isAstray = false;
  while (!atMacroEnd(cursor)) {
    const wasRead = parseClause(cursor, object, module);
    if (!wasRead) {
      if (!isAstray) cursor.warn('stray-text', cursor.text());
      cursor.skip();
    }
    isAstray = !wasRead;
  }
}

function atMacroEnd(cursor: Cursor): boolean {
  const kind = cursor.kind();
  return kind === '::=' || kind === 'eof' || kind === 'END' || cursor.atDefinition();
}

function parseClause(cursor: Cursor, object: ParsedObject, module: ParsedModule): boolean {
  switch (cursor.kind()) {
    case 'SYNTAX':
      cursor.skip();
      object.syntax = parseSyntax(cursor);
      break;
    case 'MAX-ACCESS':
    case 'ACCESS':
      object.access = valueOf(cursor, 'word');
      break;
    case 'STATUS':
      object.status = valueOf(cursor, 'word');
      break;
    case 'DESCRIPTION': {
      // Later ones describe revisions.
      const description = valueOf(cursor, 'string');
      object.description ??= description;
      break;
    }
    case 'UNITS':
      object.units = valueOf(cursor, 'string');
      break;
    case 'REFERENCE':
      object.reference = valueOf(cursor, 'string');
      break;
    case 'DEFVAL':
      object.defaultValue = parseDefault(cursor);
      break;
    case 'INDEX':
      object.index = parseNames(cursor, object);
      break;
    case 'AUGMENTS':
      object.augments = parseNames(cursor, object)[0];
      break;
    case 'OBJECTS':
    case 'VARIABLES':
    case 'NOTIFICATIONS':
      object.objects = parseNames(cursor, object);
      break;
    default:
      return parseRareClause(cursor, object, module);
  }
  return true;
}

function parseRareClause(cursor: Cursor, object: ParsedObject, module: ParsedModule): boolean {
  switch (cursor.kind()) {
    case 'DISPLAY-HINT':
      object.displayHint = valueOf(cursor, 'string');
      break;
    case 'ENTERPRISE':
      cursor.skip();
      if (cursor.kind() === '{') parseOidValue(cursor, object);
      else if (!cursor.atDefinition()) object.parent = cursor.takeIf('word') ?? '';
      break;
    case 'LAST-UPDATED':
      module.updated = dayOf(valueOf(cursor, 'string') ?? '');
      break;
    case 'ORGANIZATION':
    case 'CONTACT-INFO':
    case 'REVISION':
    case 'PRODUCT-RELEASE':
      valueOf(cursor, 'string');
      break;
    case 'MODULE':
    case 'SUPPORTS':
      // What follows refines other objects for conformance, and defines nothing.
      while (!atMacroEnd(cursor)) cursor.skip();
      break;
    default:
      return false;
  }
  return true;
}

function valueOf(cursor: Cursor, kind: 'word' | 'string'): string | undefined {
  cursor.skip();
  return cursor.atDefinition() ? undefined : cursor.takeIf(kind);
}

function parseNames(cursor: Cursor, object: ParsedObject): string[] {
  const names: string[] = [];
  cursor.skip();
  if (!cursor.accept('{')) return names;
  while (cursor.inside('}')) {
    if (cursor.accept('IMPLIED')) object.implied = true;
    // An SMIv1 index may name a type in place of an object.
    const name = parseTypeName(cursor);
    if (name !== undefined) names.push(name);
    else if (!cursor.atClauseEnd()) cursor.warn('stray-text', cursor.take());
    cursor.skipSeparator();
  }
  return names;
}

function parseDefault(cursor: Cursor): string | undefined {
  cursor.skip();
  if (!cursor.accept('{')) return undefined;
  const parts: string[] = [];
  for (let depth = 1; depth > 1 ? !cursor.atClauseEnd() : cursor.inside('}');) {
    const kind = cursor.kind();
    if (kind === '{') depth++;
    else if (kind === '}') depth--;
    parts.push(kind === 'string' ? `"${cursor.take()}"` : cursor.take());
  }
  return parts.length === 1 ? parts[0] : parts.join(' ').replaceAll(' ,', ',');
}

/** RFC 2578 puts a year of two digits in the 1900s, but vendors went on writing them after 2000. */
function dayOf(time: string): string | undefined {
  const [, year = '', month, day] = /^(\d\d|\d{4})(\d\d)(\d\d)\d{4}Z?$/i.exec(time.trim()) ?? [];
  return month && `${year.padStart(4, Number(year) < 90 ? '20' : '19')}-${month}-${day}`;
}

export function parseArc(cursor: Cursor): number | undefined {
  const arc = Number(cursor.takeIf('number'));
  return arc >= 0 && arc <= MAX_ARC ? arc : undefined;
}

/** Reads `{ parent 1 named(2) }` into the object, and adds each name on the way to `namedArcs`. */
export function parseOidValue(cursor: Cursor, object: ParsedObject, namedArcs?: Map<string, ParsedObject>): boolean {
  if (!cursor.accept('{')) return false;
  if (cursor.kind(1) === '.' && cursor.kind(2) === 'word') cursor.skip(2);
  if (cursor.kind() === 'word' && cursor.kind(1) !== '(' && !cursor.atDefinition())
    object.parent = cursor.takeRepeated();
  for (let count = 0; cursor.inside('}'); count++) {
    if (cursor.kind() === '.' || cursor.kind() === ',') {
      cursor.warn('stray-character', cursor.take());
      continue;
    }
    const name = cursor.kind() === 'word' && cursor.kind(1) === '(' ? cursor.take() : undefined;
    if (name) cursor.skip();
    const arc = parseArc(cursor);
    if (arc === undefined || count >= MAX_OID_ARCS || (name && !cursor.accept(')'))) return false;
    object.arcs = object.arcs === '' ? String(arc) : `${object.arcs}.${arc}`;
    if (name && cursor.kind() !== '}' && !namedArcs?.has(name)) {
      namedArcs?.set(name, { name, line: object.line, kind: 'node', parent: object.parent, arcs: object.arcs });
    }
  }
  return object.parent !== '' || object.arcs !== '';
}
