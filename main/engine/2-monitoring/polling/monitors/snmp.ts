import { refusedWith } from '#protocols/snmp/errors.ts';
import { reading } from '#protocols/snmp/session.ts';
import { parseOid } from '#shared/snmp/oid.ts';
import { formatValue, isException } from '#shared/snmp/value.ts';
import { askAgent, noValueFor, shownValue } from './agent.ts';
import { up, type Monitor } from './monitor.ts';

/** Asked for only because every agent has it: its value, another OID, tells a reader nothing. */
const SYS_OBJECT_ID = '1.3.6.1.2.1.1.2.0';

/** Up when the agent gives a value for the OID. */
export const snmpMonitor: Monitor<'snmp'> = (config, context) =>
  askAgent(context, async (session) => {
    const oid = parseOid(config.oid);
    try {
      const { varbinds, roundTripMs } = await session.request(reading('get', [oid]));
      const [varbind] = varbinds;
      if (!varbind || isException(varbind)) return noValueFor(oid);
      const value = oid === SYS_OBJECT_ID ? '' : `, and gives "${shownValue(formatValue(varbind))}" for ${oid}`;
      const source = session.answeredFrom ? ` The answer came from ${session.answeredFrom}.` : '';
      return up(roundTripMs, `The agent answers${value}.${source}`);
    } catch (error) {
      if (refusedWith(error, 'noSuchName')) return noValueFor(oid);
      throw error;
    }
  });
