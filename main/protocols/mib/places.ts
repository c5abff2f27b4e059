import { parentOid } from '#shared/snmp/oid.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { Linker } from './linker.ts';
import type { Definition, Scope } from './scope.ts';

/** Which definition speaks for each OID and name. To work that out takes every module. */
export interface Places {
  at(oid: string): Definition | undefined;
  /** In its exact letter case, or else in any. */
  named(name: string): Definition | undefined;
  /** The last arcs of an OID's children, in no order. */
  below(oid: string): readonly string[] | undefined;
}

export const lastArc = (oid: string) => oid.slice(oid.lastIndexOf('.') + 1);

export function inAnyCase<Value>(names: ReadonlyMap<string, Value>, name: string): Value | undefined {
  const exact = names.get(name);
  if (exact !== undefined) return exact;
  const lower = name.toLowerCase();
  for (const [other, value] of names) {
    if (other.length === name.length && other.toLowerCase() === lower) return value;
  }
  return undefined;
}

/**
 * Which module speaks for an OID or a name that several define: SMIv2 before SMIv1, and a standard module before a
 * vendor's copy of its objects. Among equals, the later module wins.
 */
function authorityOf({ module }: Scope, standardNames: ReadonlySet<string>): number {
  if (/^RFC-?\d/.test(module.name)) return module.name === 'RFC1158-MIB' ? 0 : 1;
  if (standardNames.has(module.name)) return 4;
  return module.updated ? 3 : 2;
}

export class LinkedPlaces implements Places {
  readonly byOid = new Map<string, Definition>();
  readonly byName = new Map<string, Definition>();
  readonly children = new Map<string, string[]>();

  static *link(linker: Linker, standardNames: ReadonlySet<string>): Steps<LinkedPlaces> {
    const places = new LinkedPlaces();
    const byAuthority = (a: Scope, b: Scope) => authorityOf(a, standardNames) - authorityOf(b, standardNames);
    for (const scope of [...linker.scopes].sort(byAuthority)) {
      for (const definition of scope.definitions) places.#place(definition, linker.oidOf(definition));
      yield;
    }
    yield* forEachInSteps(places.byOid.keys(), (oid) => places.#addToParents(oid));
    return places;
  }

  at(oid: string): Definition | undefined {
    return this.byOid.get(oid);
  }

  named(name: string): Definition | undefined {
    return inAnyCase(this.byName, name);
  }

  below(oid: string): readonly string[] | undefined {
    return this.children.get(oid);
  }

  #place(definition: Definition, oid: string | null): void {
    if (oid === null) return;
    this.byName.set(definition.parsed.name, definition);
    // A bare name for an OID never hides an object that has a type.
    if (definition.parsed.syntax || !this.byOid.get(oid)?.parsed.syntax) this.byOid.set(oid, definition);
  }

  /** Arcs that no module names get a node too, so that the tree has no gaps. */
  #addToParents(oid: string): void {
    for (let child = oid; child !== ''; child = parentOid(child)) {
      const parent = parentOid(child);
      const siblings = this.children.get(parent);
      if (siblings) siblings.push(lastArc(child));
      else this.children.set(parent, [lastArc(child)]);
      if (siblings || this.byOid.has(parent)) return;
    }
  }
}
