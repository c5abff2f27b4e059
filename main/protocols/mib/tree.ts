import type { MibNode, MibObject } from '#shared/mib/types.ts';
import { parentOid } from '#shared/snmp/oid.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import { detailsOf } from './describe.ts';
import { Linker } from './linker.ts';
import type { Definition, Scope } from './scope.ts';

const ROOT_NAMES = new Map([
  ['0', 'ccitt'],
  ['1', 'iso'],
  ['2', 'joint-iso-ccitt'],
]);

const lastArc = (oid: string) => oid.slice(oid.lastIndexOf('.') + 1);

/**
 * Which module speaks for an OID or a name that several define: SMIv2 before SMIv1, and a standard module before a
 * vendor's copy of its objects. Among equals, the later module wins.
 */
function authorityOf({ module }: Scope, standardNames: ReadonlySet<string>): number {
  if (/^RFC-?\d/.test(module.name)) return module.name === 'RFC1158-MIB' ? 0 : 1;
  if (standardNames.has(module.name)) return 4;
  return module.updated ? 3 : 2;
}

/** A fixed set of modules, linked and indexed by OID and by name. */
export class MibTree {
  readonly linker: Linker;
  readonly byOid = new Map<string, Definition>();
  readonly #byName = new Map<string, Definition>();
  readonly #objects = new Map<Definition, MibObject>();
  readonly #children = new Map<string, string[]>();

  private constructor(scopes: readonly Scope[]) {
    this.linker = new Linker(scopes);
  }

  static *link(scopes: readonly Scope[], standardNames: ReadonlySet<string>): Steps<MibTree> {
    const tree = new MibTree(scopes);
    for (const scope of [...scopes].sort((a, b) => authorityOf(a, standardNames) - authorityOf(b, standardNames))) {
      for (const definition of scope.definitions) tree.#place(definition);
      yield;
    }
    yield* forEachInSteps(tree.byOid.keys(), (oid) => tree.#addToParents(oid));
    return tree;
  }

  /** A name in its exact letter case, or else in any. */
  named(name: string, scope?: Scope): Definition | undefined {
    const names = scope?.objects ?? this.#byName;
    const exact = names.get(name);
    if (exact) return exact;
    const lower = name.toLowerCase();
    for (const [other, definition] of names) {
      if (other.length === name.length && other.toLowerCase() === lower) return definition;
    }
    return undefined;
  }

  rootNamed(name: string): string | undefined {
    return [...ROOT_NAMES].find(([, root]) => root === name)?.[0];
  }

  has(oid: string): boolean {
    return this.byOid.has(oid) || this.#children.has(oid);
  }

  node(oid: string, definition = this.byOid.get(oid)): MibNode {
    return {
      oid,
      name: definition?.parsed.name ?? ROOT_NAMES.get(oid) ?? lastArc(oid),
      module: definition?.scope.module.name ?? '',
      kind: definition?.kind ?? 'node',
      hasChildren: this.#children.has(oid),
    };
  }

  children(oid: string): MibNode[] {
    const oids = this.#children.get(oid) ?? [];
    return oids.sort((a, b) => Number(lastArc(a)) - Number(lastArc(b))).map((child) => this.node(child));
  }

  /** Kept once made, since a walk asks for the same column many thousands of times. */
  object(oid: string, definition = this.byOid.get(oid)): MibObject {
    if (!definition) return this.node(oid);
    let object = this.#objects.get(definition);
    if (!object) {
      object = { ...this.node(oid, definition), ...detailsOf(this.linker, definition, this.#rowOf(oid, definition)) };
      this.#objects.set(definition, object);
    }
    return object;
  }

  #rowOf(oid: string, definition: Definition): Definition | undefined {
    if (definition.kind === 'row') return definition;
    if (definition.kind === 'column') return definition.parent;
    if (definition.kind !== 'table') return undefined;
    return this.byOid.get(this.#children.get(oid)?.[0] ?? '');
  }

  #place(definition: Definition): void {
    const oid = this.linker.oidOf(definition);
    if (oid === null) return;
    this.#byName.set(definition.parsed.name, definition);
    // A bare name for an OID never hides an object that has a type.
    if (definition.parsed.syntax || !this.byOid.get(oid)?.parsed.syntax) this.byOid.set(oid, definition);
  }

  /** Arcs that no module names get a node too, so that the tree has no gaps. */
  #addToParents(oid: string): void {
    for (let child = oid; child !== ''; child = parentOid(child)) {
      const parent = parentOid(child);
      const siblings = this.#children.get(parent);
      if (siblings) siblings.push(child);
      else this.#children.set(parent, [child]);
      if (siblings || this.byOid.has(parent)) return;
    }
  }
}
