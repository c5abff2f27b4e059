import { SnmpError } from '#protocols/snmp/errors.ts';
import type { SnmpSession } from '#protocols/snmp/session.ts';
import { unavailable } from '#shared/errors.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { printable, truncate } from '#shared/text.ts';
import { down, type ProbeContext } from './monitor.ts';

/** An agent's value, short and safe enough for a reason. */
export const shownValue = (text: string) => printable(truncate(text, 100));

export const noValueFor = (subject: string) => down(`The agent answers, but has no value for ${subject}.`);

/** Lets `ask` judge the node's SNMP agent. One that is silent or refuses is down. */
export async function askAgent(
  { address, snmpAccess, timeoutMs, signal, network }: ProbeContext,
  ask: (session: SnmpSession) => Promise<ProbeResult>,
): Promise<ProbeResult> {
  if (!snmpAccess) throw unavailable('This check has no SNMP credentials.');
  try {
    return await ask(network.snmp.session(address, snmpAccess(), { timeoutMs, retries: 0, signal }));
  } catch (error) {
    if (error instanceof SnmpError && error.cause !== 'local') return down(error.message);
    throw error;
  }
}
