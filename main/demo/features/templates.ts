import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { MonitorConfigInput } from '#shared/monitors/config.ts';
import { listen, LOOPBACK } from '../servers.ts';
import type { DemoFeature } from './feature.ts';

const PASSWORD = 'simulated';
const FORM_ID = randomUUID().slice(0, 8);
const SESSION = `session=${randomUUID()}`;

/** A shop that shows its orders to whoever has signed in. */
async function serveShop(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const form = new URLSearchParams(await text(request));
  await sleep((request.url === '/orders' ? 90 : 20) * (1 + Math.random() / 2));
  const sendTo = (location: string, cookie: string) =>
    response.writeHead(303, { location, 'set-cookie': cookie }).end();
  if (request.url === '/sign-out') return sendTo('/sign-in', 'session=; Max-Age=0');
  if (request.method === 'POST') {
    const isRight = form.get('form') === FORM_ID && form.get('password') === PASSWORD;
    return isRight ? sendTo('/', SESSION) : response.end('<p>Error: the password is wrong</p>');
  }
  if (request.headers.cookie !== SESSION) return response.end(`<h1>Sign in</h1><input name="form" value="${FORM_ID}">`);
  return response.end(request.url === '/orders' ? '<h1>12 open orders</h1>' : '<h1>Welcome to the demo shop</h1>');
}

function shopSequence(port: number): MonitorConfigInput {
  const steps = [
    {
      name: 'Open the form',
      path: '/sign-in',
      successMatch: 'name="form" value="(\\w+)"',
      variables: [{ name: 'form', group: 1 }],
    },
    {
      name: 'Sign in',
      method: 'POST' as const,
      path: '/sign-in',
      parameters: Object.entries({ form: '${form}', user: 'demo', password: PASSWORD }).map(([name, value]) => ({
        name,
        value,
      })),
      successMatch: 'Welcome',
      failureMatch: 'Error: ([^<]*)',
      failureMessage: 'Signing in failed: ${1}.',
      seriesName: 'Sign in',
    },
    { name: 'List orders', path: '/orders', successMatch: '\\d+ open orders', seriesName: 'List orders' },
    { name: 'Sign out', method: 'POST' as const, path: '/sign-out', successMatch: 'Sign in' },
  ];
  return { kind: 'page-sequence', pages: steps.map((step) => ({ ...step, host: LOOPBACK, port })) };
}

export const templatesDemo: DemoFeature = async ({ client, keep }) => {
  const server = createServer((request, response) => void serveShop(request, response).catch(() => response.destroy()));
  const { port } = keep(await listen(server, LOOPBACK));
  await client.call('templates.save', {
    name: 'Shop sign-in (demo)',
    service: {
      name: 'Shop sign-in',
      config: shopSequence(port),
      intervalMs: 5 * SECOND,
    },
    reach: 'matching-nodes',
    scope: { tags: ['server'], rule: "nodeLabel LIKE 'web-%'" },
    downtime: [{ afterMs: 5 * MINUTE, intervalMs: MINUTE }],
  });
};
