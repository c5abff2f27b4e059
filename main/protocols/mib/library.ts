import type { FileSource } from '#protocols/files/read-files.ts';
import { notFound } from '#shared/errors.ts';
import type { MibImportReport, MibModuleSummary, MibNode } from '#shared/mib/types.ts';
import { inTurns } from '#shared/steps.ts';
import { builtInModules } from './built-in.ts';
import { summariesOf } from './describe.ts';
import { linkLayers, type GivenModules } from './layers.ts';
import { moduleKey } from './linker.ts';
import { listScopes, type ModuleListing } from './list-objects.ts';
import { MibLookup } from './lookup.ts';
import type { ParsedModule } from './parsed.ts';
import type { ModuleText } from './parser.ts';
import type { LinkedPlaces } from './places.ts';
import { compareVersions, readModules } from './read-modules.ts';
import { searchOids, searchWords } from './search.ts';
import { stampOfFolders, stampOfLibrary } from './stamps.ts';
import { MibStore } from './store.ts';
import { systemMibFolders } from './system-folders.ts';
import { writeIndex } from './tree-index.ts';
import type { MibTree } from './tree.ts';

export interface LibraryOptions {
  /** Imported modules live in its `mibs` folder. Without one, imports last as long as the library does. */
  dataFolder?: string;
  /** By default the system's MIB folders and MIBDIRS. Those that cannot be read are passed over. */
  systemFolders?: readonly string[];
}

/**
 * All the modules that the app knows: built-in, the system's, and imported, each overriding the one before.
 * It reads and links them all, so it belongs in a command or a worker; `openLookup` is for look-ups alone.
 */
export class MibLibrary extends MibLookup<LinkedPlaces> {
  #imported: ParsedModule[];
  #revision: string | undefined;
  #lastEdit: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly given: GivenModules,
    private readonly store: MibStore | undefined,
    {
      revision,
      imported,
      tree,
    }: { revision: string | undefined; imported: ParsedModule[]; tree: MibTree<LinkedPlaces> },
  ) {
    super(tree);
    [this.#revision, this.#imported] = [revision, imported];
  }

  static async open({ dataFolder, systemFolders = systemMibFolders() }: LibraryOptions = {}): Promise<MibLibrary> {
    const systemStamp = stampOfFolders(systemFolders);
    const system: ParsedModule[] = [];
    for (const folder of systemFolders) {
      const { found } = await readModules([folder]).catch(() => ({ found: [] }));
      for (const { module } of found) system.push(module);
    }
    const store = dataFolder === undefined ? undefined : new MibStore(dataFolder);
    const given = { builtIn: await builtInModules(), system: system.sort(compareVersions), systemStamp };
    const revision = await store?.revision();
    const imported = store?.load() ?? [];
    return new MibLibrary(given, store, { revision, imported, tree: await linkLayers(given, imported) });
  }

  /** Searches names, OIDs, module names and descriptions, in any letter case. The best matches come first. */
  search(query: string, limit = 100): MibNode[] {
    const text = query.trim();
    if (text === '') return [];
    const { tree } = this;
    const isOid = /^\.?\d+\.[\d.]*$/.test(text);
    const found = isOid ? searchOids(tree, text.replace(/^\./, ''), limit) : searchWords(tree, text, limit);
    const exact = this.#exactly(text);
    return exact ? [tree.node(exact), ...found.filter(({ oid }) => oid !== exact)].slice(0, limit) : found;
  }

  modules(): Promise<MibModuleSummary[]> {
    const { linker } = this.tree;
    return inTurns(summariesOf(linker, linker.scopes));
  }

  /** Every object of every module. */
  list(): Iterable<ModuleListing> {
    const { linker } = this.tree;
    return listScopes(linker, linker.scopes);
  }

  /** Imports files, folders and zips. With `dryRun`, gives the same report and changes nothing. */
  import(sources: readonly FileSource[], { dryRun = false } = {}): Promise<MibImportReport> {
    return this.#inTurn(async () => {
      const { found, skipped } = await readModules(sources);
      const chosen = chooseVersions(found, skipped);
      await this.#reload();
      const kept = this.#imported.filter(({ name }) => !chosen.has(moduleKey(name)));
      const imported = [...kept, ...[...chosen.values()].map(({ module }) => module)];
      const tree = await linkLayers(this.given, imported);
      const modules: MibImportReport['modules'] = [];
      const changed: ModuleText[] = [];
      const arrived = tree.linker.scopes.filter(({ module }) => chosen.has(moduleKey(module.name)));
      for (const summary of await inTurns(summariesOf(tree.linker, arrived))) {
        const arrival = chosen.get(moduleKey(summary.name));
        if (!arrival) continue;
        const outcome = await this.#outcomeOf(arrival);
        if (outcome !== 'unchanged') changed.push(arrival);
        modules.push({ ...summary, outcome });
      }
      if (!dryRun && changed.length > 0) {
        await this.store?.save(changed);
        [this.#imported, this.tree] = [imported, tree];
        this.#saveIndex();
      }
      return { modules, skipped };
    });
  }

  /** Removes imported modules: all of them, or none if one was never imported. */
  remove(names: readonly string[]): Promise<void> {
    return this.#inTurn(async () => {
      await this.#reload();
      const stranger = names.find((name) => !this.#isImported(name));
      if (stranger !== undefined) throw notFound(`${stranger} is not an imported module.`);
      await this.store?.remove(names);
      const keys = new Set(names.map(moduleKey));
      await this.#replaceImported(this.#imported.filter(({ name }) => !keys.has(moduleKey(name))));
      this.#saveIndex();
    });
  }

  /** Picks up imports and removals by other processes, and says whether it reloaded. Cheap enough to call each second. */
  refresh(): Promise<boolean> {
    return this.#inTurn(() => this.#reload());
  }

  /** Leaves an index for later look-ups, if it can, and returns it. */
  saveIndex(): Promise<Uint8Array> {
    return this.#inTurn(() => this.#saveIndex());
  }

  #saveIndex(): Uint8Array {
    const index = writeIndex(this.tree, stampOfLibrary(this.given.systemStamp, this.store?.known ?? new Map()));
    this.store?.saveIndex(index);
    return index;
  }

  /** The object that a search text names outright, if it does. */
  #exactly(text: string): string | undefined {
    try {
      return this.translate(text).match?.object.oid;
    } catch {
      return undefined;
    }
  }

  #isImported(name: string): boolean {
    return this.#imported.some((module) => moduleKey(module.name) === moduleKey(name));
  }

  async #outcomeOf({ module, text }: ModuleText): Promise<MibImportReport['modules'][number]['outcome']> {
    if (!this.#isImported(module.name)) return 'added';
    return (await this.store?.source(module.name)) === text ? 'unchanged' : 'replaced';
  }

  async #reload(): Promise<boolean> {
    const revision = await this.store?.revision();
    if (!this.store || revision === this.#revision) return false;
    await this.#replaceImported(this.store.load());
    this.#revision = revision;
    return true;
  }

  /** Look-ups go to the old tree until the new one is whole. */
  async #replaceImported(modules: ParsedModule[]): Promise<void> {
    this.tree = await linkLayers(this.given, modules);
    this.#imported = modules;
  }

  #inTurn<Result>(edit: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#lastEdit.then(edit);
    this.#lastEdit = result.catch(() => undefined);
    return result;
  }
}

/** One version of each module; the others are added to `skipped`. */
function chooseVersions(found: ModuleText[], skipped: MibImportReport['skipped']): Map<string, ModuleText> {
  const chosen = new Map<string, ModuleText>();
  for (const candidate of found.sort((a, b) => compareVersions(b.module, a.module))) {
    const { name, file, objects, types } = candidate.module;
    const rival = chosen.get(moduleKey(name))?.module;
    if (rival) skipped.push({ name: file, why: `${name} is taken from ${rival.file}, which is at least as new.` });
    else if (objects.length + types.length === 0)
      skipped.push({ name: file, why: `${name} defines no objects or types.` });
    else chosen.set(moduleKey(name), candidate);
  }
  return chosen;
}
