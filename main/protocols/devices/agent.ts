import { cancelled } from '#shared/errors.ts';
import { isInSubtree, positionAfter, type Oid } from '#shared/snmp/oid.ts';
import { isException, type Varbind } from '#shared/snmp/value.ts';
import { SnmpError } from '../snmp/errors.ts';
import type { SnmpSession } from '../snmp/session.ts';
import { walkSubtrees } from '../snmp/walk.ts';

const MAX_VALUES = 200_000;

/** What a device is read from: its SNMP agent, or a saved walk of it. */
export interface Agent {
  /** A varbind for each OID, in order. */
  get(oids: readonly Oid[]): Promise<Varbind[]>;
  /** What follows each OID, in order. */
  getNext(oids: readonly Oid[]): Promise<Varbind[]>;
  /** All that lies under the OIDs, or an `SnmpError`. With `first`, no more than that many values. */
  walk(roots: readonly Oid[], first?: number): Promise<Varbind[]>;
}

export const agentOf = (session: SnmpSession): Agent => ({
  get: (oids) => session.get(oids),
  getNext: (oids) => session.getNext(oids),
  async walk(roots, first) {
    const varbinds: Varbind[] = [];
    const onRows = (rows: Varbind[]) => varbinds.push(...rows);
    const { stop } = await walkSubtrees(session, roots, { onRows, maxRows: first ?? MAX_VALUES });
    if (stop?.cause === 'cancelled') throw cancelled();
    if (!stop || (first && stop.cause === 'row-limit')) return varbinds;
    throw new SnmpError(stop.cause === 'failed' ? 'timeout' : 'bad-reply', stop.reason);
  },
});

/** `varbinds` are in order. */
export function agentOfWalk(varbinds: readonly Varbind[]): Agent {
  function valueAt(oid: Oid): Varbind {
    const found = varbinds[positionAfter(varbinds, oid) - 1];
    return found?.oid === oid ? found : { oid, type: 'NoSuchObject', value: '' };
  }
  function under(root: Oid): Varbind[] {
    const start = positionAfter(varbinds, root);
    let end = start;
    while (isInSubtree(varbinds[end]?.oid ?? '', root)) end++;
    return varbinds.slice(start, end);
  }
  return {
    get: async (oids) => oids.map(valueAt),
    getNext: async (oids) =>
      oids.map((oid) => varbinds[positionAfter(varbinds, oid)] ?? { oid, type: 'EndOfMibView', value: '' }),
    walk: async (roots, first) => roots.flatMap(under).slice(0, first),
  };
}

/** Those of the OIDs that have something under them. One request answers for dozens of tables. */
export async function filledSubtrees(agent: Agent, roots: readonly Oid[]): Promise<Set<Oid>> {
  const asked = [...new Set(roots)];
  const next = await agent.getNext(asked);
  return new Set(asked.filter((root, at) => next[at] && !isException(next[at]) && isInSubtree(next[at].oid, root)));
}

/** For what an agent may refuse or garble every time. Silence is still thrown, since the next try may differ. */
export async function unlessRefused<Result>(reading: Promise<Result>, otherwise: Result): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof SnmpError && (error.cause === 'refused' || error.cause === 'bad-reply')) return otherwise;
    throw error;
  }
}
