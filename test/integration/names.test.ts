import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '#lab/engine.ts';
import { startNmbd } from '#lab/nmbd.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { lookUpAddresses, reverseName } from '#protocols/dns/names.ts';
import { queryNodeStatus } from '#protocols/netbios/node-status.ts';

const block = loopbackBlock();

describeWith('samba')('NetBIOS names', () => {
  test("Samba's name is read, and only at its own address", async () => {
    await startNmbd(`${block}.1`, { name: 'ACCOUNTS-NAS' });
    expect(await queryNodeStatus(`${block}.1`, { timeoutMs: 20_000 })).toEqual({ name: 'ACCOUNTS-NAS', mac: null });
    expect(await queryNodeStatus(`${block}.2`, { timeoutMs: 300 })).toEqual({ name: null, mac: null });
  });

  test('time-outs leave no socket open', async () => {
    const silent = createSocket('udp4');
    onTestFinished(() => silent.close());
    await once(silent.bind(137, `${block}.3`), 'listening');
    const filesBefore = readdirSync('/proc/self/fd').length;
    const queries = Array.from({ length: 100 }, () => queryNodeStatus(`${block}.3`, { timeoutMs: 50 }));
    expect(new Set((await Promise.all(queries)).map(({ name }) => name))).toEqual(new Set([null]));
    await eventually(() => readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(filesBefore);
  });
});

describeWith()('host names', () => {
  test('the hosts file is honoured both ways', async () => {
    expect((await lookUpAddresses('LocalHost.'))[0]).toBe('127.0.0.1');
    expect(await reverseName('127.0.0.1', 1000)).toMatch(/^localhost/);
  });

  test('an address stands for itself', async () => {
    expect(await lookUpAddresses('[0:0::1]')).toEqual(['::1']);
  });

  test('a failure names the name', async () => {
    const failure = { code: 'invalid', message: expect.stringContaining('"nowhere.invalid" could not be looked up: ') };
    await expect(lookUpAddresses('nowhere.invalid')).rejects.toMatchObject(failure);
    expect(await reverseName(`${block}.9`, 500)).toBeNull();
  });
});
