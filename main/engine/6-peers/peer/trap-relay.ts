import { TrapAuthenticator } from '#protocols/traps/authenticator.ts';
import { TrapReceiver, type TrapSink } from '#protocols/traps/receiver.ts';
import { MINUTE } from '#shared/duration.ts';
import { unavailable } from '#shared/errors.ts';
import type { SnmpCredentials } from '#shared/snmp/credentials.ts';
import { Listener, type ListenAddress } from '../../3-events/listener.ts';
import { bootLocalEngine } from '../../3-events/local-engine.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { PlanStore } from './plan-store.ts';
import type { Spool } from './spool.ts';

interface Parts {
  runtime: Runtime;
  plan: PlanStore;
  spool: Spool;
}

function credentialsIn({ nodes }: PlanStore): SnmpCredentials[] {
  const planned = nodes
    .flatMap(({ services }) => services)
    .flatMap(({ check: { snmp } }) => ('problem' in snmp ? [] : snmp.credentials));
  return [...new Map(planned.map((credentials) => [JSON.stringify(credentials), credentials])).values()];
}

/** Receives traps into the spool. An inform is acknowledged once it is on disk. */
export async function relayTraps(
  { runtime, plan, spool }: Parts,
  place: ListenAddress,
  communities: string[],
): Promise<void> {
  const log = runtime.log.topic('traps');
  const authenticator = new TrapAuthenticator(bootLocalEngine(runtime.database));
  const reload = new Batch<null>(100, () => authenticator.accept(credentialsIn(plan), communities));
  authenticator.accept(credentialsIn(plan), communities);
  plan.partChanged.on(() => reload.add(null));

  const sink: TrapSink = {
    prepare: () => Promise.resolve(),
    take: (trap, sender, time) => spool.add({ kind: 'trap', trap, sender, time }),
    commit: async () => {
      spool.flush();
      await spool.durable();
    },
    refuse: (sender, reason) => listener.refuse(sender, reason),
    drop: (count) => void (listener.counts.dropped += count),
  };
  const listener: Listener<TrapReceiver> = new Listener('traps', log, (at) =>
    TrapReceiver.open(at, authenticator, sink),
  );
  await listener.moveTo(place);
  if (listener.problem) throw unavailable(listener.problem);
  runtime.every(MINUTE, log, () => listener.server?.countUnseenDrops());
  runtime.health.watch({
    name: 'traps',
    problem: () =>
      listener.counts.dropped > 0 ? `Traps came too fast, and ${listener.counts.dropped} were dropped.` : null,
  });
  runtime.onStop(() => listener.moveTo(null));
}
