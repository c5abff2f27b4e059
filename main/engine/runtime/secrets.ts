import { createCipheriv, createDecipheriv, randomBytes, randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import path from 'node:path';
import type { EngineStatus } from '#shared/api/engine.ts';
import { invalid, messageOf, unavailable } from '#shared/errors.ts';
import { syncToDisk } from './database-files.ts';
import type { Database } from './database.ts';
import type { Keychain } from './keychain.ts';

const CIPHER = 'aes-256-gcm';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const ACCOUNT_FACT = 'keychainAccount';

/**
 * Encrypts secrets under a master key from the keychain or, failing that, an owner-only file.
 * A key that cannot be read is never replaced: what it sealed opens again once it is back.
 */
export class Secrets {
  readonly #keyFile: string;
  #keychainKey: Buffer | undefined;
  #fileKey: Buffer | undefined;
  #keychainProblem: string | undefined;
  #locked = false;

  private constructor(dataFolder: string) {
    this.#keyFile = path.join(dataFolder, 'master.key');
    if (!existsSync(this.#keyFile)) return;
    this.#fileKey = Buffer.from(readFileSync(this.#keyFile, 'utf8'), 'base64');
    if (this.#fileKey.length !== KEY_BYTES) throw invalid(`${this.#keyFile} is damaged. Restore it, or move it away.`);
  }

  /** With no `keychain`, a new key goes to the file. */
  static async open(dataFolder: string, database: Database, keychain: Keychain | null): Promise<Secrets> {
    const secrets = new Secrets(dataFolder);
    const account = database.readFact(ACCOUNT_FACT);
    try {
      if (typeof account === 'string') await secrets.#readKeychain(keychain, account);
      else if (keychain && !secrets.#fileKey) await secrets.#createInKeychain(keychain, database);
    } catch (error) {
      secrets.#keychainProblem = messageOf(error);
      secrets.#locked = typeof account === 'string';
    }
    return secrets;
  }

  get storage(): Pick<EngineStatus, 'keyStorage' | 'keyStorageDetail'> {
    if (this.#keychainKey) return { keyStorage: 'keychain', keyStorageDetail: "The key is in the system's keychain." };
    const inFile = `${this.#keyFile}, which only its owner can read.`;
    if (this.#locked) {
      const keyStorageDetail =
        `The key cannot be read from the keychain (${this.#keychainProblem}). Unlock the keychain and restart ` +
        `Nightjar, or enter the secrets again; those go under a key in ${inFile}`;
      return { keyStorage: 'locked', keyStorageDetail };
    }
    const why = this.#keychainProblem ? `There is no usable keychain (${this.#keychainProblem}). ` : '';
    return { keyStorage: 'file', keyStorageDetail: `${why}The key is in ${inFile}` };
  }

  seal(value: unknown): Uint8Array {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#keychainKey ?? (this.#fileKey ??= this.#createFileKey()), nonce);
    return Buffer.concat([nonce, cipher.update(JSON.stringify(value)), cipher.final(), cipher.getAuthTag()]);
  }

  unseal(sealed: Uint8Array): unknown {
    for (const key of [this.#keychainKey, this.#fileKey]) {
      if (!key) continue;
      const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
      try {
        const plain = Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
        return JSON.parse(plain.toString());
      } catch {
        // Sealed under the other key, or one that is gone.
      }
    }
    throw unavailable('The key to this secret is out of reach. Unlock the keychain and restart, or enter it again.');
  }

  async #readKeychain(keychain: Keychain | null, account: string): Promise<void> {
    if (!keychain) throw new Error('its use is switched off');
    const stored = await keychain.read(account);
    if (!stored) throw new Error('it holds no key for this data folder');
    this.#keychainKey = Buffer.from(stored, 'base64');
  }

  async #createInKeychain(keychain: Keychain, database: Database): Promise<void> {
    const account = randomUUID();
    await keychain.write(account, randomBytes(KEY_BYTES).toString('base64'));
    await this.#readKeychain(keychain, account);
    database.writeFact(ACCOUNT_FACT, account);
  }

  #createFileKey(): Buffer {
    const key = randomBytes(KEY_BYTES);
    const draft = `${this.#keyFile}.new`;
    const file = openSync(draft, 'w', 0o600);
    writeSync(file, key.toString('base64'));
    fsyncSync(file);
    closeSync(file);
    renameSync(draft, this.#keyFile);
    syncToDisk(path.dirname(this.#keyFile));
    return key;
  }
}
