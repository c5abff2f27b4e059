import { MAX_UPLOAD_BYTES } from '#shared/limits.ts';
import type { MibImportReport } from '#shared/mib/types.ts';
import { base64Of, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

/** Small enough that the engine takes a part in without keeping polls waiting. */
const PART_BYTES = 4 * 1024 * 1024;
const PART_FILES = 200;

function* partsOf(files: readonly ChosenFile[]): Generator<ChosenFile[]> {
  let [part, bytes]: [ChosenFile[], number] = [[], 0];
  for (const chosen of files) {
    if (part.length > 0 && (bytes + chosen.file.size > PART_BYTES || part.length === PART_FILES)) {
      yield part;
      [part, bytes] = [[], 0];
    }
    part.push(chosen);
    bytes += chosen.file.size;
  }
  yield part;
}

/** Adds files to an upload, and tells `onSent` how many have gone. Resolves to those that could not be sent. */
export async function upload(
  uploadId: string,
  chosen: readonly ChosenFile[],
  signal: AbortSignal,
  onSent: (count: number) => void,
): Promise<MibImportReport['skipped']> {
  const skipped: MibImportReport['skipped'] = [];
  async function encode({ path: name, file }: ChosenFile) {
    const isTooLarge = file.size > MAX_UPLOAD_BYTES;
    const base64 = isTooLarge ? null : await base64Of(file).catch(() => null);
    if (base64 !== null) return [{ name, base64 }];
    skipped.push({
      name,
      why: isTooLarge ? `It is larger than the limit of ${MAX_UPLOAD_BYTES >> 20} MB.` : 'It cannot be read.',
    });
    return [];
  }
  let sent = 0;
  for (const part of partsOf(chosen)) {
    await engine.call('mibs.upload', { uploadId, files: (await Promise.all(part.map(encode))).flat() }, { signal });
    onSent((sent += part.length));
  }
  return skipped;
}
