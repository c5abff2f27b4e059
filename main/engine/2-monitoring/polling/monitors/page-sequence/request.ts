import { basicCredentials } from '#protocols/http/proxy.ts';
import type { Visit } from '#protocols/http/session.ts';
import { PeerFailure } from '#protocols/tcp/failure.ts';
import { canonicalAddress, hostAndPort, hostForUrl } from '#shared/address.ts';
import {
  isSecretField,
  isSecretQuery,
  portOfStep,
  type PageField,
  type PageStep,
} from '#shared/monitors/page-sequence.ts';
import type { PageTrace } from '#shared/monitors/result.ts';
import { MASK, plainText } from '#shared/monitors/secrets.ts';
import type { Variables } from './variables.ts';

type Fill = (text: string) => string;

function hostOf(step: PageStep, fill: Fill): string {
  const host = fill(step.host || '${ipaddr}');
  return canonicalAddress(host) ?? host;
}

/** The URL up to its query. A virtual host may name a port of its own, as behind a load balancer. */
function locate(step: PageStep, fill: Fill): string {
  const host = hostForUrl(fill(step.virtualHost) || hostOf(step, fill));
  const authority = /^[^:]+:\d+$/.test(host) ? host : hostAndPort(host, portOfStep(step));
  return `${step.scheme}://${authority}/${fill(step.path).replace(/^\//, '')}`;
}

function withQuery(url: string, ...queries: string[]): string {
  const query = queries.filter(Boolean).join('&');
  return query ? `${url}${url.includes('?') ? '&' : '?'}${query}` : url;
}

/** Node sends a header's characters as single bytes, and a captured value may hold line ends. */
const headerValue = (text: string) => Buffer.from(text.replace(/\p{Cc}+/gu, ' ')).toString('latin1');

export function visitFor(step: PageStep, variables: Variables, useSystemProxy: boolean): Visit {
  const fill: Fill = (text) => variables.fill(text);
  const filled = ({ name, value }: PageField): [string, string] => [name, fill(plainText(value))];
  const headersOf = (fields: PageField[]) =>
    Object.fromEntries(fields.map(filled).map(([name, value]) => [name, headerValue(value)]));
  const isForOwnServer = (field: PageField) => isSecretField(field) || field.name.toLowerCase() === 'host';

  const form = new URLSearchParams(step.parameters.map(filled)).toString();
  const query = fill(plainText(step.query)).replace(/^\?/, '').replaceAll('#', '%23');
  const userInfo = fill(plainText(step.userInfo));
  let url: URL;
  try {
    url = new URL(withQuery(locate(step, fill).replace(/#.*/s, ''), query, step.method === 'GET' ? form : ''));
  } catch {
    throw new PeerFailure('protocol', `"${locate(step, (text) => variables.fillMasked(text))}" is not a URL.`);
  }
  return {
    url,
    address: hostOf(step, fill),
    port: portOfStep(step),
    family: step.family ?? undefined,
    form: step.method === 'POST' ? form : undefined,
    headers: {
      ...(step.userAgent && { 'User-Agent': headerValue(fill(step.userAgent)) }),
      ...headersOf(step.headers.filter((field) => !isForOwnServer(field))),
    },
    credentials: {
      ...(userInfo && { Authorization: basicCredentials(userInfo.includes(':') ? userInfo : `${userInfo}:`) }),
      ...headersOf(step.headers.filter(isForOwnServer)),
    },
    version: step.httpVersion,
    verifyCertificate: step.verifyCertificate,
    followRedirects: true,
    wantsBody: true,
    useSystemProxy,
  };
}

/** The request as a trace shows it. It is put together from masks, so no secret has to be found again. */
export function describeRequest(step: PageStep, variables: Variables): Pick<PageTrace, 'request' | 'sent'> {
  const fill: Fill = (text) => variables.fillMasked(text);
  const valueOf = (field: PageField) => (isSecretField(field) ? MASK : fill(plainText(field.value)));
  const query = isSecretQuery(step.query) ? MASK : fill(plainText(step.query));
  return {
    request: `${step.method} ${withQuery(locate(step, fill), query)}`,
    sent: [
      ...(step.userInfo ? [`Authorization: Basic ${MASK}`] : []),
      ...step.headers.map((field) => `${field.name}: ${valueOf(field)}`),
      ...step.parameters.map((field) => `${field.name}=${valueOf(field)}`),
    ],
  };
}
