import { Resolver } from 'node:dns/promises';
import ipaddr from 'ipaddr.js';
import { canonicalAddress, hostAndPort } from '#shared/address.ts';
import { codeOf } from '#shared/errors.ts';
import type { ConfigOf } from '#shared/monitors/config.ts';
import { PeerFailure } from '../tcp/failure.ts';
import type { Patience } from '../tcp/patience.ts';

export interface DnsAnswer {
  /** The response code (RFC 1035 section 4.1.1), which is 0 when all is well. */
  code: number;
  records: string[];
}

type Question = Pick<ConfigOf<'dns'>, 'port' | 'lookup' | 'recordType'>;

const responseCodes: Record<string, number> = {
  ENODATA: 0,
  EFORMERR: 1,
  ESERVFAIL: 2,
  ENOTFOUND: 3,
  ENOTIMP: 4,
  EREFUSED: 5,
};

/** `Resolver.reverse` would look in the hosts file first. */
export function pointerName(lookup: string): string {
  const address = canonicalAddress(lookup);
  if (!address) return lookup;
  const bytes = ipaddr.parse(address).toByteArray();
  if (bytes.length === 4) return `${bytes.reverse().join('.')}.in-addr.arpa`;
  return `${[...Buffer.from(bytes).toString('hex')].reverse().join('.')}.ip6.arpa`;
}

const askers: Record<Question['recordType'], (resolver: Resolver, name: string) => Promise<string[]>> = {
  A: (resolver, name) => resolver.resolve4(name),
  AAAA: (resolver, name) => resolver.resolve6(name),
  CNAME: (resolver, name) => resolver.resolveCname(name),
  NS: (resolver, name) => resolver.resolveNs(name),
  PTR: (resolver, name) => resolver.resolvePtr(pointerName(name)),
  MX: async (resolver, name) => (await resolver.resolveMx(name)).map((mx) => `${mx.priority} ${mx.exchange}`),
  SOA: (resolver, name) => resolver.resolveSoa(name).then((soa) => [`${soa.nsname} ${soa.hostmaster} ${soa.serial}`]),
  SRV: async (resolver, name) =>
    (await resolver.resolveSrv(name)).map((srv) => `${srv.priority} ${srv.weight} ${srv.port} ${srv.name}`),
  TXT: async (resolver, name) => (await resolver.resolveTxt(name)).map((pieces) => pieces.join('')),
};

/** Asks one server one question, over UDP and, if the answer is too long for that, TCP. */
export async function queryServer(address: string, question: Question, patience: Patience): Promise<DnsAnswer> {
  const peer = hostAndPort(address, question.port);
  // The resolver has a ceiling on its own wait, so it may ask again; the patience ends it.
  const resolver = new Resolver({ timeout: patience.timeoutMs * 2, tries: 4 });
  resolver.setServers([peer]);
  const asking = askers[question.recordType](resolver, question.lookup).then(
    (records) => ({ code: 0, records }),
    (error: unknown) => {
      const cause = codeOf(error) ?? '';
      const code = responseCodes[cause];
      if (code !== undefined) return { code, records: [] };
      if (cause === 'ECONNREFUSED') throw new PeerFailure('unreachable', `No name server can be reached at ${peer}.`);
      if (cause === 'ETIMEOUT') throw new PeerFailure('unreachable', `${peer} did not answer.`);
      throw cause === 'EBADRESP' ? new PeerFailure('protocol', 'The answer is not valid DNS.') : error;
    },
  );
  try {
    return await patience.wait(asking, `${peer} did not answer`, 'unreachable');
  } finally {
    resolver.cancel();
  }
}
