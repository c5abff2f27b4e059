// How many results a second the engine takes in: a backlog in JetStream, as four peers of 10,000 nodes would leave it.
import { jetstream } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { open, pack } from '#protocols/nats/envelope.ts';
import { digestOf, fingerprintOf, newKeyPair, signerFor, unwrapKey } from '#protocols/nats/sealing.ts';
import { standsUntil } from '#engine/2-monitoring/polling/confirmation.ts';
import { ownerOf } from '#shared/peers/sharing.ts';
import { PLAN_INDEX, planRequestOf, SIGNATURE_HEADER, subjectOf } from '#shared/peers/subjects.ts';
import { rangeOf, scratchFolder, serve, start, until } from './rig/processes.ts';

const NODES = 10_000;
const ROUNDS = Number(process.argv[2] ?? 60);
const INTERVAL_MS = 30_000;
const BATCH = 500;
const PAIRS = new Map(Array.from({ length: 4 }, newKeyPair).map((pair) => [fingerprintOf(pair.publicKey), pair]));
const PEERS = [...PAIRS.keys()];
const url = 'nats://127.0.0.1:4222';

/** One node in 20 is down, and one in 100 flaps. */
const isDown = (id, round) => id % 20 === 0 || (id % 100 === 1 && round % 4 >= 2);

function pollOf({ id, leadServiceId: serviceId }, time, round) {
  const latencyMs = 1 + Math.random() * 20;
  const spread = { minMs: 0.9 * latencyMs, maxMs: 1.2 * latencyMs, lossPercent: 0 };
  const result = isDown(id, round)
    ? { status: 'down', reason: 'No reply to 3 pings within 3s.', latencyMs: null }
    : { status: 'up', reason: `Answered in ${latencyMs.toFixed(1)} ms.`, latencyMs, spread };
  return { kind: 'poll', serviceId, time: time + id, result, standsUntil: standsUntil(time + id, INTERVAL_MS) };
}

/** Has a peer admitted, and its signing key known, so that the engine checks each batch. */
async function join(connection, client, [id, pair]) {
  const load = { nodes: 0, checksPerSecond: 0, cpuPercent: 0, spooledBytes: 0 };
  const facts = { serial: 1, publicKey: pair.publicKey, version: '', state: 'leaving', heartbeatMs: 5000, load };
  const beat = (more) =>
    connection.publish(subjectOf('branch', 'beat', id), pack({ ...facts, problem: null, ...more }));
  beat({ host: 'new' });
  let wrapped;
  await until(async () => {
    const { data } = await connection.request(planRequestOf('branch', PLAN_INDEX));
    return (wrapped = data.length > 0 && open(data).keys[id]);
  });
  const signing = { publicKey: signerFor(pair).publicKey, fromSerial: 1 };
  beat({ host: id, vouched: { signing, proof: digestOf(unwrapKey(wrapped, pair), [id, signing]) } });
  await until(async () => (await client.call('peers.status')).peers.some(({ host }) => host === id));
}

async function publishBacklog(stream, nodes) {
  const from = Date.now() - (ROUNDS - 1) * INTERVAL_MS - NODES;
  let [serial, bytes] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (const peerId of PEERS) {
      const share = nodes.filter(({ id }) => ownerOf(id, PEERS) === peerId);
      while (share.length > 0) {
        const results = share.splice(0, BATCH).map((node) => pollOf(node, from + round * INTERVAL_MS, round));
        const message = pack({ serial: ++serial, results });
        bytes += message.length;
        const options = { headers: headers() };
        options.headers.set(SIGNATURE_HEADER, signerFor(PAIRS.get(peerId)).sign(message));
        await stream.publish(subjectOf('branch', 'results', peerId), message, options);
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
const connection = await connect({ servers: url });
for (const peer of PAIRS) await join(connection, client, peer);
await client.call('peers.disconnect');
const bytes = await publishBacklog(jetstream(connection), nodes);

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
