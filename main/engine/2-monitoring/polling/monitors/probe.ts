import { onAbort } from '#protocols/abort.ts';
import { localFaultOf } from '#protocols/tcp/failure.ts';
import { formatDuration, SECOND } from '#shared/duration.ts';
import { messageOf, NightjarError } from '#shared/errors.ts';
import type { ConfigOf, MonitorConfig, MonitorKind } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { accountMonitor } from './account.ts';
import { certificateMonitor } from './certificate.ts';
import { dnsMonitor } from './dns.ts';
import { httpMonitor } from './http.ts';
import { icmpMonitor } from './icmp.ts';
import { unknown, type Monitor, type ProbeContext } from './monitor.ts';
import { ntpMonitor } from './ntp.ts';
import { longestSequenceMs, pageSequenceMonitor } from './page-sequence/sequence.ts';
import { smtpMonitor } from './smtp.ts';
import { snmpMonitor } from './snmp.ts';
import { snmpValueMonitor } from './snmp-value.ts';
import { sshMonitor } from './ssh.ts';
import { tcpMonitor } from './tcp.ts';

const monitors: { [Kind in MonitorKind]: Monitor<Kind> } = {
  icmp: icmpMonitor,
  smtp: smtpMonitor,
  http: httpMonitor,
  tcp: tcpMonitor,
  snmp: snmpMonitor,
  'snmp-value': snmpValueMonitor,
  'page-sequence': pageSequenceMonitor,
  dns: dnsMonitor,
  ssh: sshMonitor,
  ftp: accountMonitor,
  imap: accountMonitor,
  pop3: accountMonitor,
  ntp: ntpMonitor,
  certificate: certificateMonitor,
};

/** Monitors time their own steps; the longest conversations, such as SMTP with STARTTLS, have seven. */
const attemptLimitMs = (config: MonitorConfig, context: ProbeContext) =>
  (config.kind === 'page-sequence' ? longestSequenceMs(config, context) : 7 * context.timeoutMs) + 5 * SECOND;

const CANCELLED = unknown('The check was cancelled.');

/** Checks a service, trying again up to `retries` times while it fails. Never rejects: our own faults are `unknown`. */
export async function probe(config: MonitorConfig, context: ProbeContext, retries: number): Promise<ProbeResult> {
  if (config.kind === 'page-sequence') return attempt(config.kind, config, { ...context, stepRetries: retries });
  for (let retriesLeft = retries; !context.signal.aborted; retriesLeft--) {
    const result = await attempt(config.kind, config, context);
    if (result.status === 'up' || result.status === 'unknown' || retriesLeft <= 0) return result;
  }
  return CANCELLED;
}

/**
 * Monitors end their own steps in time, so the limit here only keeps a faulty one from stalling its service.
 * An attempt has no signal of its own: in Node 20 each one outlives the quick collections, with all that it refers to.
 */
function attempt<Kind extends MonitorKind>(kind: Kind, config: ConfigOf<Kind>, context: ProbeContext) {
  const run = async () => monitors[kind](config, context);
  return new Promise<ProbeResult>((resolve) => {
    const finish = (result: ProbeResult) => {
      clearTimeout(timer);
      stopWatching();
      resolve(result);
    };
    const limitMs = attemptLimitMs(config, context);
    const timer = setTimeout(() => finish(unknown(`The check did not end in ${formatDuration(limitMs)}.`)), limitMs);
    const stopWatching = onAbort(context.signal, () => finish(CANCELLED));
    run().then(finish, (error: unknown) => finish(unknown(faultReason(error))));
  });
}

function faultReason(error: unknown): string {
  if (error instanceof NightjarError) return error.message;
  return localFaultOf(error) ?? `The check could not be made: ${messageOf(error)}`;
}
