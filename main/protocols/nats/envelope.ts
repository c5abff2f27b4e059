/** Every message is one byte of version and then gzipped JSON, which is sealed where it may hold a secret. */
import { gunzipSync, gzipSync } from 'node:zlib';
import type { z } from 'zod';
import { checked } from '#shared/checked.ts';
import { invalid } from '#shared/errors.ts';
import { seal, unseal } from './sealing.ts';

const MESSAGE_VERSION = 1;
const MAX_OPENED_BYTES = 32 << 20;

interface Sealing {
  key: Buffer;
  subject: string;
}

export function pack(message: unknown, sealing?: Sealing): Buffer {
  const body = gzipSync(JSON.stringify(message), { level: 1 });
  return Buffer.concat([Buffer.of(MESSAGE_VERSION), sealing ? seal(sealing.key, body, sealing.subject) : body]);
}

export const checkedMessage = <Schema extends z.ZodType>(schema: Schema, value: unknown) =>
  checked(schema, value, (path, complaint) => `The message does not fit its schema at "${path}": ${complaint}.`);

function readJson(body: Uint8Array): unknown {
  try {
    return JSON.parse(gunzipSync(body, { maxOutputLength: MAX_OPENED_BYTES }).toString());
  } catch {
    throw invalid('The message is damaged, or too large.');
  }
}

/** The message as it was sent, before any schema has filled in a default. */
export function open(bytes: Uint8Array, sealing?: Sealing): unknown {
  if (bytes[0] !== MESSAGE_VERSION) {
    throw invalid(
      `The message is of version ${bytes[0] ?? 0}, and this Nightjar reads ${MESSAGE_VERSION}. Run the same release on both sides.`,
    );
  }
  return readJson(sealing ? unseal(sealing.key, bytes.subarray(1), sealing.subject) : bytes.subarray(1));
}

export const unpack = <Schema extends z.ZodType>(schema: Schema, bytes: Uint8Array, sealing?: Sealing) =>
  checkedMessage(schema, open(bytes, sealing));
