import { invalid, notFound } from '#shared/errors.ts';
import type { MibMatch, MibNode, MibObject } from '#shared/mib/types.ts';
import { isNumericOid, parentOid, parseOid } from '#shared/snmp/oid.ts';
import type { Places } from './places.ts';
import type { Definition, Scope } from './scope.ts';
import type { MibTree } from './tree.ts';

const SYMBOLIC = /^(?:([\w-]+)::)?\.?(?:[\w-]+\.)*?([\w-]*[a-z][\w-]*)((?:\.\d+)*)$/i;
const MAX_NAME_LENGTH = 2048;

/** Names and OIDs, both ways. Look-ups are synchronous, and their results are shared: do not change them. */
export class MibLookup<Known extends Places = Places> {
  constructor(protected tree: MibTree<Known>) {}

  /**
   * The OID for `IF-MIB::ifDescr.3`, `ifDescr.3`, `system.sysName.0` or `.1.3.6.1`, with no leading dot.
   * Throws `not-found` for an unknown name and `invalid` for anything else.
   */
  resolve(text: string): string {
    return this.#read(text).oid;
  }

  /** The nearest named object at or above a numeric OID, and the instance below it. */
  lookup(oid: string): MibMatch | undefined {
    const { tree } = this;
    const whole = oid.startsWith('.') ? oid.slice(1) : oid;
    let prefix = whole;
    while (!tree.places.at(prefix) && prefix.includes('.')) prefix = parentOid(prefix);
    if (!tree.has(prefix) || prefix === '') return undefined;
    return matchOf(tree.object(prefix), whole);
  }

  /** As `lookup`, for anything that `resolve` reads. A name gives the object of that name, where several share its OID. */
  translate(text: string): { oid: string; match: MibMatch | undefined } {
    const { oid, definition } = this.#read(text);
    const match = this.lookup(oid);
    const isRival = definition?.oid && definition.oid === match?.object.oid;
    return { oid, match: isRival ? matchOf(this.tree.object(match.object.oid, definition), oid) : match };
  }

  /** `IF-MIB::ifDescr.3`, or the OID itself if nothing above it has a name. */
  nameOf(oid: string): string {
    return this.lookup(oid)?.qualifiedName ?? oid;
  }

  /** The definition at exactly this numeric OID. */
  object(oid: string): MibObject | undefined {
    return oid !== '' && this.tree.has(oid) ? this.tree.object(oid) : undefined;
  }

  /** The nodes one arc below a numeric OID, in order; with no OID, the roots. */
  children(oid = ''): MibNode[] {
    return this.tree.children(oid);
  }

  #read(input: string): { oid: string; definition?: Definition } {
    const text = input.trim();
    if (isNumericOid(text)) return { oid: parseOid(text) };
    const [, moduleName, name, suffix = ''] = (text.length <= MAX_NAME_LENGTH && SYMBOLIC.exec(spellOut(text))) || [];
    if (!name) throw invalid(`"${input}" is neither an OID nor a name such as IF-MIB::ifDescr.3.`);
    const { tree } = this;
    const scope = moduleName ? tree.linker.scope(moduleName) : undefined;
    if (moduleName && !scope) throw notFound(`The module ${moduleName} is not loaded. Import it first.`);
    const definition = tree.named(name, scope);
    const oid = definition?.oid ?? tree.rootNamed(name);
    if (oid) return { oid: parseOid(oid + suffix), definition };
    throw notFound(this.#whyUnknown(name, scope));
  }

  #whyUnknown(name: string, scope: Scope | undefined): string {
    const { linker } = this.tree;
    const definer = (scope ? [scope] : linker.scopes).find((each) => each.mayDefine(name) && each.objects.has(name));
    if (!definer) return scope ? `${scope.name} does not define ${name}.` : `No loaded module defines ${name}.`;
    const missing = linker.missingImports(definer);
    const cause = missing.length > 0 ? `needs ${missing.join(', ')}` : 'builds on a name that has no OID';
    return `${name} has no OID yet, because ${definer.name} ${cause}.`;
  }
}

function matchOf(object: MibObject, oid: string): MibMatch {
  const suffix = oid.slice(object.oid.length);
  const name = object.name + suffix;
  return { object, instance: suffix.slice(1), name, qualifiedName: object.module ? `${object.module}::${name}` : name };
}

/** Net-SNMP's spelling of string indexes: `"text"` has its length in front, and `'text'` is IMPLIED. */
function spellOut(text: string): string {
  return text.replace(/"([^"]*)"|'([^']*)'/g, (_, counted?: string, implied?: string) => {
    const bytes = [...Buffer.from(counted ?? implied ?? '')];
    return (counted === undefined ? bytes : [bytes.length, ...bytes]).join('.');
  });
}
