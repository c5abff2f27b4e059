import { setFlagsFromString } from 'node:v8';
import { startEngine } from '#engine/engine.ts';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import type { EngineOptions } from '#engine/runtime/runtime.ts';
import { SECOND } from '#shared/duration.ts';
import { codeOf, forbidden } from '#shared/errors.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { attachToEngine } from './attach.ts';
import { tokenFor, writeEngineFile } from './engine-file.ts';
import { checkDoor, isLocalDoor, startHttpServer, type Door, type HttpServer } from './http-server.ts';
import { signInWith } from './sign-in.ts';

const ANY_LOCAL_PORT = { host: '127.0.0.1', port: 0 };
/** Any sooner, the start and its workers would collect a dozen times with nothing to free. */
const SETTLED_AFTER_MS = 3 * SECOND;

/** Without `listen`, a free port on loopback. */
export interface HostOptions extends Omit<EngineOptions, 'oneOff'>, Partial<Door> {
  /** Takes a free port if the one asked for is in use. */
  anyPort?: boolean;
}

export interface HostedEngine {
  connection: Connection;
  signInUrl: string;
  stop(): Promise<void>;
}

/** Left to itself, V8 lets a heap grow fourfold between collections. An engine runs all day beside other work. */
const keepHeapsSmall = () => setFlagsFromString('--heap-growing-percent=15');

/** A browser's way to the demo: a second engine beside the user's own, started when first asked for. */
function demoOnDemand(beside: HostOptions): { connect(): Promise<Connection>; stop(): Promise<void> } {
  const folder = dataFolder({ data: beside.dataFolder, demo: true });
  let hosting: Promise<HostedEngine> | undefined;
  return {
    async connect() {
      try {
        return (await (hosting ??= hostEngine({ dataFolder: folder, demo: true }))).connection;
      } catch (error) {
        hosting = undefined;
        const running = await attachToEngine(folder);
        if (!running) throw error;
        return running;
      }
    },
    stop: async () => (await hosting?.catch(() => undefined))?.stop(),
  };
}

/** Runs a data folder's engine, with the HTTP door by which browsers, commands and other windows reach it. */
export async function hostEngine(options: HostOptions): Promise<HostedEngine> {
  const { listen = ANY_LOCAL_PORT, tls, behindProxy } = options;
  const door = { listen, tls, behindProxy };
  checkDoor(door);
  const start = options.demo ? (await import('./demo-engine.ts')).startDemoEngine : startEngine;
  const engine = await start(options);
  // After one backlog, V8 would make every later poll's objects in the old heap, where they cost far more to collect.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setTimeout(keepHeapsSmall, SETTLED_AFTER_MS).unref();
  const demo = demoOnDemand(options);
  const servers: HttpServer[] = [];
  const stop = async () => {
    for (const server of servers) server.stop();
    await Promise.all([demo.stop(), engine.stop()]);
  };

  const token = tokenFor(options.dataFolder);
  const own = signInWith(token, engine.connect);
  const besideOwn = signInWith(token, (rights) => (rights === 'write' ? demo.connect() : Promise.reject(forbidden())));
  const open = async (which: Door) => {
    const server = await startHttpServer(which, { own, demo: options.demo ? own : besideOwn });
    servers.push(server);
    return server.url;
  };
  try {
    const url = await open(door).catch((error: unknown) => {
      if (!options.anyPort || codeOf(error) !== 'conflict') throw error;
      return open({ ...door, listen: { ...listen, port: 0 } });
    });
    writeEngineFile(options.dataFolder, {
      url: isLocalDoor(door) ? url : await open({ listen: ANY_LOCAL_PORT }),
      token,
    });
    return { connection: engine.connect('write'), signInUrl: `${url}#token=${token}`, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
