import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { startEngine } from '#engine/engine.ts';
import { openRuntime } from '#engine/runtime/runtime.ts';
import { Client } from '#shared/transport/connection.ts';
import { HttpConnection } from '#shared/transport/http.ts';
import { cliPath } from './cli.ts';
import { atEnd, reservedPort, scratchFolder } from './scratch.ts';
import { startProcess } from './system.ts';

// A developer's own keychain is no place for the keys of scratch folders.
process.env.NIGHTJAR_KEY_STORAGE = 'file';

/** Like `expect.poll`, but patient enough for a busy machine, and usable in concurrent tests. */
export function eventually(read, timeout = 30_000) {
  async function attempt(matcher, expected) {
    const startedAt = performance.now();
    try {
      expect(await read())[matcher](...expected);
    } catch (error) {
      // A costly read, such as a command, must not take the processor from what it waits for.
      await setTimeout(Math.min(performance.now() - startedAt, 1000));
      throw error;
    }
  }
  const retried =
    (_, matcher) =>
    (...expected) =>
      vi.waitFor(() => attempt(matcher, expected), { timeout, interval: 50 });
  return new Proxy({}, { get: retried });
}

/** A real engine in this process, on a scratch folder unless one is given. */
export async function openEngine({ dataFolder = scratchFolder(), ...options } = {}) {
  const engine = await startEngine({ dataFolder, ...options });
  atEnd(engine.stop);
  return { ...engine, dataFolder, client: new Client(engine.connect('write')) };
}

/** The queue, database and log without any feature. It repeats nothing by itself, unless `oneOff` is false. */
export async function openBareRuntime({ dataFolder = scratchFolder(), oneOff = true } = {}) {
  const runtime = await openRuntime({ dataFolder, oneOff });
  atEnd(runtime.stop);
  return runtime;
}

/** The built `nightjar serve` in a process of its own, behind a host's `launcher` if given. */
export async function serveEngine({ dataFolder = scratchFolder(), args = [], launcher = [] } = {}) {
  const link = /(http:\/\/\S+\/)#token=(\S+)\n/;
  const [command, ...rest] = [
    ...launcher,
    process.execPath,
    cliPath,
    'serve',
    '--data',
    dataFolder,
    '--listen',
    '127.0.0.1:0',
    ...args,
  ];
  const server = await startProcess(command, rest, (output) => link.test(output));
  const [, url, token] = link.exec(server.output());
  return { ...server, dataFolder, url, token, client: new Client(new HttpConnection(url, token)) };
}

/** A TCP server that greets with a banner, and can be stopped and started again on its port. */
export async function bannerServer(address = '127.0.0.1', greet = (socket) => socket.end('ready\r\n')) {
  const server = createServer((socket) => greet(socket.on('error', () => undefined)));
  const port = reservedPort();
  const start = () => once(server.listen(port, address), 'listening');
  await start();
  const stop = () => void server.close();
  atEnd(stop);
  return { address, port, stop, start };
}

/** A quickly polled service for a `bannerServer`. */
export const bannerService = ({ port }, settings = {}) => ({
  name: 'Banner',
  config: { kind: 'tcp', port, banner: 'ready' },
  intervalMs: 500,
  retries: 0,
  ...settings,
});
