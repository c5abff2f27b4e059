// Switches with 48 ports and 50 sensors, each read every minute, beside snmp_exporter reading the same values. Ours is the
// time of all threads from before the switches are added, so with their discovery, judging and history. Arguments: [switches] [minutes].
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gauge, integer, objectId, row } from '#demo/objects.ts';
import { MINUTE } from '#shared/duration.ts';
import { octetString } from '#shared/snmp/value.ts';
import { rangeOf, scratchFolder, serve, start } from './rig/processes.ts';
import { startSwitches } from './rig/switches.ts';

// Seventeen minutes take in the survey that follows fifteen readings.
const [SWITCHES = 1000, MINUTES = 17] = process.argv.slice(2).map(Number);
const CISCO = '1.3.6.1.4.1.9';
const SENSOR = `${CISCO}.9.91.1.1.1.1`;
const ENTITY = '1.3.6.1.2.1.47.1.1.1.1';

/** Each of ten optics has these: a name, a type, a scale, a value in tenths, and the four limits. */
const opticSensors = [
  ['Temperature Sensor', 8, 9, 310, [-50, 10, 700, 750]],
  ['Supply Voltage Sensor', 4, 9, 33, [29, 30, 36, 37]],
  ['Bias Current Sensor', 5, 8, 61, [10, 20, 120, 130]],
  ['Transmit Power Sensor', 14, 9, -25, [-110, -73, 17, 20]],
  ['Receive Power Sensor', 14, 9, -47, [-139, -99, 10, 20]],
];

function sensor(port, [name, type, scale, value, limits], at) {
  const index = 1000 + 10 * port + at;
  const wavering = () => value + Math.round(Math.sin(Date.now() / 90_000 + index));
  const signed = (number) => ({ type: 'Integer', value: String(number) });
  const limit = (each, side) =>
    row(`${CISCO}.9.91.1.2.1.1`, `${index}.${side + 1}`, {
      2: integer([30, 10, 10, 30][side]),
      3: integer(side < 2 ? 1 : 3),
      4: signed(each),
    });
  return [
    ...row(ENTITY, index, { 4: integer(1), 5: integer(8), 7: octetString(`Gi1/0/${port} ${name}`) }),
    ...row(SENSOR, index, {
      1: integer(type),
      2: integer(scale),
      3: integer(1),
      4: () => signed(wavering()),
      5: integer(1),
    }),
    ...limits.flatMap(limit),
  ];
}

const objects = [
  ...row(ENTITY, 1, {
    3: objectId('0.0'),
    5: integer(3),
    11: octetString('SIMULATED'),
    13: octetString('Simulated 48'),
  }),
  ...Array.from({ length: 10 }, (_, at) => opticSensors.flatMap((each, which) => sensor(39 + at, each, which))).flat(),
  ...row(`${CISCO}.9.109.1.1.1.1`, 1, { 8: () => gauge(20 + 10 * Math.sin(Date.now() / 70_000)) }),
  ...row(`${CISCO}.9.48.1.1.1`, 1, { 2: octetString('Processor'), 5: gauge(3e7), 6: gauge(7e7) }),
  ...[47, 48].flatMap((port) =>
    row('1.0.8802.1.1.2.1.4.1.1', `0.${port}.1`, { 7: octetString('Te1/1'), 9: octetString(`core-${port}`) }),
  ),
];

async function ours() {
  const engine = await serve();
  const services = [{ name: 'SNMP', config: { kind: 'snmp' }, intervalMs: MINUTE }];
  const startCpuMs = engine.cpuMs();
  await engine.client.call('nodes.add', { targets: [rangeOf(3, SWITCHES)], services });
  for (let minute = 1, cpuMs = startCpuMs; minute <= MINUTES; minute++, cpuMs = engine.cpuMs()) {
    await setTimeout(MINUTE);
    const { latenessP99Ms } = await engine.client.call('engine.status');
    const cores = ((engine.cpuMs() - cpuMs) / MINUTE).toFixed(2);
    console.log(
      `Minute ${minute}: ${cores} cores, ${engine.memoryMb().toFixed(0)} MB, lateness p99 ${latenessP99Ms} ms`,
    );
  }
  const cores = (engine.cpuMs() - startCpuMs) / (MINUTES * MINUTE);
  const fresh = (await engine.client.call('health.list')).filter(
    ({ state, time }) => state === 'ok' && time > Date.now() - 1.5 * MINUTE,
  );
  const alarms = await engine.client.call('alarms.list', { state: 'any' });
  console.log(
    `${fresh.length} of ${52 * SWITCHES} parts are well and were read in the last minute; ${alarms.length} alarms.`,
  );
  if (fresh.length !== 52 * SWITCHES || alarms.length > 0) process.exitCode = 1;
  await engine.stop();
  return cores;
}

/** The exporter discovers and keeps nothing, so one minute of it is like any other. */
async function theirs() {
  const counters = [8, 13, 14, 19, 20].map((column) => `1.3.6.1.2.1.2.2.1.${column}`);
  const walk = [
    ...counters,
    ...[6, 10, 19].map((column) => `1.3.6.1.2.1.31.1.1.1.${column}`),
    `${SENSOR}.4`,
    `${SENSOR}.5`,
  ];
  const metrics = walk.map((oid, at) => ({
    name: `column_${at}`,
    oid,
    type: 'gauge',
    indexes: [{ labelname: 'index', type: 'gauge' }],
  }));
  const configFile = path.join(scratchFolder(), 'snmp.yml');
  writeFileSync(configFile, JSON.stringify({ bench: { walk, metrics } }));
  const exporter = await start(['prometheus-snmp-exporter', `--config.file=${configFile}`], /Listening on/);
  const cpuMs = exporter.cpuMs();
  const scrape = async (_, at) => {
    await setTimeout((at * MINUTE) / SWITCHES);
    const response = await fetch(
      `http://127.0.0.1:9116/snmp?module=bench&target=127.3.${(at + 1) >> 8}.${(at + 1) & 255}`,
    );
    if (!(await response.text()).includes('column_9{')) throw new Error('The exporter did not read a switch.');
  };
  await Promise.all(Array.from({ length: SWITCHES }, scrape));
  return (exporter.cpuMs() - cpuMs) / MINUTE;
}

startSwitches(3, SWITCHES, { objectId: `${CISCO}.1.1208`, objects });
const [own, peer] = [await ours(), await theirs()];
console.log(
  `${own.toFixed(2)} cores (target: under 0.5) against snmp_exporter's ${peer.toFixed(2)}, a ratio of ${(own / peer).toFixed(2)}`,
);
process.exit();
