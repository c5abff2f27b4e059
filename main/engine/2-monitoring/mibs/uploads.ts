import { randomUUID } from 'node:crypto';
import { FILE_LIMITS, formatLimit } from '#protocols/files/limits.ts';
import type { UploadedFile } from '#shared/api/mibs.ts';
import { MINUTE } from '#shared/duration.ts';
import { invalid, notFound } from '#shared/errors.ts';

const KEPT_MS = 30 * MINUTE;

/** Its bytes are in shared memory, so that handing them to a worker copies nothing. */
export interface SharedFile {
  name: string;
  bytes: Uint8Array;
}

interface Upload {
  files: SharedFile[];
  sizeBytes: number;
  expiry: NodeJS.Timeout;
}

export const decodeUpload = ({ name, base64 }: UploadedFile) => ({ name, bytes: Buffer.from(base64, 'base64') });

function toSharedFile({ name, base64 }: UploadedFile): SharedFile {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(base64, 'base64')));
  return { name, bytes: bytes.subarray(0, bytes.write(base64, 'base64')) };
}

/** Files that wait between a preview and an import. They arrive in parts, as a vendor's folder outgrows one request. */
export class Uploads {
  readonly #uploads = new Map<string, Upload>();

  add(files: readonly UploadedFile[], id = this.#begin()): string {
    const upload = this.#upload(id);
    for (const file of files.map(toSharedFile)) {
      upload.files.push(file);
      upload.sizeBytes += file.bytes.length;
    }
    const heldBytes = [...this.#uploads.values()].reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
    if (heldBytes <= FILE_LIMITS.totalBytes) return id;
    this.discard(id);
    throw invalid(`The files come to more than ${formatLimit(FILE_LIMITS.totalBytes)}. Choose fewer at a time.`);
  }

  files(id: string): SharedFile[] {
    return this.#upload(id).files;
  }

  discard(id: string): undefined {
    clearTimeout(this.#uploads.get(id)?.expiry);
    this.#uploads.delete(id);
  }

  #begin(): string {
    const id = randomUUID();
    this.#uploads.set(id, { files: [], sizeBytes: 0, expiry: setTimeout(() => this.discard(id), KEPT_MS).unref() });
    return id;
  }

  #upload(id: string): Upload {
    const upload = this.#uploads.get(id);
    if (!upload) throw notFound('The engine no longer holds these files. Choose them again.');
    return upload;
  }
}
