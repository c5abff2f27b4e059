import { randomUUID } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { mkdir, mkdtemp, open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { readTextFile } from '#protocols/files/read-files.ts';
import { codeOf } from '#shared/errors.ts';
import { moduleKey } from './linker.ts';
import { PARSED_FORMAT, type ParsedModule } from './parsed.ts';
import { parseModules, type ModuleText } from './parser.ts';

interface CacheEntry {
  format: number;
  /** The source that it was parsed from. */
  stamp: string;
  module: ParsedModule;
}

const SOURCE_EXTENSION = '.mib';

function stampOf(file: string): string {
  const { size, mtimeMs } = statSync(file);
  return `${size} ${mtimeMs}`;
}

/**
 * Imported modules on disk: `sources/NAME.mib` is the truth, `parsed/NAME.json` a cache of it, and `revision` changes
 * with every edit. There is no shared index, so the command line and an engine can both write with no lock.
 */
export class MibStore {
  constructor(private readonly folder: string) {}

  async revision(): Promise<string> {
    return readFile(path.join(this.folder, 'revision'), 'utf8').catch(() => '');
  }

  async load(): Promise<ParsedModule[]> {
    const modules: ParsedModule[] = [];
    for (const key of this.#keys()) {
      const cached = await this.#cached(key);
      const module = cached?.format === PARSED_FORMAT ? cached.module : await this.#parseAgain(key, cached?.module);
      if (module) modules.push(module);
    }
    return modules;
  }

  async source(name: string): Promise<string | undefined> {
    return readFile(this.#sourcePath(moduleKey(name)), 'utf8').catch(() => undefined);
  }

  /** Everything is written aside first, so a full disk leaves the library as it was. */
  async save(modules: readonly ModuleText[]): Promise<void> {
    await mkdir(path.join(this.folder, 'sources'), { recursive: true });
    const staging = await mkdtemp(path.join(this.folder, 'staging-'));
    try {
      const staged = modules.map((each, index) => ({ ...each, file: path.join(staging, String(index)) }));
      for (const { file, text } of staged) await writeDurably(file, text);
      for (const { file, module } of staged) {
        const [key, stamp] = [moduleKey(module.name), stampOf(file)];
        await rename(file, this.#sourcePath(key));
        await this.#cache(key, stamp, module);
      }
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
    await this.#announce();
  }

  async remove(names: readonly string[]): Promise<void> {
    for (const key of names.map(moduleKey)) {
      await rm(this.#sourcePath(key), { force: true });
      await rm(this.#cachePath(key), { force: true });
    }
    await this.#announce();
  }

  #sourcePath(key: string): string {
    return path.join(this.folder, 'sources', key + SOURCE_EXTENSION);
  }

  #cachePath(key: string): string {
    return path.join(this.folder, 'parsed', `${key}.json`);
  }

  #keys(): string[] {
    try {
      const files = readdirSync(path.join(this.folder, 'sources')).filter((file) => file.endsWith(SOURCE_EXTENSION));
      return files.map((file) => path.basename(file, SOURCE_EXTENSION)).sort();
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return [];
      throw error;
    }
  }

  /** The entry for the source as it is now, in whatever format. */
  async #cached(key: string): Promise<CacheEntry | undefined> {
    try {
      const entry = JSON.parse(await readFile(this.#cachePath(key), 'utf8')) as CacheEntry;
      return entry.stamp === stampOf(this.#sourcePath(key)) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  async #parseAgain(key: string, earlier: ParsedModule | undefined): Promise<ParsedModule | undefined> {
    const file = this.#sourcePath(key);
    try {
      const stamp = stampOf(file);
      const module = parseModules(readTextFile(file), file)[0]?.module;
      if (!module) return undefined;
      // Warnings go on naming the file that was imported, unless other modules above this one made its lines differ.
      if (earlier && earlier.objects[0]?.line === module.objects[0]?.line) module.file = earlier.file;
      await this.#cache(key, stamp, module);
      return module;
    } catch {
      // It was removed a moment ago, or is damaged: either way it must not keep the other modules from loading.
      return undefined;
    }
  }

  /** A cache that cannot be written costs only time. */
  async #cache(key: string, stamp: string, module: ParsedModule): Promise<void> {
    const entry: CacheEntry = { format: PARSED_FORMAT, stamp, module };
    await replaceFile(this.#cachePath(key), JSON.stringify(entry)).catch(() => undefined);
  }

  async #announce(): Promise<void> {
    await replaceFile(path.join(this.folder, 'revision'), randomUUID());
  }
}

async function writeDurably(file: string, text: string): Promise<void> {
  const handle = await open(file, 'w');
  try {
    await handle.writeFile(text);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function replaceFile(file: string, text: string): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  try {
    await writeFile(draft, text);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
