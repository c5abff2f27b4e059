import { Gatekeeper } from '#protocols/traps/gatekeeper.ts';
import { TrapReceiver, type TrapSink } from '#protocols/traps/receiver.ts';
import { MINUTE } from '#shared/duration.ts';
import { unavailable } from '#shared/errors.ts';
import type { SnmpCredentials } from '#shared/snmp/credentials.ts';
import { Listener, type Place } from '../../events/listener.ts';
import { bootLocalEngine } from '../../events/local-engine.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { PlanKeeper } from './plan-keeper.ts';
import type { Spool } from './spool.ts';

interface Parts {
  runtime: Runtime;
  plan: PlanKeeper;
  spool: Spool;
}

function credentialsIn({ nodes }: PlanKeeper): SnmpCredentials[] {
  const planned = nodes
    .flatMap(({ services }) => services)
    .flatMap(({ check: { snmp } }) => ('problem' in snmp ? [] : snmp.credentials));
  return [...new Map(planned.map((credentials) => [JSON.stringify(credentials), credentials])).values()];
}

/** Receives traps into the spool. An inform is acknowledged once it is on disk. */
export async function relayTraps({ runtime, plan, spool }: Parts, place: Place, communities: string[]): Promise<void> {
  const log = runtime.log.topic('traps');
  const gatekeeper = new Gatekeeper(bootLocalEngine(runtime.database));
  const reload = new Batch<null>(100, () => gatekeeper.accept(credentialsIn(plan), communities));
  gatekeeper.accept(credentialsIn(plan), communities);
  plan.partChanged.on(() => reload.add(null));

  const sink: TrapSink = {
    prepare: () => Promise.resolve(),
    take: (trap, sender, time) => spool.add({ kind: 'trap', trap, sender, time }),
    commit: () => (spool.flush(), true),
    refuse: (sender, reason) => listener.refuse(sender, reason),
    drop: (count) => void (listener.counts.dropped += count),
  };
  const listener: Listener<TrapReceiver> = new Listener('traps', log, (at) => TrapReceiver.open(at, gatekeeper, sink));
  await listener.moveTo(place);
  if (listener.problem) throw unavailable(listener.problem);
  runtime.every(MINUTE, log, () => listener.server?.countUnseenDrops());
  runtime.healthChecks.push(() =>
    listener.counts.dropped > 0 ? `Traps came too fast, and ${listener.counts.dropped} were dropped.` : null,
  );
  runtime.onStop(() => listener.moveTo(null));
}
