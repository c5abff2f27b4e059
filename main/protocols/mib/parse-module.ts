import type { MibKind } from '#shared/mib/types.ts';
import type { Cursor } from './cursor.ts';
import { parseArc, parseClauses, parseOidValue } from './parse-clauses.ts';
import { parseSyntax } from './parse-syntax.ts';
import type { ParsedModule, ParsedObject } from './parsed.ts';
import { KIND_OF_MACRO } from './token-kinds.ts';

const SNMP_TRAPS = '1.3.6.1.6.3.1.1.5';
const LAST_GENERIC_TRAP = 5;
const LEGAL_NAME = /^[a-z][a-zA-Z\d-]*$/;

/** Reads everything between BEGIN and END. */
export class ModuleParser {
  readonly #module: ParsedModule;
  /** Nodes that are named only in passing, as `org` is in `{ iso org(3) 6 }`. */
  readonly #namedArcs = new Map<string, ParsedObject>();

  constructor(
    private readonly cursor: Cursor,
    name: string,
    file: string,
  ) {
    const { warnings } = cursor.source;
    this.#module = { name, file, updated: undefined, imports: [], objects: [], types: [], warnings };
  }

  parse(): ParsedModule {
    const { cursor } = this;
    let isAstray = false;
    while (cursor.kind() !== 'eof') {
      const wasRead = this.#statement();
      if (!wasRead) {
        if (!isAstray) cursor.warn('stray-text', cursor.text());
        cursor.skip();
      }
      isAstray = !wasRead;
    }
    const { objects } = this.#module;
    if (this.#namedArcs.size > 0) {
      for (const { name } of objects) this.#namedArcs.delete(name);
      for (const node of this.#namedArcs.values()) objects.push(node);
    }
    return this.#module;
  }

  #statement(): boolean {
    const { cursor } = this;
    if (cursor.kind(1) === 'MACRO') cursor.skip(2);
    else if (cursor.atDefinition()) {
      if (cursor.kind(1) === '::=') this.#type();
      else this.#object();
    } else if (cursor.kind() === 'word' && cursor.kind(1) === '::=') this.#object();
    else if (cursor.accept('IMPORTS')) this.#imports();
    else if (cursor.accept('EXPORTS')) this.#skipExports();
    else return cursor.accept('END');
    return true;
  }

  #skipExports(): void {
    const { cursor } = this;
    while (!cursor.accept(';') && cursor.kind() !== 'IMPORTS' && !cursor.atClauseEnd()) cursor.skip();
  }

  #imports(): void {
    const { cursor } = this;
    let names: string[] = [];
    while (!cursor.accept(';')) {
      // With a comma missing, `Counter32 OBJECT-TYPE FROM` looks like the start of a definition.
      const isList = cursor.kind(2) === ',' || cursor.kind(2) === 'FROM';
      if (cursor.kind() === 'eof' || (cursor.atDefinition() && !isList)) return cursor.warn('missing-semicolon');
      if (cursor.accept('FROM')) {
        const line = cursor.line();
        const from = cursor.takeIf('word');
        if (from) this.#module.imports.push({ from, names, line });
        names = [];
      } else if (cursor.kind() === ',') {
        if (names.length === 0 || cursor.kind(1) === 'FROM') cursor.warn('extra-comma');
        cursor.skip();
      } else names.push(cursor.take());
    }
  }

  #type(): void {
    const { cursor } = this;
    const type = this.#begin('node');
    cursor.skip();
    if (cursor.accept('TEXTUAL-CONVENTION')) parseClauses(cursor, type, this.#module);
    else type.syntax = parseSyntax(cursor);
    const { name, syntax, displayHint } = type;
    if (!syntax) cursor.warn('missing-syntax', name);
    else if (syntax.type !== 'SEQUENCE') this.#module.types.push({ name, syntax, displayHint });
  }

  #object(): void {
    const { cursor } = this;
    const start = cursor.offset();
    const macro = cursor.kind(1);
    const object = this.#begin(KIND_OF_MACRO.get(macro) ?? 'node');
    if (macro !== '::=') cursor.skip(macro === 'OBJECT' ? 2 : 1);
    if (cursor.kind() !== '::=') parseClauses(cursor, object, this.#module);
    const isPlaced =
      cursor.accept('::=') && (cursor.kind() === 'number' ? this.#trapNumber(object) : this.#oid(object));
    if (!isPlaced) return cursor.source.warn('missing-oid', start, object.name);
    if (!LEGAL_NAME.test(object.name)) cursor.source.warn('illegal-name', start, object.name);
    if (macro === 'OBJECT-TYPE') {
      if (!object.syntax) cursor.source.warn('missing-syntax', start, object.name);
      if (object.syntax?.type === 'SEQUENCE OF') object.kind = 'table';
      else if (object.index || object.augments) object.kind = 'row';
    }
    this.#module.objects.push(object);
  }

  #oid(object: ParsedObject): boolean {
    object.parent = object.arcs = '';
    return parseOidValue(this.cursor, object, this.#namedArcs);
  }

  /** RFC 3584 section 2.1.2: a trap is `enterprise.0.number`, save for the generic ones, which lie under snmpTraps. */
  #trapNumber(trap: ParsedObject): boolean {
    const number = parseArc(this.cursor);
    if (number === undefined || (trap.parent === '' && trap.arcs === '')) return false;
    if (trap.parent === 'snmp' && trap.arcs === '' && number <= LAST_GENERIC_TRAP && !this.#hasOwnSnmp()) {
      trap.parent = '';
      trap.arcs = `${SNMP_TRAPS}.${number + 1}`;
    } else trap.arcs = trap.arcs === '' ? `0.${number}` : `${trap.arcs}.0.${number}`;
    return true;
  }

  /** Whether `snmp` here is a vendor's node, and not the one in MIB-II. */
  #hasOwnSnmp(): boolean {
    const { imports, objects } = this.#module;
    const from = imports.find(({ names }) => names.includes('snmp'))?.from;
    return from ? !/^(RFC|SNMPv2-)/.test(from) : objects.some(({ name }) => name === 'snmp');
  }

  /** The usual fields are set from the start, so that nearly all objects have one shape, which V8 handles fastest. */
  #begin(kind: MibKind): ParsedObject {
    const line = this.cursor.line();
    const name = this.cursor.take();
    return {
      line,
      name,
      kind,
      parent: '',
      arcs: '',
      syntax: undefined,
      access: undefined,
      status: undefined,
      units: undefined,
      description: undefined,
      reference: undefined,
      defaultValue: undefined,
      index: undefined,
      augments: undefined,
      objects: undefined,
    };
  }
}
