// How many results a second the engine takes in: a backlog in JetStream, as four peers of 10,000 nodes would leave it.
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { pack } from '#protocols/nats/envelope.ts';
import { standsUntil } from '#engine/2-monitoring/polling/confirmation.ts';
import { ownerOf } from '#shared/peers/sharing.ts';
import { subjectOf } from '#shared/peers/subjects.ts';
import { rangeOf, scratchFolder, serve, start, until } from './rig/processes.ts';

const NODES = 10_000;
const ROUNDS = Number(process.argv[2] ?? 60);
const INTERVAL_MS = 30_000;
const BATCH = 500;
const PEERS = ['a', 'b', 'c', 'd'];
const url = 'nats://127.0.0.1:4222';

function pollOf({ id, leadServiceId: serviceId }, time) {
  const latencyMs = 1 + Math.random() * 20;
  const spread = { minMs: 0.9 * latencyMs, maxMs: 1.2 * latencyMs, lossPercent: 0 };
  const result = { status: 'up', reason: `Answered in ${latencyMs.toFixed(1)} ms.`, latencyMs, spread };
  return { kind: 'poll', serviceId, time: time + id, result, standsUntil: standsUntil(time + id, INTERVAL_MS) };
}

async function publishBacklog(stream, nodes) {
  const from = Date.now() - (ROUNDS - 1) * INTERVAL_MS - NODES;
  let [serial, bytes] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (const peerId of PEERS) {
      const share = nodes.filter(({ id }) => ownerOf(id, PEERS) === peerId);
      while (share.length > 0) {
        const results = share.splice(0, BATCH).map((node) => pollOf(node, from + round * INTERVAL_MS));
        const message = pack({ serial: ++serial, results });
        bytes += message.length;
        await stream.publish(subjectOf('branch', 'results', peerId), message);
      }
    }
  }
  return bytes;
}

await start(['nats-server', '--addr', '127.0.0.1', '--jetstream', '--store_dir', scratchFolder()], /Server is ready/);
const engine = await serve();
const { client } = engine;
const services = [{ name: 'ICMP', config: { kind: 'icmp' }, intervalMs: INTERVAL_MS }];
const nodes = await client.call('nodes.add', { targets: [rangeOf(1, NODES)], location: 'branch', services });
await client.call('peers.connect', { url });
await client.call('peers.disconnect');
const bytes = await publishBacklog(jetstream(await connect({ servers: url })), nodes);

const total = NODES * ROUNDS;
const [startedAtMs, cpuMs] = [performance.now(), engine.cpuMs()];
await client.call('peers.connect', { url });
await until(async () => (await client.call('peers.status')).intake.stored === total);
const seconds = (performance.now() - startedAtMs) / 1000;
const [usedMs, window] = [engine.cpuMs() - cpuMs, { from: 0, to: Date.now() }];
const { points } = await client.call('history.latency', { serviceId: nodes.at(-1).leadServiceId, ...window });
if (points.length !== ROUNDS) throw new Error(`History holds ${points.length} of a service's ${ROUNDS} polls.`);
console.log(`${total} results in ${seconds.toFixed(1)} s: ${Math.round(total / seconds)} a second (target: 10,000)`);
console.log(
  `${((1000 * usedMs) / total).toFixed(0)} µs of CPU and ${(bytes / total).toFixed(0)} bytes in NATS for each`,
);
process.exit();
