import type { SkippedFile } from '#protocols/files/read-files.ts';
import type { MibKind } from '#shared/mib/types.ts';
import { builtInModules } from './built-in.ts';
import { Linker } from './linker.ts';
import { compareVersions, readModules } from './read-modules.ts';
import { Scope } from './scope.ts';

export interface ListedObject {
  module: string;
  name: string;
  oid: string;
  kind: MibKind;
}

/** The objects of one module. */
export interface ModuleListing {
  name: string;
  objects: ListedObject[];
  /** How many more have no place in the tree. */
  unresolved: number;
  missingImports: string[];
}

/** Every object that these folders define. Built-in modules serve their imports; the library plays no part. */
export async function listFolders(
  paths: readonly string[],
): Promise<{ modules: Iterable<ModuleListing>; skipped: SkippedFile[] }> {
  const { found, skipped } = await readModules(paths);
  const scopes = found.map(({ module }) => new Scope(module, 'imported'));
  const names = new Set(found.map(({ module }) => module.name));
  const builtIn = (await builtInModules()).filter(({ name }) => !names.has(name));
  const linker = new Linker([
    ...builtIn.map((module) => new Scope(module, 'built-in')),
    ...[...scopes].sort((a, b) => compareVersions(a.module, b.module)),
  ]);
  return { modules: listScopes(linker, scopes), skipped };
}

export function* listScopes(linker: Linker, scopes: readonly Scope[]): Iterable<ModuleListing> {
  for (const scope of scopes) {
    // Few modules are imported by others, so a scope made here can be collected as soon as it is listed.
    const objects = placedObjects(linker, new Scope(scope.module, scope.origin));
    const unresolved = scope.module.objects.length - objects.length;
    yield { name: scope.module.name, objects, unresolved, missingImports: linker.missingImports(scope) };
  }
}

function placedObjects(linker: Linker, { module, definitions }: Scope): ListedObject[] {
  const objects: ListedObject[] = [];
  for (const definition of definitions) {
    const oid = linker.oidOf(definition);
    if (oid !== null) objects.push({ module: module.name, name: definition.parsed.name, oid, kind: definition.kind });
  }
  return objects;
}
