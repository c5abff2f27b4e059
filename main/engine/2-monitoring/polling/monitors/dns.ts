import { queryServer, type DnsAnswer } from '#protocols/dns/query.ts';
import { quoted } from '#protocols/tcp/failure.ts';
import { Patience } from '#protocols/tcp/patience.ts';
import type { ConfigOf } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { parseTextMatch } from '#shared/monitors/text-match.ts';
import { resultOfFailure } from './failure.ts';
import { down, up, type Monitor } from './monitor.ts';

function describe({ code, records }: DnsAnswer, { lookup, recordType }: ConfigOf<'dns'>): string {
  if (records.length > 0) return `${lookup} has ${recordType} ${quoted(records.join(', '))}`;
  const byCode = [
    `answers that ${lookup} has no ${recordType} record`,
    'did not understand the question (FORMERR)',
    `failed to look ${lookup} up (SERVFAIL)`,
    `answers that there is no ${lookup} (NXDOMAIN)`,
    'does not take such questions (NOTIMP)',
    `refuses to look ${lookup} up (REFUSED)`,
  ];
  return `The server ${byCode[code]}`;
}

function judge(answer: DnsAnswer, config: ConfigOf<'dns'>, latencyMs: number): ProbeResult {
  const fact = describe(answer, config);
  if (config.fatalCodes.includes(answer.code)) return down(`${fact}.`);
  const wanted = parseTextMatch(config.answerMatch);
  if (config.answerMatch && !answer.records.some(wanted.test)) return down(`${fact}. A record must ${wanted.demand}.`);
  return up(latencyMs, `${fact}.`);
}

export const dnsMonitor: Monitor<'dns'> = (config, { address, timeoutMs, signal }) => {
  const startedAtMs = performance.now();
  return queryServer(address, config, new Patience(timeoutMs, signal)).then(
    (answer) => judge(answer, config, performance.now() - startedAtMs),
    resultOfFailure,
  );
};
