import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { killRepeatedly } from '#lab/crashes.ts';
import { eventually, serveEngine } from '#lab/engine.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { describeWith, startProcess } from '#lab/system.ts';
import { trapDatagram, udpSender } from '#lab/traps.ts';
import { octetString } from '#shared/snmp/value.ts';

it(
  'kill -9 during each kind of work leaves sound files, with all that was confirmed',
  () => killRepeatedly({ seed: 1, kills: 8 }),
  300_000,
);

describeWith('strace')('the order of writes, which decides what a power cut leaves', () => {
  /** The engine's system calls during some work. Each sync is slowed, so that an answer which did not wait would overtake it. */
  async function trace({ child }, work) {
    const file = path.join(scratchFolder(), 'trace');
    const options = ['-fy', '-s5000', `-o${file}`, `-p${child.pid}`, '--inject=fdatasync:delay_enter=100ms'];
    const calls = '--trace=pwrite64,fsync,fdatasync,write,writev,sendmsg,sendmmsg';
    const tracer = await startProcess('strace', [...options, calls], (output) => output.includes('attached'));
    await work();
    await tracer.stop();
    return readFileSync(file, 'latin1').split('\n');
  }

  function expectSyncedBeforeAnswer(lines, pid, written, answer) {
    const after = (from, pattern) => lines.findIndex((line, index) => index > from && pattern.test(line));
    const write = after(-1, new RegExp(`pwrite64\\(\\d+<.*nightjar.db-wal>.*${written}`));
    const sync = after(write, /fdatasync\(\d+<.*nightjar.db-wal>/);
    const thread = parseInt(lines[sync]);
    const synced = after(sync - 1, new RegExp(`^${thread} .*fdatasync.*= 0`));
    expect(Math.min(write, sync, synced)).toBeGreaterThanOrEqual(0);
    expect(after(write, answer)).toBeGreaterThan(synced);
    expect(lines.filter((line) => new RegExp(`^${pid} +f(data)?sync`).test(line))).toEqual([]);
  }

  it('has an edit and an inform on the disk before they are answered, and not by the thread that polls', async () => {
    const engine = await serveEngine({ args: ['--trap-listen', '127.0.0.1:0', '--trap-community', 'public'] });
    const { client, child } = engine;
    await client.call('nodes.add', { targets: ['127.0.0.2'], services: [] });
    const sender = await udpSender((await client.call('events.status')).traps.listening.port);
    const mark = { oid: '1.3.9.1', ...octetString('an inform') };
    const lines = await trace(engine, async () => {
      await client.call('nodes.edit', { ids: [1], notes: 'an edit' });
      await sender.send(trapDatagram('1.3.6.1.6.3.1.1.5.3', [mark], { type: 'inform' }));
      await eventually(() => sender.replies).toHaveLength(1);
    });
    expectSyncedBeforeAnswer(lines, child.pid, 'an edit', /writev?\(\d+<socket.*data: /);
    expectSyncedBeforeAnswer(lines, child.pid, 'trapd', /sendm?msg.*an inform/);
    await engine.stop();
  });

  it('has a worker move a long log into the main file', async () => {
    const engine = await serveEngine();
    const { client, child, dataFolder } = engine;
    const ids = (await client.call('nodes.add', { targets: ['127.0.1.1-127.0.3.254'], services: [] })).map(
      ({ id }) => id,
    );
    const lines = await trace(engine, async () => {
      await client.call('nodes.edit', { ids, notes: 'x'.repeat(8000) });
      await eventually(() => statSync(path.join(dataFolder, 'nightjar.db')).size).toBeGreaterThan(5e6);
    });
    const writers = lines.filter((line) => /pwrite64\(\d+<[^>]*nightjar.db>/.test(line)).map((line) => parseInt(line));
    expect(writers.length).toBeGreaterThan(1000);
    expect(writers).not.toContain(child.pid);
    await engine.stop();
  });
});
