import type { Socket } from 'node:net';
import type { CookieJar } from 'tough-cookie';
import { familyOf, hostAndPort, type Family } from '#shared/address.ts';
import { version } from '../../../package.json';
import { lookUpAddresses } from '../dns/names.ts';
import { connectTcp } from '../tcp/connect.ts';
import { PeerFailure, quoted } from '../tcp/failure.ts';
import type { Patience } from '../tcp/patience.ts';
import { secure } from '../tcp/tls.ts';
import { ACCEPTED_ENCODINGS } from './body.ts';
import { exchange, type HttpRequest, type HttpResponse } from './exchange.ts';
import { openTunnel, proxyHeaders, systemProxyFor } from './proxy.ts';

const MAX_REDIRECTS = 20;
const SEE_OTHER = 303;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
export const USUAL_HEADERS = {
  'User-Agent': `Nightjar/${version}`,
  Accept: '*/*',
  'Accept-Encoding': ACCEPTED_ENCODINGS,
};

export interface Visit {
  url: URL;
  /** An address or name to connect to for the URL's host. Redirects to other hosts are looked up. */
  address?: string;
  /** The port to connect to, where that is not the URL's. */
  port?: number;
  /** Use only this family's addresses. */
  family?: Family;
  verifyCertificate: boolean;
  followRedirects: boolean;
  wantsBody: boolean;
  /** An encoded form, which makes the request a POST. Of its redirects, only a 303 is followed. */
  form?: string;
  headers?: Record<string, string>;
  /** Headers that go to the URL's own server alone. */
  credentials?: Record<string, string>;
  version?: HttpRequest['version'];
  useSystemProxy?: boolean;
}

export interface Page extends HttpResponse {
  redirects: number;
  /** The last Location header, whether or not it was followed. */
  location: string | undefined;
}

const hostOf = (url: URL) => url.hostname.replace(/^\[|\]$/g, '');
const portOf = (url: URL) => Number(url.port || (url.protocol === 'https:' ? 443 : 80));

/** Node reads headers as Latin-1, and browsers read this one as UTF-8. */
const locationOf = ({ headers }: HttpResponse) =>
  headers.location && Buffer.from(headers.location, 'latin1').toString();

/** The same server, or the same host on its way up to HTTPS. */
const isTrusted = (url: URL, first: URL) =>
  url.origin === first.origin ||
  (url.hostname === first.hostname && first.protocol === 'http:' && url.protocol === 'https:');

function endpointOf(url: URL, visit: Visit): { host: string; port: number } {
  return {
    host: (url.hostname === visit.url.hostname ? visit.address : undefined) ?? hostOf(url),
    port: (url.origin === visit.url.origin ? visit.port : undefined) ?? portOf(url),
  };
}

async function connectTo(host: string, port: number, family: Family | undefined, patience: Patience): Promise<Socket> {
  const found = await lookUpAddresses(host, patience.leftMs);
  const addresses = found.filter((address) => !family || familyOf(address) === family);
  if (addresses.length === 0) throw new PeerFailure('unreachable', `${host} has no IPv${family} address.`);
  return connectTcp(addresses, port, patience);
}

function redirectTarget(location: string, url: URL): URL {
  try {
    const target = new URL(location, url);
    if (target.protocol === 'http:' || target.protocol === 'https:') return target;
  } catch {
    // Reported below.
  }
  throw new PeerFailure('protocol', `The server redirects to ${quoted(location)}, which is not an HTTP address.`);
}

/** One visitor's run through a site: it keeps cookies from page to page, and notes each certificate. */
export class HttpSession {
  /** When the first of the certificates seen so far runs out. */
  certificateExpiresAt: number | undefined;
  #jar: CookieJar | undefined;

  async request(visit: Visit, patience: Patience): Promise<Page> {
    let { url, form } = visit;
    let location: string | undefined;
    const isRedirect = ({ status, headers }: HttpResponse) =>
      visit.followRedirects &&
      (form === undefined ? REDIRECT_STATUSES.includes(status) : status === SEE_OTHER) &&
      headers.location !== undefined;
    const wantsBody = (head: HttpResponse) => visit.wantsBody && !isRedirect(head);

    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { socket, request } = await this.#connect(this.#compose(url, form, visit), visit, patience);
      const response = await exchange(socket, request, wantsBody, patience);
      await this.#keepCookies(response);
      location = locationOf(response) ?? location;
      if (!isRedirect(response)) return { ...response, redirects, location };
      url = redirectTarget(location ?? '', url);
      form = undefined;
    }
    const last = quoted(url.origin + url.pathname);
    throw new PeerFailure('protocol', `The redirects do not end: after ${MAX_REDIRECTS} they lead to ${last}.`);
  }

  #compose(url: URL, form: string | undefined, visit: Visit): HttpRequest {
    const own = { ...visit.headers, ...(isTrusted(url, visit.url) && visit.credentials) };
    const ownCookies = Object.entries(own).find(([name]) => name.toLowerCase() === 'cookie')?.[1];
    const cookies = [this.#jar?.getCookieStringSync(url.href), ownCookies].filter(Boolean).join('; ');
    // Of two spellings of one header, Node sends the later.
    const headers = {
      ...USUAL_HEADERS,
      ...(form !== undefined && { 'Content-Type': 'application/x-www-form-urlencoded; charset=UTF-8' }),
      ...Object.fromEntries(Object.entries(own).filter(([name]) => !/^(cookie|content-length)$/i.test(name))),
      ...(cookies && { Cookie: cookies }),
      ...(form !== undefined && { 'Content-Length': String(Buffer.byteLength(form)) }),
    };
    return { method: form === undefined ? 'GET' : 'POST', url, headers, body: form, version: visit.version };
  }

  /** Gives the connection, and the request as it must be put to whoever is at its other end. */
  async #connect(
    request: HttpRequest,
    visit: Visit,
    patience: Patience,
  ): Promise<{ socket: Socket; request: HttpRequest }> {
    const { url } = request;
    const { host, port } = endpointOf(url, visit);
    const proxy = visit.useSystemProxy ? systemProxyFor(url.protocol, host, port) : null;
    const socket = await (proxy
      ? connectTo(hostOf(proxy), portOf(proxy), undefined, patience)
      : connectTo(host, port, visit.family, patience));

    if (url.protocol === 'http:') {
      if (!proxy) return { socket, request };
      const target = `http://${hostAndPort(host, port)}${url.pathname}${url.search}`;
      return { socket, request: { ...request, target, headers: { ...request.headers, ...proxyHeaders(proxy) } } };
    }
    if (proxy) await openTunnel(socket, proxy, hostAndPort(host, port), patience);
    const secured = await secure(socket, { host: hostOf(url), verifyCertificate: visit.verifyCertificate }, patience);
    if (secured.certificateExpiresAt) {
      this.certificateExpiresAt = Math.min(secured.certificateExpiresAt, this.certificateExpiresAt ?? Infinity);
    }
    return { socket: secured.socket, request };
  }

  async #keepCookies({ url, headers }: HttpResponse): Promise<void> {
    for (const cookie of headers['set-cookie'] ?? []) {
      // Loaded on first use: its list of public suffixes would slow the start of every check.
      this.#jar ??= new (await import('tough-cookie')).CookieJar(undefined, { looseMode: true });
      this.#jar.setCookieSync(cookie, url.href, { ignoreError: true });
    }
  }
}
