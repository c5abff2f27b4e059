import { inTurns } from '#shared/steps.ts';
import { Linker, moduleKey } from './linker.ts';
import type { ParsedModule } from './parsed.ts';
import { LinkedPlaces } from './places.ts';
import { Scope } from './scope.ts';
import { MibTree } from './tree.ts';

/** The modules that are there without being imported. */
export interface GivenModules {
  builtIn: readonly ParsedModule[];
  system: readonly ParsedModule[];
  /** Of the system's folders, before they were read. */
  systemStamp: string;
}

/** One tree of the built-in, the system's and the imported modules, each overriding the one before. */
export async function linkLayers(
  { builtIn, system }: GivenModules,
  imported: readonly ParsedModule[],
): Promise<MibTree<LinkedPlaces>> {
  const layers = [
    ['built-in', builtIn],
    ['system', system],
    ['imported', [...imported].sort((a, b) => (a.name < b.name ? -1 : 1))],
  ] as const;
  const scopes = new Map<string, Scope>();
  for (const [origin, modules] of layers) {
    for (const module of modules) {
      // Other compilers ship stubs of the base modules, which must not hide the real ones.
      const isStub = module.objects.length + module.types.length === 0 && scopes.has(moduleKey(module.name));
      if (!isStub) scopes.set(moduleKey(module.name), new Scope(module, origin));
    }
  }
  const linker = new Linker([...scopes.values()]);
  return new MibTree(linker, await inTurns(LinkedPlaces.link(linker, new Set(builtIn.map(({ name }) => name)))));
}
