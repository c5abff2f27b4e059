import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { mkdir, mkdtemp, open, readFile, rm } from 'node:fs/promises';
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
/** Files that are synced together share the wait for the disk. */
const FILES_AT_ONCE = 32;
const CHECKSUM_BYTES = 4;

// Loading node:crypto for these two would cost a look-up more than all its own work.
const uniqueName = () => `${Date.now()}-${process.pid}-${Math.random().toString(36).slice(2)}`;

/** FNV-1a, a word at a time. */
function checksumOf(bytes: Uint8Array): Buffer {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [sum, at] = [bytes.length, 0];
  for (const last = bytes.length - 4; at <= last; at += 4) sum = Math.imul(sum ^ words.getInt32(at, true), 0x01000193);
  for (const byte of bytes.subarray(at)) sum = Math.imul(sum ^ byte, 0x01000193);
  return Buffer.from(Int32Array.of(sum).buffer);
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs}` : '';
}

/**
 * Imported modules on disk: `sources/NAME.mib` is the truth, `parsed/` holds caches of it, and `revision` changes with
 * every edit. Each cache says what it was made from, so the command line and an engine can both write with no lock.
 */
export class MibStore {
  /** The stamps of the sources as this object last loaded or saved them. */
  known = new Map<string, string>();
  readonly #folder: string;

  constructor(private readonly dataFolder: string) {
    this.#folder = path.join(dataFolder, 'mibs');
  }

  async revision(): Promise<string> {
    return readFile(path.join(this.#folder, 'revision'), 'utf8').catch(() => '');
  }

  /** Those of the sources as they are now, by key. */
  stamps(): Map<string, string> {
    return new Map(this.#keys().map((key) => [key, stampOf(this.#sourcePath(key))]));
  }

  load(): ParsedModule[] {
    this.known = this.stamps();
    return [...this.known.keys()].flatMap((key) => this.read(key) ?? []);
  }

  read(name: string): ParsedModule | undefined {
    const key = moduleKey(name);
    const cached = this.#cached(key);
    return cached?.format === PARSED_FORMAT ? cached.module : this.#parseAgain(key, cached?.module);
  }

  async source(name: string): Promise<string | undefined> {
    return readFile(this.#sourcePath(moduleKey(name)), 'utf8').catch(() => undefined);
  }

  /** Everything is written aside first, so a full disk leaves the library as it was. */
  async save(modules: readonly ModuleText[]): Promise<void> {
    await mkdir(path.join(this.#folder, 'sources'), { recursive: true });
    const staging = await mkdtemp(path.join(this.#folder, 'staging-'));
    try {
      const staged = modules.map((each, index) => ({ ...each, file: path.join(staging, String(index)) }));
      for (let at = 0; at < staged.length; at += FILES_AT_ONCE)
        await Promise.all(staged.slice(at, at + FILES_AT_ONCE).map(({ file, text }) => writeDurably(file, text)));
      for (const { file, module } of staged) {
        const [key, stamp] = [moduleKey(module.name), stampOf(file)];
        renameSync(file, this.#sourcePath(key));
        this.known.set(key, stamp);
        this.#cache(key, stamp, module);
      }
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
    this.#announce();
  }

  async remove(names: readonly string[]): Promise<void> {
    for (const key of names.map(moduleKey)) {
      await rm(this.#sourcePath(key), { force: true });
      await rm(this.#cachePath(key), { force: true });
      this.known.delete(key);
    }
    this.#announce();
  }

  /** What `saveIndex` was last given, if it is whole. */
  index(): Uint8Array | undefined {
    try {
      const file = readFileSync(this.#indexPath());
      const bytes = file.subarray(CHECKSUM_BYTES);
      return file.subarray(0, CHECKSUM_BYTES).equals(checksumOf(bytes)) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  /** A look-up makes no data folder. */
  saveIndex(bytes: Uint8Array): void {
    if (stampOf(this.dataFolder)) writeCache(this.#indexPath(), Buffer.concat([checksumOf(bytes), bytes]));
  }

  #sourcePath(key: string): string {
    return path.join(this.#folder, 'sources', key + SOURCE_EXTENSION);
  }

  #cachePath(key: string): string {
    return path.join(this.#folder, 'parsed', `${key}.json`);
  }

  #indexPath(): string {
    return path.join(this.#folder, 'parsed', 'index');
  }

  #keys(): string[] {
    try {
      const files = readdirSync(path.join(this.#folder, 'sources')).filter((file) => file.endsWith(SOURCE_EXTENSION));
      return files.map((file) => path.basename(file, SOURCE_EXTENSION)).sort();
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return [];
      throw error;
    }
  }

  /** The entry for the source as it is now, in whatever format. */
  #cached(key: string): CacheEntry | undefined {
    try {
      const entry = JSON.parse(readFileSync(this.#cachePath(key), 'utf8')) as CacheEntry;
      return entry.stamp === stampOf(this.#sourcePath(key)) ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  #parseAgain(key: string, earlier: ParsedModule | undefined): ParsedModule | undefined {
    const file = this.#sourcePath(key);
    try {
      const stamp = stampOf(file);
      const module = parseModules(readTextFile(file), file)[0]?.module;
      if (!module) return undefined;
      // Warnings go on naming the file that was imported, unless other modules above this one made its lines differ.
      if (earlier && earlier.objects[0]?.line === module.objects[0]?.line) module.file = earlier.file;
      this.#cache(key, stamp, module);
      return module;
    } catch {
      // It was removed a moment ago, or is damaged: either way it must not keep the other modules from loading.
      return undefined;
    }
  }

  #cache(key: string, stamp: string, module: ParsedModule): void {
    const entry: CacheEntry = { format: PARSED_FORMAT, stamp, module };
    writeCache(this.#cachePath(key), JSON.stringify(entry));
  }

  #announce(): void {
    replaceFile(path.join(this.#folder, 'revision'), uniqueName());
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

function replaceFile(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${uniqueName()}.tmp`;
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(draft, content);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

function writeCache(file: string, content: string | Uint8Array): void {
  try {
    replaceFile(file, content);
  } catch {
    // A cache that cannot be written costs only time.
  }
}
