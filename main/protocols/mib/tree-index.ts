/**
 * A linked tree's places, written down so that a look-up reads only the modules that it touches. The file is lines:
 * a header; the shards of three tables; and for each module its names, and then itself unless the store has it.
 */
import type { ModuleOrigin } from '#shared/mib/types.ts';
import { Linker } from './linker.ts';
import type { ParsedModule } from './parsed.ts';
import { inAnyCase, type LinkedPlaces, type Places } from './places.ts';
import { Scope, type Definition } from './scope.ts';
import { MibTree } from './tree.ts';

/** Raise this whenever the layout, the linking or the built-in modules change. */
export const INDEX_FORMAT = 1;

const SHARDS = 256;
const TABLES = ['byOid', 'byName', 'children'] as const;
const FIRST_MODULE_LINE = 1 + TABLES.length * SHARDS;
const NEWLINE = 0x0a;

interface Header {
  /** Of all that the tree was made from. */
  stamp: string;
  modules: { name: string; origin: ModuleOrigin }[];
}

/** A name has the same shard in any letter case. */
function shardOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) hash = (Math.imul(hash, 31) + (key.charCodeAt(at) | 0x20)) | 0;
  return (hash >>> 0) % SHARDS;
}

/** Each is `key=value key=value`. Names and OIDs hold neither sign. */
function shardsOf<Value>(table: ReadonlyMap<string, Value>, write: (value: Value) => string): string[] {
  const shards = Array.from({ length: SHARDS }, (): string[] => []);
  for (const [key, value] of table) shards[shardOf(key)]?.push(`${key}=${write(value)}`);
  return shards.map((entries) => entries.join(' '));
}

export function writeIndex({ linker: { scopes }, places }: MibTree<LinkedPlaces>, stamp: string): Uint8Array {
  const header: Header = { stamp, modules: scopes.map(({ name, origin }) => ({ name, origin })) };
  const numbers = new Map(scopes.map((scope, number) => [scope, number]));
  const referTo = ({ scope, position }: Definition) => `${numbers.get(scope)},${position}`;
  const lines = [
    JSON.stringify(header),
    ...shardsOf(places.byOid, referTo),
    ...shardsOf(places.byName, referTo),
    ...shardsOf(places.children, (arcs) => arcs.join()),
    ...scopes.flatMap(({ module, origin, objects, types }) => [
      ` ${[...objects.keys(), ...types.keys()].join(' ')} `,
      origin === 'imported' ? '' : JSON.stringify(module),
    ]),
  ];
  return new TextEncoder().encode(`${lines.join('\n')}\n`);
}

function linesOf(bytes: Uint8Array): Buffer[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const lines: Buffer[] = [];
  for (let start = 0, end; (end = file.indexOf(NEWLINE, start)) >= 0; start = end + 1)
    lines.push(file.subarray(start, end));
  return lines;
}

class IndexedPlaces implements Places {
  readonly #shards = new Map<number, Map<string, string>>();

  constructor(
    private readonly lines: readonly Buffer[],
    private readonly linker: Linker,
  ) {}

  // A module that was replaced after the index was read has other things at its positions.
  at(oid: string): Definition | undefined {
    const definition = this.#follow(this.#shard('byOid', oid).get(oid));
    return definition?.oid === oid ? definition : undefined;
  }

  named(name: string): Definition | undefined {
    const definition = this.#follow(inAnyCase(this.#shard('byName', name), name));
    return definition?.parsed.name.toLowerCase() === name.toLowerCase() ? definition : undefined;
  }

  below(oid: string): readonly string[] | undefined {
    return this.#shard('children', oid).get(oid)?.split(',');
  }

  #follow(reference: string | undefined): Definition | undefined {
    if (reference === undefined) return undefined;
    const [number, position] = reference.split(',');
    const definition = this.linker.scopes[Number(number)]?.definitions[Number(position)];
    if (definition) this.linker.oidOf(definition);
    return definition;
  }

  #shard(table: (typeof TABLES)[number], key: string): Map<string, string> {
    const line = 1 + TABLES.indexOf(table) * SHARDS + shardOf(key);
    let shard = this.#shards.get(line);
    if (!shard) {
      const entries = String(this.lines[line]).split(' ').filter(Boolean);
      this.#shards.set(line, (shard = new Map(entries.map((entry) => entry.split('=') as [string, string]))));
    }
    return shard;
  }
}

/** The bytes must be whole. `readImported` gives nothing for a module that has been removed since. */
export function readIndex(
  bytes: Uint8Array,
  readImported: (name: string) => ParsedModule | undefined,
): { stamp: string; tree: MibTree } {
  const lines = linesOf(bytes);
  const { stamp, modules } = JSON.parse(String(lines[0])) as Header;
  const scopes = modules.map(({ name, origin }, number) => {
    const [names, json] = lines.slice(FIRST_MODULE_LINE + 2 * number, FIRST_MODULE_LINE + 2 * number + 2);
    const removed = { name, file: '', imports: [], objects: [], types: [], warnings: [] };
    const read = () =>
      origin === 'imported' ? (readImported(name) ?? removed) : (JSON.parse(String(json)) as ParsedModule);
    return new Scope({ name, read, defines: (wanted) => names?.includes(` ${wanted} `) ?? false }, origin);
  });
  const linker = new Linker(scopes);
  return { stamp, tree: new MibTree(linker, new IndexedPlaces(lines, linker)) };
}
