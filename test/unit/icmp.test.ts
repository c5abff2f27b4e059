import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { icmpMonitor } from '#engine/2-monitoring/polling/monitors/icmp.ts';
import { decodeMessage, echoRequest, numberRequest } from '#protocols/icmp/packet.ts';
import { SocketPinger } from '#protocols/icmp/socket-pinger.ts';
import { readWindowsReply } from '#protocols/icmp/windows-pinger.ts';
import { internetChecksum } from '#shared/packet/checksum.ts';

const HOST = '192.0.2.7';
const replyTo = (request) => Buffer.from([0, ...request.subarray(1)]);

/** A pinger whose socket is `send(request, deliver)`. */
function pingerOn(send) {
  return new SocketPinger('datagram', (_, { receive }) => ({
    send: (request) =>
      send(request, (packet, source = HOST) => setImmediate(receive, packet, source, performance.now())),
    close() {},
  }));
}

describe('packets', () => {
  test("the checksum is that of RFC 1071's example", () => {
    expect(internetChecksum(Buffer.from('0001f203f4f5f6f7', 'hex'))).toBe(0xffff - 0xddf2);
  });

  test('an IPv4 request sums to zero, with one checksum for every serial number', () => {
    const request = echoRequest(4, 0xfffe, Buffer.alloc(8, 0xff), 17);
    const sums = fc.property(fc.integer({ min: 0, max: 0xffffffff }), (serial) => {
      expect(internetChecksum(numberRequest(request, serial))).toBe(0);
    });
    fc.assert(sums, { seed: 1, numRuns: 500 });
  });

  test('no bytes make the decoder throw', () => {
    const start = fc.constantFrom([0], [1], [3], [11], [129], [0x45], [0x4f], [3, 1, 0, 0, 0, 0, 0, 0, 0x45]);
    const body = fc.array(fc.constantFrom(0, 1, 8, 58, 128, 0x45, 255), { maxLength: 80, size: 'max' });
    const decodes = fc.property(fc.constantFrom(4, 6), start, body, (family, first, rest) => {
      expect(() => decodeMessage(family, Buffer.from([...first, ...rest]))).not.toThrow();
    });
    fc.assert(decodes, { seed: 1, numRuns: 3000 });
  });
});

describe('matching replies', () => {
  const flip = (packet, at) => Buffer.from(packet.map((byte, index) => (index === at ? byte ^ 1 : byte)));

  test.each([
    ['the true reply', (request, deliver) => deliver(replyTo(request)), 'reply'],
    ['a reply from another host', (request, deliver) => deliver(replyTo(request), '192.0.2.8'), 'timeout'],
    ["another program's reply", (request, deliver) => deliver(flip(replyTo(request), 8)), 'timeout'],
    ['a reply from before the sequence wrapped', (request, deliver) => deliver(flip(replyTo(request), 17)), 'timeout'],
    ['our own request', (request, deliver) => deliver(request), 'timeout'],
  ])('%s', async (_, answer, kind) => {
    const pinger = pingerOn((request, deliver) => answer(request, deliver) && 'sent');
    expect((await pinger.echo(HOST, { timeoutMs: 50 })).kind).toBe(kind);
  });
});

describe('trouble in sending', () => {
  test('a full buffer is waited out', async () => {
    let tries = 0;
    const pinger = pingerOn((request, deliver) => (++tries < 3 ? 'full' : deliver(replyTo(request)) && 'sent'));
    expect((await pinger.echo(HOST, { timeoutMs: 20_000 })).kind).toBe('reply');
  });

  test('a buffer that stays full is not loss', async () => {
    const result = await pingerOn(() => 'full').echo(HOST, { timeoutMs: 30 });
    expect(result).toEqual({ kind: 'unavailable', reason: expect.stringContaining('send buffer') });
  });

  test('aborting and closing end the wait', async () => {
    const pinger = pingerOn(() => 'sent');
    const controller = new AbortController();
    const aborted = pinger.echo(HOST, { timeoutMs: 600_000, signal: controller.signal });
    const closed = pinger.echo(HOST, { timeoutMs: 600_000 });
    controller.abort();
    expect((await aborted).kind).toBe('unavailable');
    pinger.close();
    expect((await closed).kind).toBe('unavailable');
  });
});

describe('the monitor', () => {
  const [lost, unsent] = [{ kind: 'timeout' }, { kind: 'unavailable', reason: 'No buffers.' }];
  const reply = (rttMs) => ({ kind: 'reply', rttMs });

  test.each([
    [
      [reply(9), lost, reply(1), reply(2)],
      { status: 'up', latencyMs: 2, spread: { minMs: 1, maxMs: 9, lossPercent: 25 } },
    ],
    [[reply(1), unsent], { status: 'up', spread: { lossPercent: 0 } }],
    [[lost, lost], { status: 'down', reason: 'No reply to 2 pings within 1s.' }],
    [[lost, unsent], { status: 'unknown', reason: 'No buffers.' }],
    [[lost, { kind: 'unreachable', reason: 'No route.' }], { status: 'down', reason: 'No route.' }],
  ])('%j', async (results, expected) => {
    const pinger = { problem: null, echo: async () => results.shift() };
    const context = { address: HOST, timeoutMs: 1000, signal: new AbortController().signal, network: { pinger } };
    expect(await icmpMonitor({ pings: results.length }, context)).toMatchObject(expected);
  });
});

test.each([
  [4, 4, 0, { kind: 'reply', rttMs: 0 }],
  [6, 28, 0, { kind: 'reply', rttMs: 17 }],
  [4, 4, 11010, { kind: 'timeout' }],
  [6, 28, 11003, { kind: 'unreachable' }],
  [4, 4, 11006, { kind: 'unavailable' }],
])("Windows's IPv%i reply, with at byte %i the status %i, is read as numbers", (family, at, status, expected) => {
  const reply = Buffer.alloc(64, 0xaa);
  reply.writeUInt32LE(status, at);
  reply.writeUInt32LE(expected.rttMs ?? 0, at + 4);
  expect(readWindowsReply(family, reply)).toMatchObject(expected);
});

describe('a pinger that falls behind', () => {
  const echoes = (pinger, count) => Array.from({ length: count }, () => pinger.echo(HOST, { timeoutMs: 1000 }));

  test("sends a turn's polls in that turn, and reads their answers between the bursts", async () => {
    const unread = [];
    let [sent, mostUnread] = [0, 0];
    const pinger = new SocketPinger('datagram', (_, { receive }) => ({
      send: (request) => void (sent++, (mostUnread = Math.max(mostUnread, unread.push(replyTo(request))))),
      collect: () => unread.splice(0).forEach((reply) => receive(reply, HOST, performance.now())),
      close() {},
    }));
    const results = echoes(pinger, 3 * 64);
    await new Promise(setImmediate);
    expect([sent, mostUnread]).toEqual([3 * 64, 32]);
    expect(new Set((await Promise.all(results)).map(({ kind }) => kind))).toEqual(new Set(['reply']));
    pinger.close();
  });

  test('does not send what has waited far longer than its time-out, and calls none of it lost', async () => {
    const pinger = pingerOn((request, deliver) => void deliver(replyTo(request)));
    const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() - 30_000);
    const stale = echoes(pinger, 2);
    clock.mockRestore();
    const results = await Promise.all([...stale, ...echoes(pinger, 1)]);
    expect(results.map(({ kind }) => kind)).toEqual(['unavailable', 'unavailable', 'reply']);
    pinger.close();
  });
});
