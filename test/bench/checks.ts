// The CPU time of one check, beside blackbox_exporter's at the same rate. Ours is that of all threads, with scheduling
// and storage, for long enough to take in history's packing. Arguments: [icmp|tcp|http|all] [seconds].
import { writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { addNodes, scratchFolder, serve, start, startWebServer } from './rig/processes.ts';

const [wanted = 'all', seconds = 360] = process.argv.slice(2);
const INTERVAL_MS = 10_000;
const MEASURED_MS = 1000 * Number(seconds);
/** The exporter keeps nothing, so one minute of it is like any other. */
const THEIRS_MEASURED_MS = Math.min(MEASURED_MS, 60_000);
const kinds = {
  icmp: { nodes: 10_000, config: { kind: 'icmp', pings: 1 }, targetAt: (address) => address, most: 0.2 },
  tcp: { nodes: 5000, config: { kind: 'tcp', port: 80 }, targetAt: (address) => `${address}:80`, most: 0.5 },
  http: { nodes: 5000, config: { kind: 'http' }, targetAt: (address) => `http://${address}/`, most: 0.5 },
};

async function msPerCheck(process, checksSoFar, warmUpMs, measuredMs) {
  await setTimeout(warmUpMs);
  const [checks, cpuMs] = [await checksSoFar(), process.cpuMs()];
  await setTimeout(measuredMs);
  return (process.cpuMs() - cpuMs) / ((await checksSoFar()) - checks);
}

async function ours(name, { nodes, config }) {
  const engine = await serve();
  await addNodes(engine.client, 1, nodes, [{ name, config, intervalMs: INTERVAL_MS }]);
  const checksSoFar = async () => (await engine.client.call('engine.status')).checksTotal;
  const cost = await msPerCheck(engine, checksSoFar, 2 * INTERVAL_MS, MEASURED_MS);
  if ((await engine.client.call('nodes.totals')).nodes.up !== nodes) throw new Error(`A ${name} check failed.`);
  await engine.stop();
  return cost;
}

async function theirs(exporter, module, { nodes, targetAt }) {
  const agent = new Agent({ keepAlive: true });
  let [asked, passed] = [0, 0];
  const count = async (response) => (await text(response)).includes('probe_success 1') && passed++;
  const ask = () => {
    const node = 1 + (asked++ % nodes);
    const target = targetAt(`127.1.${node >> 8}.${node & 255}`);
    get(`http://127.0.0.1:9115/probe?module=${module}&target=${target}`, { agent }, count);
  };
  const asking = setInterval(() => Array.from({ length: (10 * nodes) / INTERVAL_MS }, ask), 10);
  const cost = await msPerCheck(exporter, () => passed, 2000, THEIRS_MEASURED_MS);
  clearInterval(asking);
  return cost;
}

await startWebServer();
const configFile = path.join(scratchFolder(), 'blackbox.yml');
const modules = Object.keys(kinds).map((prober) => [prober, { prober, [prober]: { preferred_ip_protocol: 'ip4' } }]);
writeFileSync(configFile, JSON.stringify({ modules: Object.fromEntries(modules) }));
const exporter = await start(['prometheus-blackbox-exporter', `--config.file=${configFile}`], /Listening on/);
for (const [name, kind] of Object.entries(kinds).filter(([name]) => ['all', name].includes(wanted))) {
  const [own, peer] = [await ours(name, kind), await theirs(exporter, name, kind)];
  console.log(
    `${name}: ${own.toFixed(3)} ms against ${peer.toFixed(3)} ms, a ratio of ${(own / peer).toFixed(2)} (target: at most ${kind.most})`,
  );
}
process.exit();
