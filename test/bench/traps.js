// Sends traps to `nightjar serve` at a steady rate, then far faster than it can store them, and searches what it kept.
// Needs Linux and a build. Usage: node test/bench/traps.js [traps a second] [seconds] [events to search]
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

const [RATE = 5000, SECONDS = 30, SEARCHED = 1_000_000] = process.argv.slice(2).map(Number);
const FLOOD = { rate: 60_000, seconds: 5, rounds: 3 };
const cli = path.resolve(import.meta.dirname, '../../dist/main/cli.cjs');

const ber = (tag, ...parts) => Buffer.concat([Buffer.of(tag, Buffer.concat(parts).length), ...parts]);
const hex = (text) => Buffer.from(text, 'hex');
const integer = (value) => ber(2, Buffer.of(value));
const varbind = (oid, value) => ber(0x30, ber(6, hex(oid)), value);

/** A v2c linkDown or linkUp, with ifIndex, ifAdminStatus and ifOperStatus. */
function linkTrap(port, isUp) {
  const column = (number, value) =>
    varbind(`2b06010201020201${Buffer.of(number, port).toString('hex')}`, integer(value));
  const varbinds = [
    varbind('2b06010201010300', ber(0x43, hex('01'))),
    varbind('2b060106030101040100', ber(6, hex(`2b060106030101050${isUp ? 4 : 3}`))),
    ...[column(1, port), column(7, 1), column(8, isUp ? 1 : 2)],
  ];
  return ber(
    0x30,
    integer(1),
    ber(4, Buffer.from('bench')),
    ber(0xa7, ...[1, 0, 0].map(integer), ber(0x30, ...varbinds)),
  );
}
const traps = Array.from({ length: 96 }, (_, index) => linkTrap(1 + (index % 48), index >= 48));

const folder = mkdtempSync(path.join(tmpdir(), 'nightjar-bench-'));
const flags = [
  '--listen',
  '127.0.0.1:0',
  '--trap-listen',
  '127.0.0.1:0',
  '--trap-community',
  'bench',
  '--event-listen',
  '127.0.0.1:0',
];
const env = { ...process.env, NIGHTJAR_KEY_STORAGE: 'file' };
const server = spawn(process.execPath, [cli, 'serve', '--data', folder, ...flags], {
  env,
  stdio: ['ignore', 'pipe', 'ignore'],
});
let ready = '';
while (!ready.includes('#token='))
  ready += (await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) }))[0];
const [, url, token] = /(http:\S+\/)#token=(\S+)/.exec(ready);

async function call(name, input = {}) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(`${url}api/${name}`, { method: 'POST', headers, body: JSON.stringify(input) });
  if (!response.ok) throw new Error(`${name}: ${await response.text()}`);
  return (await response.json()).result;
}

async function millisecondsFor(work) {
  const startedAtMs = performance.now();
  await work();
  return performance.now() - startedAtMs;
}

const memoryMb = () => Math.round(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1] / 1024);
/** The engine's own processor time, which other work on the machine does not lengthen. */
function processorSeconds() {
  const [user, system] = readFileSync(`/proc/${server.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}
const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(0);

/** Sends at a rate while asking for the log as the window does, and waits until every trap is accounted for. */
async function storm(socket, rate, seconds) {
  const before = (await call('events.status')).traps;
  const processorBefore = processorSeconds();
  const waits = [];
  let [sent, sending] = [0, true];
  const watching = (async () => {
    for (; sending; await setTimeout(250)) waits.push(await millisecondsFor(() => call('events.list', { limit: 200 })));
  })();
  for (const startedAtMs = performance.now(); performance.now() - startedAtMs < seconds * 1000; await setTimeout(1)) {
    const due = Math.min(sent + 1000, ((performance.now() - startedAtMs) * rate) / 1000);
    while (sent < due) socket.send(traps[sent++ % traps.length]);
  }
  sending = false;
  let [stored, dropped] = [0, 0];
  const backlogMs = await millisecondsFor(async () => {
    for (let tries = 0; stored + dropped < sent && tries < 600; tries++, await setTimeout(100)) {
      const now = (await call('events.status')).traps;
      [stored, dropped] = [now.accepted - before.accepted, now.dropped - before.dropped];
    }
  });
  await watching;
  console.log(
    `${sent} traps in ${seconds} s: ${stored} stored, ${dropped} dropped, caught up in ${backlogMs.toFixed(0)} ms. ` +
      `The log answered in ${percentile(waits, 0.5)} ms (p99 ${percentile(waits, 0.99)}). Memory: ${memoryMb()} MB. ` +
      `Processor: ${(processorSeconds() - processorBefore).toFixed(1)} s.`,
  );
}

async function fillAndSearch(port) {
  const event = (number) =>
    `<event><uei>uei.bench/job${number % 50}</uei><interface>10.0.${number % 40}.${number % 250}</interface>` +
    `<logmsg>Backup ${number} ended</logmsg><severity>${number % 1000 ? 'Normal' : 'Major'}</severity></event>`;
  for (let count; (count = (await call('events.status')).storedCount) < SEARCHED;) {
    const events = Array.from({ length: 10_000 }, (_, index) => event(count + index));
    await once(
      connect(port, '127.0.0.1')
        .end(`<log><events>${events.join('')}</events></log>`)
        .resume(),
      'close',
    );
  }
  const texts = ['', 'backup', 'linkDown', 'backup linkDown', '10.0.7.7', '10.0.', 'absent'];
  for (const filter of [...texts.map((text) => ({ text })), { text: 'ended', minSeverity: 'major' }]) {
    const waits = [];
    while (waits.length < 5) waits.push(await millisecondsFor(() => call('events.list', filter)));
    console.log(
      `Searching at least ${SEARCHED} events for ${JSON.stringify(filter)}: ${waits[0].toFixed(0)} ms (target: under 100), and ${percentile(waits.slice(1), 0.5)} ms when asked again`,
    );
  }
}

const socket = createSocket('udp4');
try {
  // Traps come from nodes, where a link's trap also raises or clears an alarm and has the node polled.
  await call('nodes.add', { targets: ['127.0.0.1'], services: [{ name: 'ICMP', config: { kind: 'icmp' } }] });
  const listeners = await call('events.status');
  socket.connect(listeners.traps.listening.port, '127.0.0.1');
  await once(socket, 'connect');
  await storm(socket, RATE, SECONDS);
  for (let round = 0; round < FLOOD.rounds; round++) await storm(socket, FLOOD.rate, FLOOD.seconds);
  console.log(`Health: ${(await call('engine.status')).problems.join(' ')}`);
  await fillAndSearch(listeners.senders.listening.port);
} finally {
  socket.close();
  server.kill();
  await once(server, 'exit');
  rmSync(folder, { recursive: true });
}
