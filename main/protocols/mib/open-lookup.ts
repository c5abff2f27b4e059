import { MibLookup } from './lookup.ts';
import { stampOfFolders, stampOfLibrary } from './stamps.ts';
import { MibStore } from './store.ts';
import { systemMibFolders } from './system-folders.ts';
import { readIndex } from './tree-index.ts';
import type { MibTree } from './tree.ts';

/** The tree of the store's index, unless a module or a system folder has changed since that was written. */
export function indexedTree(store: MibStore, systemFolders = systemMibFolders()): MibTree | undefined {
  const bytes = store.index();
  if (!bytes) return undefined;
  const { stamp, tree } = readIndex(bytes, (name) => store.read(name));
  return stamp === stampOfLibrary(stampOfFolders(systemFolders), store.stamps()) ? tree : undefined;
}

/** For a command that only looks things up. Without a current index it links the library, and leaves one. */
export async function openLookup(options: { dataFolder: string; systemFolders?: string[] }): Promise<MibLookup> {
  const tree = indexedTree(new MibStore(options.dataFolder), options.systemFolders);
  if (tree) return new MibLookup(tree);
  const { MibLibrary } = await import('./library.ts');
  const library = await MibLibrary.open(options);
  await library.saveIndex();
  return library;
}
