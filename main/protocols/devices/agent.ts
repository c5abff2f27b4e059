import { cancelled } from '#shared/errors.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { SnmpError } from '../snmp/errors.ts';
import type { SnmpSession } from '../snmp/session.ts';
import { walkSubtrees } from '../snmp/walk.ts';

const MAX_VALUES = 200_000;

/** What a device is read from: its SNMP agent, or a saved walk of it. */
export interface Agent {
  /** A varbind for each OID, in order. */
  get(oids: readonly Oid[]): Promise<Varbind[]>;
  /** All that lies under the OIDs, or an `SnmpError`. */
  walk(roots: readonly Oid[]): Promise<Varbind[]>;
}

export const agentOf = (session: SnmpSession): Agent => ({
  get: (oids) => session.get(oids),
  async walk(roots) {
    const varbinds: Varbind[] = [];
    const onRows = (rows: Varbind[]) => varbinds.push(...rows);
    const { stop } = await walkSubtrees(session, roots, { onRows, maxRows: MAX_VALUES });
    if (stop?.cause === 'cancelled') throw cancelled();
    if (stop) throw new SnmpError('bad-reply', stop.reason);
    return varbinds;
  },
});
