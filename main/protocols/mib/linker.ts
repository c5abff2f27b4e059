import type { Definition, Scope, TypeDefinition } from './scope.ts';

const ROOTS = new Map([
  ['ccitt', '0'],
  ['itu-t', '0'],
  ['iso', '1'],
  ['joint-iso-ccitt', '2'],
]);
/** No OID is longer (RFC 2578 section 3.5), which also bounds the recursion here. */
const MAX_DEPTH = 128;
const MAX_IMPORT_HOPS = 8;

/** Module names are matched in any letter case, as authors and file systems do. */
export const moduleKey = (name: string) => name.toUpperCase();

type Table<Entry> = (scope: Scope) => ReadonlyMap<string, Entry>;
const objectsOf: Table<Definition> = (scope) => scope.objects;
const typesOf: Table<TypeDefinition> = (scope) => scope.types;

/** Looks up the names that modules take from each other, in whatever order the modules came. */
export class Linker {
  readonly #byName = new Map<string, Scope>();
  readonly #families = new Map<string, Scope[]>();
  readonly #standard: Scope[];

  /** Of two modules with one name, imports go to the later. */
  constructor(readonly scopes: readonly Scope[]) {
    for (const scope of scopes) this.#byName.set(moduleKey(scope.name), scope);
    for (const scope of this.#byName.values()) {
      const family = familyOf(scope.name);
      this.#families.set(family, [...(this.#families.get(family) ?? []), scope]);
    }
    // Backwards by name, which puts SNMPv2-SMI and SNMPv2-TC before the RFC modules that they replace.
    this.#standard = [...this.#byName.values()].filter(({ name }) => isStandard(name));
    this.#standard.sort((a, b) => (a.name < b.name ? 1 : -1));
  }

  scope(name: string): Scope | undefined {
    return this.#byName.get(moduleKey(name));
  }

  missingImports({ module }: Scope): string[] {
    return [...new Set(module.imports.map(({ from }) => from))].filter((from) => !this.scope(from));
  }

  /** Also settles whether the definition is a row or a column. */
  oidOf(definition: Definition, depth = 0): string | null {
    if (definition.oid !== undefined) return definition.oid;
    definition.oid = null;
    const { arcs, parent } = definition.parsed;
    if (parent === '') return (definition.oid = arcs);
    const above = ROOTS.get(parent) ?? this.#parentOid(definition, depth);
    if (above === null) return null;
    if (definition.kind === 'scalar' && definition.parent?.kind === 'row') definition.kind = 'column';
    else if (definition.kind === 'scalar' && definition.parent?.kind === 'table') definition.kind = 'row';
    return (definition.oid = arcs === '' ? above : `${above}.${arcs}`);
  }

  object(scope: Scope, name: string, line: number): Definition | undefined {
    return this.#declared(objectsOf, scope, name) ?? this.#guess(objectsOf, scope, name, line);
  }

  type(scope: Scope, name: string, line: number): TypeDefinition | undefined {
    return this.#declared(typesOf, scope, name) ?? this.#guess(typesOf, scope, name, line);
  }

  /** Whether a name is unknown only because the module that it is imported from is missing. */
  awaitsImport(scope: Scope, name: string): boolean {
    const from = scope.importedFrom(name);
    return from !== undefined && !this.scope(from);
  }

  #parentOid(definition: Definition, depth: number): string | null {
    const { scope, parsed } = definition;
    const parent = (definition.parent ??= this.object(scope, parsed.parent, parsed.line));
    if (!parent) {
      if (!this.awaitsImport(scope, parsed.parent)) scope.warn('unknown-name', parsed.line, parsed.parent);
      return null;
    }
    if (parent.oid) return parent.oid;
    if (depth < MAX_DEPTH && !isOwnAncestor(definition)) return this.oidOf(parent, depth + 1);
    scope.warn('circular-oid', parsed.line, parsed.name);
    return null;
  }

  /** A name that the module defines or imports, perhaps from a module that only imports it in turn. */
  #declared<Entry>(table: Table<Entry>, start: Scope, name: string): Entry | undefined {
    let scope: Scope | undefined = start;
    for (let hops = 0; scope && hops < MAX_IMPORT_HOPS; hops++) {
      const entry = table(scope).get(name);
      if (entry) return entry;
      const from = scope.importedFrom(name);
      scope = from === undefined ? undefined : this.scope(from);
    }
    return undefined;
  }

  /**
   * A name whose import is absent or wrong. Many vendors have a `products` or a `system`, and a wrong OID is worse than
   * none, so it is taken only from a module that this one imports, one of the same family or a standard one,
   * or else from the only module that has it.
   */
  #guess<Entry>(table: Table<Entry>, scope: Scope, name: string, line: number): Entry | undefined {
    const from = scope.importedFrom(name);
    const defines = (candidate: Scope) => candidate.mayDefine(name) && table(candidate).has(name);
    const definer = this.#likelyDefiner(scope, name, from, defines);
    if (!definer) return undefined;
    scope.warn(from === undefined ? 'not-imported' : 'wrong-import', line, name, definer.name);
    return table(definer).get(name);
  }

  #likelyDefiner(scope: Scope, name: string, from: string | undefined, defines: (scope: Scope) => boolean) {
    const family = this.#families.get(familyOf(from ?? scope.name)) ?? [];
    const onlyOneOf = (scopes: readonly Scope[]) => {
      const definers = scopes.filter(defines);
      return definers.length === 1 ? definers[0] : undefined;
    };
    // A vendor's missing module may be here under another name, but nobody else's can stand in for it.
    const isType = /^[A-Z]/.test(name);
    if (from && !this.scope(from) && !isStandard(from) && !isType) return onlyOneOf(family);
    const imported = scope.module.imports.flatMap((each) => this.scope(each.from) ?? []);
    return imported.find(defines) ?? this.#standard.find(defines) ?? onlyOneOf(family) ?? onlyOneOf(this.scopes);
  }
}

/** `ACME` for ACME-PRODUCTS-MIB. */
const familyOf = (module: string) => moduleKey(module).replace(/[-_].*/, '');
const isStandard = (module: string) => /^(SNMPv2-|SNMP-|RFC|IF-MIB|INET-|IANA)/.test(module);

function isOwnAncestor(definition: Definition): boolean {
  let ancestor = definition.parent;
  for (let depth = 0; ancestor && ancestor !== definition && depth < MAX_DEPTH; depth++) ancestor = ancestor.parent;
  return ancestor === definition;
}
