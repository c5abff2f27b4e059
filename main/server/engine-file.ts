import { createHmac, randomBytes } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Where a data folder's engine last listened, and the token that it takes. Only the folder's owner can read it. */
export interface EngineFile {
  url: string;
  token: string;
}

const fileIn = (dataFolder: string) => path.join(dataFolder, 'engine.json');

export function readEngineFile(dataFolder: string): EngineFile | null {
  try {
    const { url, token } = JSON.parse(readFileSync(fileIn(dataFolder), 'utf8')) as Partial<EngineFile>;
    return typeof url === 'string' && typeof token === 'string' && token ? { url, token } : null;
  } catch {
    return null;
  }
}

export function writeEngineFile(dataFolder: string, engineFile: EngineFile): void {
  const draft = `${fileIn(dataFolder)}.new`;
  writeFileSync(draft, JSON.stringify(engineFile), { mode: 0o600 });
  renameSync(draft, fileIn(dataFolder));
}

/** The token outlives restarts, so that a wall screen stays signed in. Deleting the file makes a new one. */
export const tokenFor = (dataFolder: string) =>
  readEngineFile(dataFolder)?.token ?? randomBytes(32).toString('base64url');

/** It follows from the full token, and tells nothing of it. */
export const readOnlyTokenOf = (token: string) => createHmac('sha256', token).update('read-only').digest('base64url');
