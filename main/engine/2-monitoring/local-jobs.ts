import { lookUpAddresses } from '#protocols/dns/names.ts';
import { walk } from '#protocols/snmp/walk.ts';
import type { JobInput, JobName, JobOutput, JobReport, NetworkJobName, SnmpAgent } from '#shared/peers/jobs.ts';
import { inspect } from './discovery/inspect.ts';
import { localSubnets } from './discovery/local-subnets.ts';
import type { RunJob } from './network/job-router.ts';
import { runCheck } from './polling/check.ts';
import type { Network } from './polling/monitors/monitor.ts';
import { livePing } from './tools/live-ping.ts';
import { findPathMtu } from './tools/path-mtu.ts';
import { tracePath } from './tools/trace.ts';

export type JobRunners<Names extends JobName> = {
  [Name in Names]: (
    input: JobInput<Name>,
    network: Network,
    signal: AbortSignal,
    report: (report: JobReport<Name>) => void,
  ) => JobOutput<Name> | Promise<JobOutput<Name>>;
};

const sessionWith = ({ address, access, ...patience }: SnmpAgent, { snmp }: Network, signal: AbortSignal) =>
  snmp.session(address, access, { ...patience, signal });

/** None of these needs a database, so they run alike in the engine and on a peer. */
export const networkJobRunners: JobRunners<NetworkJobName> = {
  resolve: ({ name }) => lookUpAddresses(name),
  subnets: () => localSubnets(),
  pingProblem: (_, { pinger }) => pinger.problem ?? null,
  probe: (check, network, signal) => runCheck(check, { network, signal }),
  inspect,
  async snmpRead({ agent, operation, oids, repetitions }, network, signal, report) {
    const session = sessionWith(agent, network, signal);
    if (operation === 'walk')
      return { partial: (await walk(session, oids[0], { onRows: report })).stop?.reason ?? null };
    report(await (operation === 'getBulk' ? session.getBulk(oids, repetitions) : session[operation](oids)));
    return { partial: null };
  },
  snmpSet: ({ agent, value }, network, signal) => sessionWith(agent, network, signal).set([value]),
  ping: (...given) => livePing(...given).then(() => null),
  trace: (...given) => tracePath(...given).then(() => null),
  pathMtu: findPathMtu,
};

export const runJobsOn =
  (network: Network): RunJob =>
  async (_, name, input, options) =>
    networkJobRunners[name](input, network, options.signal, (report) => options.report?.(report));
