import type { MibNode, MibObject } from '#shared/mib/types.ts';
import { detailsOf } from './describe.ts';
import type { Linker } from './linker.ts';
import { inAnyCase, lastArc, type Places } from './places.ts';
import type { Definition, Scope } from './scope.ts';

const ROOT_NAMES = new Map([
  ['0', 'ccitt'],
  ['1', 'iso'],
  ['2', 'joint-iso-ccitt'],
]);

/** A fixed set of modules, by OID and by name. */
export class MibTree<Known extends Places = Places> {
  readonly #objects = new Map<Definition, MibObject>();

  constructor(
    readonly linker: Linker,
    readonly places: Known,
  ) {}

  /** A name in its exact letter case, or else in any. */
  named(name: string, scope?: Scope): Definition | undefined {
    const definition = scope ? inAnyCase(scope.objects, name) : this.places.named(name);
    if (definition) this.linker.oidOf(definition);
    return definition;
  }

  rootNamed(name: string): string | undefined {
    return [...ROOT_NAMES].find(([, root]) => root === name)?.[0];
  }

  has(oid: string): boolean {
    return this.places.at(oid) !== undefined || this.places.below(oid) !== undefined;
  }

  node(oid: string, definition = this.places.at(oid)): MibNode {
    return {
      oid,
      name: definition?.parsed.name ?? ROOT_NAMES.get(oid) ?? lastArc(oid),
      module: definition?.scope.module.name ?? '',
      kind: definition?.kind ?? 'node',
      hasChildren: this.places.below(oid) !== undefined,
    };
  }

  children(oid: string): MibNode[] {
    return this.#childOids(oid).map((child) => this.node(child));
  }

  /** Kept once made, since a walk asks for the same column many thousands of times. */
  object(oid: string, definition = this.places.at(oid)): MibObject {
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
    return this.places.at(this.#childOids(oid)[0] ?? '');
  }

  #childOids(oid: string): string[] {
    const arcs = [...(this.places.below(oid) ?? [])].sort((a, b) => Number(a) - Number(b));
    return arcs.map((arc) => (oid === '' ? arc : `${oid}.${arc}`));
  }
}
