import { unzipSync } from 'fflate';

export interface ZipEntry {
  name: string;
  /** Its place in the zip's directory, since two may have one name. */
  position: number;
  /** An entry is inflated into a buffer of its declared size, so this bounds the memory that it takes. */
  sizeBytes: number;
}

const BYTES_AT_A_TIME = 1024 * 1024;

/** The files in a zip, in order of name. Nothing is inflated. */
export function entriesOf(zip: Uint8Array): ZipEntry[] {
  const entries: ZipEntry[] = [];
  unzipSync(zip, {
    filter({ name, size, originalSize }) {
      entries.push({ name, position: entries.length, sizeBytes: Math.max(size, originalSize) });
      return false;
    },
  });
  return entries.filter(({ name }) => !name.endsWith('/')).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Inflates a few entries at a time, so that a vendor's whole zip takes neither the thread nor the memory at once. */
export function* inflate(zip: Uint8Array, entries: readonly ZipEntry[]): Generator<[name: string, Uint8Array]> {
  const wanted = new Set<number>();
  let wantedBytes = 0;
  for (const entry of entries) {
    wanted.add(entry.position);
    if ((wantedBytes += entry.sizeBytes) < BYTES_AT_A_TIME && entry !== entries.at(-1)) continue;
    let position = 0;
    const inflated = unzipSync(zip, { filter: () => wanted.delete(position++) });
    yield* Object.entries(inflated).sort(([a], [b]) => (a < b ? -1 : 1));
    wantedBytes = 0;
  }
}
