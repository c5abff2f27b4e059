import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync, type Stats } from 'node:fs';
import path from 'node:path';
import { codeOf, invalid, messageOf } from '#shared/errors.ts';
import { countOf } from '#shared/text.ts';
import { decodeText, looksBinary } from './decode-text.ts';
import { FILE_LIMITS, formatLimit, type FileLimits } from './limits.ts';
import type { ZipEntry } from './zip.ts';

/** A path to a file, folder or zip, or a file that is already in memory, such as one dropped on the window. */
export type FileSource = string | { name: string; bytes: Uint8Array };

export interface TextFile {
  /** Its path; for an entry of a zip, the zip's path and then the entry's. */
  name: string;
  text: string;
}

export interface SkippedFile {
  name: string;
  why: string;
}

interface FileBytes {
  name: string;
  bytes: Buffer;
}

type Found = AsyncGenerator<FileBytes | SkippedFile>;

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'You have no permission to read it.',
  EPERM: 'You have no permission to read it.',
  ELOOP: 'It is a link that leads back to itself.',
};
const NOT_TEXT = 'It is not a text file.';

const reasonOf = (error: unknown) => REASONS[codeOf(error) ?? ''] ?? messageOf(error);
const tooLarge = (limitBytes: number) => `It is larger than the limit of ${formatLimit(limitBytes)}.`;
const isZip = (bytes: Uint8Array) => bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
/** What version control, editors and macOS leave beside people's files. */
const isClutter = (name: string) => /(^|\/)(\.[^./]|__MACOSX(\/|$))/.test(name);

/** The text of one file. Throws `invalid`, naming the file, if it cannot be read, is too large or is not text. */
export function readTextFile(source: FileSource, limitBytes = FILE_LIMITS.fileBytes): string {
  const name = typeof source === 'string' ? source : source.name;
  try {
    const text = decodeText(bytesOf(source, limitBytes));
    if (looksBinary(text)) throw new Error(NOT_TEXT);
    return text;
  } catch (error) {
    throw invalid(`Cannot read ${name}. ${reasonOf(error)}`);
  }
}

/**
 * Every text file in these files, folders and zips, one at a time and in order of name, and every file that was
 * skipped. Throws `invalid` if a path that was given cannot be read, or when a limit on the whole is passed.
 */
export async function* readTextFiles(sources: readonly FileSource[], limits?: Partial<FileLimits>) {
  for await (const file of readFiles(sources, limits)) yield textFileOf(file);
}

function textFileOf(file: FileBytes | SkippedFile): TextFile | SkippedFile {
  if ('why' in file) return file;
  const text = decodeText(file.bytes);
  return looksBinary(text) ? { name: file.name, why: NOT_TEXT } : { name: file.name, text };
}

/** As `readTextFiles`, but not decoded. A file's bytes are overwritten by the next file's. */
async function* readFiles(sources: readonly FileSource[], limits: Partial<FileLimits> = {}): Found {
  const reading = new FileWalker({ ...FILE_LIMITS, ...limits });
  for (const source of sources) {
    yield* typeof source === 'string' ? reading.path(source, 0) : reading.content(source.name, source.bytes, 0);
  }
}

function bytesOf(source: FileSource, limitBytes: number): Uint8Array {
  if (typeof source !== 'string') {
    if (source.bytes.length > limitBytes) throw new Error(tooLarge(limitBytes));
    return source.bytes;
  }
  checkFile(statSync(source), limitBytes);
  return readFileSync(source);
}

function checkFile(stats: Stats, limitBytes: number): void {
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'It is a folder.' : 'It is not an ordinary file.');
  if (stats.size > limitBytes) throw new Error(tooLarge(limitBytes));
}

class FileWalker {
  #files = 0;
  #bytes = 0;
  /** One for every file, since fresh memory costs more than the reading does. */
  #buffer = Buffer.alloc(0);
  /** By real path, so that links cannot lead in a circle. */
  readonly #foldersSeen = new Set<string>();

  constructor(private readonly limits: FileLimits) {}

  async *path(name: string, depth: number): Found {
    let content: string[] | Uint8Array;
    try {
      const stats = statSync(name);
      content = stats.isDirectory() ? this.#entriesOf(name, depth) : this.#read(name, stats);
    } catch (error) {
      if (depth === 0) throw invalid(`Cannot read ${name}. ${reasonOf(error)}`);
      yield { name, why: reasonOf(error) };
      return;
    }
    if (Array.isArray(content)) for (const entry of content) yield* this.path(path.join(name, entry), depth + 1);
    else yield* this.content(name, content, 0);
  }

  async *content(name: string, bytes: Uint8Array, zipDepth: number): Found {
    if (zipDepth === 0) this.#count(bytes.length);
    if (bytes.length > this.limits.fileBytes) yield { name, why: tooLarge(this.limits.fileBytes) };
    else if (isZip(bytes)) yield* this.#zip(name, bytes, zipDepth + 1);
    else yield { name, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) };
  }

  #read(file: string, stats: Stats): Uint8Array {
    checkFile(stats, this.limits.fileBytes);
    if (stats.size > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(2 * stats.size);
    const descriptor = openSync(file, 'r');
    try {
      let length = 0;
      for (let count = 1; count > 0 && length < stats.size; length += count) {
        count = readSync(descriptor, this.#buffer, length, stats.size - length, null);
      }
      return this.#buffer.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  }

  #entriesOf(folder: string, depth: number): string[] {
    if (depth > this.limits.folderDepth) throw new Error(`It is more than ${this.limits.folderDepth} folders deep.`);
    const real = realpathSync(folder);
    if (this.#foldersSeen.has(real)) return [];
    this.#foldersSeen.add(real);
    return readdirSync(folder)
      .filter((entry) => !isClutter(entry))
      .sort();
  }

  async *#zip(name: string, bytes: Uint8Array, depth: number): Found {
    if (depth > this.limits.zipDepth) {
      yield { name, why: `It is more than ${countOf(this.limits.zipDepth, 'zip')} deep.` };
      return;
    }
    const { entriesOf, inflate } = await import('./zip.ts');
    try {
      const fitting: ZipEntry[] = [];
      for (const entry of entriesOf(bytes).filter((each) => !isClutter(each.name))) {
        const fits = entry.sizeBytes <= this.limits.fileBytes;
        this.#count(fits ? entry.sizeBytes : 0);
        if (fits) fitting.push(entry);
        else yield { name: `${name}/${entry.name}`, why: tooLarge(this.limits.fileBytes) };
      }
      for (const [entry, content] of inflate(bytes, fitting)) yield* this.content(`${name}/${entry}`, content, depth);
    } catch (error) {
      if (codeOf(error) === 'invalid') throw error;
      yield { name, why: `The zip is damaged, encrypted or packed in an unusual way (${messageOf(error)}).` };
    }
  }

  #count(bytes: number): void {
    const { files, totalBytes } = this.limits;
    if (++this.#files > files) throw invalid(`There are more than ${countOf(files, 'file')}. Choose fewer at a time.`);
    if ((this.#bytes += bytes) > totalBytes) {
      throw invalid(`The files come to more than ${formatLimit(totalBytes)} once unpacked. Choose fewer at a time.`);
    }
  }
}
