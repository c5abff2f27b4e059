import type { Client } from '#shared/transport/connection.ts';
import { EXIT, warn } from './output.ts';

/** Finds the node, if one is named, and waits for the devices that have not been read yet. */
export async function awaitReadings(client: Client, node: string | undefined): Promise<{ nodeId?: number }> {
  const nodeId = node === undefined ? undefined : (await client.call('nodes.find', { node })).id;
  await client.call('health.awaitReadings', { nodeId });
  const problem = nodeId && (await client.call('health.get', { nodeId })).problem;
  if (problem) {
    warn(problem);
    process.exitCode = EXIT.failed;
  }
  return { nodeId };
}
