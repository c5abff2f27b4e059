import { LineConnection } from '#protocols/tcp/line-connection.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { resultOfFailure } from './failure.ts';
import type { ProbeContext } from './monitor.ts';

/** Connects, lets `talk` judge the server, and hangs up. `elapsedMs` counts from before the connection. */
export async function converse(
  port: number,
  context: ProbeContext,
  talk: (connection: LineConnection, elapsedMs: () => number) => Promise<ProbeResult>,
): Promise<ProbeResult> {
  const startedAtMs = performance.now();
  let connection: LineConnection | undefined;
  try {
    connection = await LineConnection.open(context.address, port, context);
    return await talk(connection, () => performance.now() - startedAtMs);
  } catch (error) {
    return resultOfFailure(error);
  } finally {
    connection?.close();
  }
}
