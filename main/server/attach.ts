import { isFolderInUse } from '#engine/runtime/folder-lock.ts';
import { SECOND } from '#shared/duration.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { HttpConnection } from '#shared/transport/http.ts';
import { readEngineFile } from './engine-file.ts';

/** A connection to the engine that runs on a data folder, or null if none answers. */
export async function attachToEngine(dataFolder: string): Promise<Connection | null> {
  const engineFile = readEngineFile(dataFolder);
  // With the engine gone, its port may be anyone's, and they must not be shown the token.
  if (!engineFile?.url || !isFolderInUse(dataFolder)) return null;
  const connection = new HttpConnection(engineFile.url, engineFile.token);
  return connection.call('settings.get', {}, { signal: AbortSignal.timeout(10 * SECOND) }).then(
    () => connection,
    () => null,
  );
}
