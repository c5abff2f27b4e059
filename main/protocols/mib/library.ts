import path from 'node:path';
import type { FileSource } from '#protocols/files/read-files.ts';
import { invalid, notFound } from '#shared/errors.ts';
import type { MibImportReport, MibMatch, MibModuleSummary, MibNode, MibObject } from '#shared/mib/types.ts';
import { isNumericOid, parentOid, parseOid } from '#shared/snmp/oid.ts';
import { inTurns } from '#shared/steps.ts';
import { builtInModules } from './built-in.ts';
import { summariesOf } from './describe.ts';
import { linkLayers, type GivenModules } from './layers.ts';
import { moduleKey } from './linker.ts';
import { listScopes, type ModuleListing } from './list-objects.ts';
import type { ParsedModule } from './parsed.ts';
import type { ModuleText } from './parser.ts';
import { compareVersions, readModules } from './read-modules.ts';
import type { Definition, Scope } from './scope.ts';
import { searchOids, searchWords } from './search.ts';
import { MibStore } from './store.ts';
import { systemMibFolders } from './system-folders.ts';
import type { MibTree } from './tree.ts';

export interface LibraryOptions {
  /** Imported modules live in its `mibs` folder. Without one, imports last as long as the library does. */
  dataFolder?: string;
  /** By default the system's MIB folders and MIBDIRS. Those that cannot be read are passed over. */
  systemFolders?: readonly string[];
}

const SYMBOLIC = /^(?:([\w-]+)::)?\.?(?:[\w-]+\.)*?([\w-]*[a-z][\w-]*)((?:\.\d+)*)$/i;
const MAX_NAME_LENGTH = 2048;

/**
 * All the modules that the app knows: built-in, the system's, and imported, each overriding the one before.
 * Look-ups are synchronous, and their results are shared: do not change them.
 */
export class MibLibrary {
  #imported: ParsedModule[];
  #revision: string | undefined;
  #tree: MibTree;
  #lastEdit: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly given: GivenModules,
    private readonly store: MibStore | undefined,
    { revision, imported, tree }: { revision: string | undefined; imported: ParsedModule[]; tree: MibTree },
  ) {
    [this.#revision, this.#imported, this.#tree] = [revision, imported, tree];
  }

  static async open({ dataFolder, systemFolders = systemMibFolders() }: LibraryOptions = {}): Promise<MibLibrary> {
    const system: ParsedModule[] = [];
    for (const folder of systemFolders) {
      const { found } = await readModules([folder]).catch(() => ({ found: [] }));
      for (const { module } of found) system.push(module);
    }
    const store = dataFolder === undefined ? undefined : new MibStore(path.join(dataFolder, 'mibs'));
    const given = { builtIn: await builtInModules(), system: system.sort(compareVersions) };
    const revision = await store?.revision();
    const imported = (await store?.load()) ?? [];
    return new MibLibrary(given, store, { revision, imported, tree: await linkLayers(given, imported) });
  }

  /**
   * The OID for `IF-MIB::ifDescr.3`, `ifDescr.3`, `system.sysName.0` or `.1.3.6.1`, with no leading dot.
   * Throws `not-found` for an unknown name and `invalid` for anything else.
   */
  resolve(text: string): string {
    return this.#read(text).oid;
  }

  /** The nearest named object at or above a numeric OID, and the instance below it. */
  lookup(oid: string): MibMatch | undefined {
    const tree = this.#tree;
    const whole = oid.startsWith('.') ? oid.slice(1) : oid;
    let prefix = whole;
    while (!tree.byOid.has(prefix) && prefix.includes('.')) prefix = parentOid(prefix);
    if (!tree.has(prefix) || prefix === '') return undefined;
    return matchOf(tree.object(prefix), whole);
  }

  /** As `lookup`, for anything that `resolve` reads. A name gives the object of that name, where several share its OID. */
  translate(text: string): { oid: string; match: MibMatch | undefined } {
    const { oid, definition } = this.#read(text);
    const match = this.lookup(oid);
    const isRival = definition?.oid && definition.oid === match?.object.oid;
    return { oid, match: isRival ? matchOf(this.#tree.object(match.object.oid, definition), oid) : match };
  }

  /** `IF-MIB::ifDescr.3`, or the OID itself if nothing above it has a name. */
  nameOf(oid: string): string {
    return this.lookup(oid)?.qualifiedName ?? oid;
  }

  /** The definition at exactly this numeric OID. */
  object(oid: string): MibObject | undefined {
    return oid !== '' && this.#tree.has(oid) ? this.#tree.object(oid) : undefined;
  }

  /** The nodes one arc below a numeric OID, in order; with no OID, the roots. */
  children(oid = ''): MibNode[] {
    return this.#tree.children(oid);
  }

  /** Searches names, OIDs, module names and descriptions, in any letter case. The best matches come first. */
  search(query: string, limit = 100): MibNode[] {
    const text = query.trim();
    if (text === '') return [];
    const tree = this.#tree;
    const isOid = /^\.?\d+\.[\d.]*$/.test(text);
    const found = isOid ? searchOids(tree, text.replace(/^\./, ''), limit) : searchWords(tree, text, limit);
    const exact = this.#exactly(text);
    return exact ? [tree.node(exact), ...found.filter(({ oid }) => oid !== exact)].slice(0, limit) : found;
  }

  modules(): Promise<MibModuleSummary[]> {
    const { linker } = this.#tree;
    return inTurns(summariesOf(linker, linker.scopes));
  }

  /** Every object of every module. */
  list(): Iterable<ModuleListing> {
    const { linker } = this.#tree;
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
        [this.#imported, this.#tree] = [imported, tree];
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
    });
  }

  /** Picks up imports and removals by other processes, and says whether it reloaded. Cheap enough to call each second. */
  refresh(): Promise<boolean> {
    return this.#inTurn(() => this.#reload());
  }

  #read(input: string): { oid: string; definition?: Definition } {
    const text = input.trim();
    if (isNumericOid(text)) return { oid: parseOid(text) };
    const [, moduleName, name, suffix = ''] = (text.length <= MAX_NAME_LENGTH && SYMBOLIC.exec(spellOut(text))) || [];
    if (!name) throw invalid(`"${input}" is neither an OID nor a name such as IF-MIB::ifDescr.3.`);
    const tree = this.#tree;
    const scope = moduleName ? tree.linker.scope(moduleName) : undefined;
    if (moduleName && !scope) throw notFound(`The module ${moduleName} is not loaded. Import it first.`);
    const definition = tree.named(name, scope);
    const oid = definition?.oid ?? tree.rootNamed(name);
    if (oid) return { oid: parseOid(oid + suffix), definition };
    throw notFound(this.#whyUnknown(name, scope));
  }

  #whyUnknown(name: string, scope: Scope | undefined): string {
    const { linker } = this.#tree;
    const definer = (scope ? [scope] : linker.scopes).find(({ objects }) => objects.has(name));
    if (!definer) return scope ? `${scope.module.name} does not define ${name}.` : `No loaded module defines ${name}.`;
    const missing = linker.missingImports(definer);
    const cause = missing.length > 0 ? `needs ${missing.join(', ')}` : 'builds on a name that has no OID';
    return `${name} has no OID yet, because ${definer.module.name} ${cause}.`;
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
    await this.#replaceImported(await this.store.load());
    this.#revision = revision;
    return true;
  }

  /** Look-ups go to the old tree until the new one is whole. */
  async #replaceImported(modules: ParsedModule[]): Promise<void> {
    this.#tree = await linkLayers(this.given, modules);
    this.#imported = modules;
  }

  #inTurn<Result>(edit: () => Promise<Result>): Promise<Result> {
    const result = this.#lastEdit.then(edit);
    this.#lastEdit = result.catch(() => undefined);
    return result;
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
