import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { canonicalAddress, hostAndPort, isLoopback } from '#shared/address.ts';
import { codeOf, conflict, invalid, messageOf } from '#shared/errors.ts';
import type { LongText } from '#shared/transport/encoded.ts';
import { apiRoutes, longBody, refuse } from './api-routes.ts';
import type { SignIn } from './sign-in.ts';

export interface ListenAddress {
  host: string;
  /** 0 takes any free port. */
  port: number;
}

export interface Door {
  listen: ListenAddress;
  /** A certificate chain and its key, as PEM. */
  tls?: { cert: Buffer; key: Buffer };
  /** A proxy in front provides TLS, under a host name of its own. */
  behindProxy?: boolean;
}

export interface Engines {
  own: SignIn;
  demo: SignIn;
}

export interface HttpServer {
  url: string;
  stop(): void;
}

const isLocalHost = (host: string) => host === 'localhost' || isLoopback(canonicalAddress(host) ?? '');

/** Plain HTTP on loopback, which commands on this computer can use as it is. */
export const isLocalDoor = ({ listen, tls, behindProxy }: Door) => isLocalHost(listen.host) && !tls && !behindProxy;

export function checkDoor({ listen, tls, behindProxy }: Door): void {
  if (isLocalHost(listen.host) || tls || behindProxy) return;
  throw invalid(
    `On ${listen.host} the token would cross the network unencrypted. Give --tls-cert and --tls-key, or --behind-proxy if a proxy in front provides TLS.`,
  );
}

/** Turns away other sites' pages, and at a local door also a name that was pointed at loopback (DNS rebinding). */
function ownSiteOnly(door: Door): MiddlewareHandler {
  return async (context, next) => {
    const { host, hostname } = new URL(context.req.url);
    const origin = context.req.header('origin');
    if (isLocalDoor(door) && !isLocalHost(hostname)) return context.text('This host name is not served here.', 403);
    if (origin && origin.replace(/^https?:\/\//, '') !== host)
      return context.text('Requests from other sites are refused.', 403);
    return next();
  };
}

/** An asset's name holds its hash, so a browser can keep it, and the code that it has compiled from it. */
function keepAssets(file: string, context: Context): void {
  if (path.basename(path.dirname(file)) === 'assets') context.header('cache-control', 'max-age=31536000, immutable');
}

function site(door: Door, engines: Engines): Hono {
  const root = path.join(__dirname, '../renderer');
  // The page's own policy does the rest; a page cannot forbid being framed.
  const headers = secureHeaders({
    contentSecurityPolicy: { frameAncestors: ["'none'"] },
    strictTransportSecurity: false,
  });
  return new Hono()
    .use(ownSiteOnly(door), headers)
    .route('/api', apiRoutes(engines.own))
    .route('/demo/api', apiRoutes(engines.demo))
    .get('/metrics', async (context) => {
      const metrics = await (
        await engines.own(context)
      ).call('metrics.read', {}, { signal: context.req.raw.signal, takesEncoded: true });
      return longBody(context, 'text/plain; version=0.0.4; charset=utf-8', (metrics as LongText).parts);
    })
    .get('/demo', (context) => context.redirect('/demo/'))
    .get('*', (context, next) => {
      context.header('cache-control', 'no-cache');
      return serveStatic({ root, onFound: keepAssets, rewriteRequestPath: (file) => file.replace(/^\/demo\//, '/') })(
        context,
        next,
      );
    })
    .onError(refuse);
}

function serverFor({ tls }: Door, listener: RequestListener) {
  try {
    return tls ? createTlsServer(tls, listener) : createServer(listener);
  } catch (error) {
    throw invalid(`The certificate and key cannot be used: ${messageOf(error)}`);
  }
}

export async function startHttpServer(door: Door, engines: Engines): Promise<HttpServer> {
  const { host, port } = door.listen;
  const listener = getRequestListener(site(door, engines).fetch, { overrideGlobalObjects: false });
  const server = serverFor(door, (request, response) => void listener(request, response));
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    const where = hostAndPort(host, port);
    throw codeOf(error) === 'EADDRINUSE'
      ? conflict(`${where} is in use. Choose another with --listen.`)
      : invalid(`Cannot listen on ${where}: ${messageOf(error)}`);
  });
  const bound = server.address() as AddressInfo;
  const reachable = { '0.0.0.0': '127.0.0.1', '::': '::1' }[bound.address] ?? bound.address;
  return {
    url: `${door.tls ? 'https' : 'http'}://${hostAndPort(reachable, bound.port)}/`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
