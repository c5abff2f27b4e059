import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  randomBytes,
  sign,
  verify,
} from 'node:crypto';
import { invalid } from '#shared/errors.ts';

const CIPHER = 'aes-256-gcm';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
/** An X25519 key as SubjectPublicKeyInfo. */
const PUBLIC_KEY_BYTES = 44;
/** What comes before the seed of an Ed25519 key in PKCS #8 (RFC 8410 section 7). */
const SIGNING_KEY_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

/** In base64. */
export interface KeyPair {
  publicKey: string;
  privateKey: string;
}

export const newKey = () => randomBytes(KEY_BYTES);

export function newKeyPair(): KeyPair {
  const { publicKey, privateKey } = generateKeyPairSync('x25519');
  return {
    publicKey: publicKey.export({ type: 'spki', format: 'der' }).toString('base64'),
    privateKey: privateKey.export({ type: 'pkcs8', format: 'der' }).toString('base64'),
  };
}

/** Nobody can take a peer's id without its private key being the one that secrets are sealed for. */
export const fingerprintOf = (publicKey: string) => createHash('sha256').update(publicKey).digest('hex').slice(0, 24);

/** Keyed, so that a short community cannot be guessed from it. */
export const digestOf = (key: Buffer, value: unknown) =>
  createHmac('sha256', key).update(JSON.stringify(value)).digest('base64url').slice(0, 22);

/** It opens only with the same `context`, so it is of no use anywhere else. */
export function seal(key: Buffer, plain: Uint8Array, context: string): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(context));
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function unseal(key: Buffer, sealed: Uint8Array, context: string): Buffer {
  try {
    const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(context)).setAuthTag(sealed.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw invalid('The message is sealed under another key, or damaged.');
  }
}

function agreedKey(privateKey: string, publicKey: Buffer): Buffer {
  const secret = diffieHellman({
    privateKey: createPrivateKey({ key: Buffer.from(privateKey, 'base64'), type: 'pkcs8', format: 'der' }),
    publicKey: createPublicKey({ key: publicKey, type: 'spki', format: 'der' }),
  });
  return Buffer.from(hkdfSync('sha256', secret, '', 'nightjar location key', KEY_BYTES));
}

/** Seals a key for the holder of a private key, by an agreement with a pair that is used once. */
export function wrapKey(key: Buffer, publicKey: string): string {
  const once = newKeyPair();
  const sealed = seal(agreedKey(once.privateKey, Buffer.from(publicKey, 'base64')), key, publicKey);
  return Buffer.concat([Buffer.from(once.publicKey, 'base64'), sealed]).toString('base64');
}

export function unwrapKey(wrapped: string, { publicKey, privateKey }: KeyPair): Buffer {
  const bytes = Buffer.from(wrapped, 'base64');
  return unseal(
    agreedKey(privateKey, bytes.subarray(0, PUBLIC_KEY_BYTES)),
    bytes.subarray(PUBLIC_KEY_BYTES),
    publicKey,
  );
}

export interface Signer {
  /** In base64, as are signatures. */
  publicKey: string;
  sign(message: Uint8Array): string;
}

/** An X25519 key cannot sign, so an Ed25519 key is derived from it. */
export function signerFor({ privateKey }: KeyPair): Signer {
  const seed = Buffer.from(hkdfSync('sha256', privateKey, '', 'nightjar signing key', KEY_BYTES));
  const key = createPrivateKey({ key: Buffer.concat([SIGNING_KEY_PREFIX, seed]), type: 'pkcs8', format: 'der' });
  return {
    publicKey: createPublicKey(key).export({ type: 'spki', format: 'der' }).toString('base64'),
    sign: (message) => sign(null, message, key).toString('base64'),
  };
}

export function isSignedBy(publicKey: string, message: Uint8Array, signature: string): boolean {
  const key = { key: Buffer.from(publicKey, 'base64'), type: 'spki', format: 'der' } as const;
  return verify(null, message, key, Buffer.from(signature, 'base64'));
}
