import type { MibNode } from '#shared/mib/types.ts';
import type { LinkedPlaces } from './places.ts';
import type { Definition } from './scope.ts';
import type { MibTree } from './tree.ts';

const MAX_WORDS = 8;

/** Objects whose OID starts with these digits. */
export function searchOids(tree: MibTree<LinkedPlaces>, prefix: string, limit: number): MibNode[] {
  const oids = [...tree.places.byOid.keys()].filter((oid) => oid.startsWith(prefix));
  oids.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  return oids.slice(0, limit).map((oid) => tree.node(oid));
}

/** Best first: the name itself, names that start with the text, names with every word, then modules and descriptions. */
export function searchWords(tree: MibTree<LinkedPlaces>, query: string, limit: number): MibNode[] {
  const words = query.split(/\s+|::/, MAX_WORDS).filter(Boolean);
  const patterns = words.map((word) => new RegExp(word.replace(/\W/g, '\\$&'), 'i'));
  const joined = words.join('').toLowerCase();
  const byName: { oid: string; rank: number; length: number }[] = [];
  const byText: string[] = [];
  const mentions = ({ parsed, scope }: Definition, pattern: RegExp) =>
    pattern.test(parsed.name) || pattern.test(scope.module.name) || pattern.test(parsed.description ?? '');

  for (const [oid, definition] of tree.places.byOid) {
    const { name } = definition.parsed;
    if (patterns.every((pattern) => pattern.test(name))) {
      byName.push({ oid, rank: name.toLowerCase().startsWith(joined) ? 0 : 1, length: name.length });
    } else if (byName.length + byText.length < limit && patterns.every((pattern) => mentions(definition, pattern))) {
      byText.push(oid);
    }
  }
  byName.sort((a, b) => a.rank - b.rank || a.length - b.length);
  return [...byName.map(({ oid }) => oid), ...byText].slice(0, limit).map((oid) => tree.node(oid));
}
