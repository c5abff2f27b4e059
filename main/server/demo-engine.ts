import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Stage } from '#demo/features/feature.ts';
import { demoFeatures } from '#demo/features/index.ts';
import { startEngine, type Engine } from '#engine/engine.ts';
import { startPeer } from '#engine/6-peers/peer/peer.ts';
import type { EngineOptions } from '#engine/runtime/runtime.ts';
import { Client } from '#shared/transport/connection.ts';
import { version } from '../../package.json';

const SPOOL_BYTES = 1 << 20;

/** An engine with the simulated network around it, and every feature set up on that. */
export async function startDemoEngine(options: EngineOptions): Promise<Engine> {
  const engine = await startEngine(options);
  const stopper = new AbortController();
  const peers: { stop(): Promise<void> }[] = [];
  const servers: { close(): Promise<void> }[] = [];
  const peersFolder = path.join(options.dataFolder, 'demo-peers');
  const stage: Stage = {
    client: new Client(engine.connect('write')),
    stopping: stopper.signal,
    keep: (server) => (servers.push(server), server),
    async startPeer(peer) {
      peers.push(await startPeer({ ...peer, dataFolder: peersFolder, demo: true, version, spoolBytes: SPOOL_BYTES }));
    },
  };
  async function stop(): Promise<void> {
    stopper.abort();
    try {
      await Promise.all([engine.stop(), ...peers.map((peer) => peer.stop())]);
    } finally {
      await Promise.all(servers.splice(0).map((server) => server.close()));
    }
  }
  try {
    // An earlier demo's peers would poll by its plan.
    rmSync(peersFolder, { recursive: true, force: true });
    for (const showOff of demoFeatures) await showOff(stage);
    return { ...engine, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
