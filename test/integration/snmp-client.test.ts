import dgram from 'node:dgram';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { snmpMonitor } from '#engine/2-monitoring/polling/monitors/snmp.ts';
import { faults, sampleRows, startFaultyAgent, udpSocket } from '#lab/faulty-agent.ts';
import { atEnd } from '#lab/scratch.ts';
import { describeUnless } from '#lab/system.ts';
import { SnmpClient } from '#protocols/snmp/client.ts';
import { MAX_REQUESTS_PER_DEVICE } from '#protocols/snmp/devices.ts';
import { decodeMessage, encodeScopedPdu } from '#protocols/snmp/message.ts';
import { readAddressTable, readSystemGroup } from '#protocols/snmp/system.ts';
import { seal, unseal } from '#protocols/snmp/user-security.ts';
import { octetString } from '#shared/snmp/value.ts';

const rows = sampleRows(15);
const oids = rows.map(({ oid }) => oid);
const v2c = { version: '2c', community: 's3cret' };
const client = new SnmpClient();
atEnd(() => client.close());
afterEach(() => vi.restoreAllMocks());

const sessionTo = ({ port }, patience = {}, credentials = v2c, through = client) =>
  through.session('127.0.0.1', { port, credentials }, { timeoutMs: 10_000, retries: 0, ...patience });

test('a Get that is too big is halved, and the size remembered', async () => {
  const agent = await startFaultyAgent(rows, faults['tooBig above 9 values']);
  expect(await sessionTo(agent).get(oids)).toEqual(rows);
  agent.requests.length = 0;
  expect(await sessionTo(agent).get(oids)).toEqual(rows);
  expect(Math.max(...agent.requests.map(({ varbinds }) => varbinds.length))).toBeLessThanOrEqual(9);
});

test('a short GetBulk reply is given as it is', async () => {
  const session = sessionTo(await startFaultyAgent(rows, faults['short bulks']));
  expect(await session.getBulk([oids[0]], 20)).toEqual(rows.slice(1, 8));
});

test('a retry gets past a lost request', async () => {
  const agent = await startFaultyAgent(rows, ({ response, serial }) => (serial === 1 ? [] : [response]));
  expect(await sessionTo(agent, { timeoutMs: 100, retries: 50 }).get([oids[0]])).toEqual([rows[0]]);
});

test('endless time-outs use one socket, and never name the community', async () => {
  const agent = await startFaultyAgent(rows, () => []);
  const created = vi.spyOn(dgram, 'createSocket');
  const own = new SnmpClient();
  const ask = () => sessionTo(agent, { timeoutMs: 1 }, v2c, own).get([oids[0]]);
  const errors = await Promise.all(Array.from({ length: 300 }, () => ask().catch((error) => error)));
  own.close();
  expect(errors.every(({ cause, message }) => cause === 'timeout' && !message.includes('s3cret'))).toBe(true);
  expect(created).toHaveBeenCalledTimes(1);
});

test('requests to one device are capped, and waiting ones can be cancelled', async () => {
  const held = [];
  const agent = await startFaultyAgent(
    rows,
    ({ response }) => new Promise((send) => held.push(() => send([response]))),
  );
  const controller = new AbortController();
  const first = oids.slice(0, MAX_REQUESTS_PER_DEVICE).map((oid) => sessionTo(agent).get([oid]));
  const abandoned = sessionTo(agent, { signal: controller.signal }).get([oids[10]]);
  const last = sessionTo(agent).get([oids[11]]);
  await expect.poll(() => held.length, { timeout: 10_000 }).toBe(MAX_REQUESTS_PER_DEVICE);
  controller.abort();
  await expect(abandoned).rejects.toMatchObject({ code: 'cancelled' });
  expect(agent.requests).toHaveLength(MAX_REQUESTS_PER_DEVICE);
  for (const release of held.splice(0)) release();
  await Promise.all(first);
  await vi.waitFor(() => held.pop()(), { timeout: 10_000 });
  expect(await last).toEqual([rows[11]]);
  expect(agent.requests).toHaveLength(MAX_REQUESTS_PER_DEVICE + 1);
});

test('closing the client ends what is under way', async () => {
  const agent = await startFaultyAgent(rows, () => []);
  const own = new SnmpClient();
  const asking = sessionTo(agent, {}, v2c, own).get([oids[0]]);
  await expect.poll(() => agent.requests.length, { timeout: 10_000 }).toBe(1);
  own.close();
  await expect(asking).rejects.toMatchObject({ code: 'cancelled' });
});

describeUnless(process.platform === 'darwin' ? 'a second loopback address' : null)('a reply from elsewhere', () => {
  test('is taken, and its source noted', async () => {
    const session = sessionTo(await startFaultyAgent(rows, faults.none, { replyFrom: '127.0.0.2' }));
    expect(await session.get([oids[0]])).toEqual([rows[0]]);
    expect(session.answeredFrom).toBe('127.0.0.2');
  });

  test('is ignored if its community differs', async () => {
    const stranger = ({ response, encode }) => [
      encode({ ...response, varbinds: [rows[1]] }, { community: Buffer.from('other') }),
      response,
    ];
    const session = sessionTo(await startFaultyAgent(rows, stranger, { replyFrom: '127.0.0.2' }));
    expect(await session.get([oids[0]])).toEqual([rows[0]]);
  });
});

test('a v1 agent that lacks some system objects gives the rest, whatever their encoding', async () => {
  const agent = await startFaultyAgent([
    { oid: '1.3.6.1.2.1.1.3.0', type: 'TimeTicks', value: '4294967295' },
    { oid: '1.3.6.1.2.1.1.5.0', ...octetString('ups-1\0') },
    { oid: '1.3.6.1.2.1.1.6.0', ...octetString(Buffer.from('Zürich', 'latin1')) },
  ]);
  expect(await readSystemGroup(sessionTo(agent, {}, { version: '1', community: 'public' }))).toEqual({
    name: 'ups-1',
    description: null,
    objectId: null,
    upTimeMs: 42_949_672_950,
    contact: null,
    location: 'Zürich',
  });
});

test('the address tables give each unicast address once', async () => {
  const legacy = (address) => ({ oid: `1.3.6.1.2.1.4.20.1.1.${address}`, type: 'IpAddress', value: address });
  const modern = (index, type = '1') => ({ oid: `1.3.6.1.2.1.4.34.1.4.${index}`, type: 'Integer', value: type });
  const agent = await startFaultyAgent([
    ...['0.0.0.0', '192.0.2.1', '224.0.0.5'].map(legacy),
    modern('1.4.192.0.2.1'),
    modern('1.4.192.0.2.255', '3'),
    modern('1.198.51.100.7'),
    modern('1.4.300.0.2.1'),
    modern('2.16.32.1.13.184.0.0.0.0.0.0.0.0.0.0.0.1'),
    modern('4.20.254.128.0.0.0.0.0.0.0.0.0.0.0.0.0.9.0.0.0.2'),
  ]);
  const addresses = await readAddressTable(sessionTo(agent));
  expect(addresses.sort()).toEqual(['192.0.2.1', '198.51.100.7', '2001:db8::1', 'fe80::9']);
});

describe('the monitor', () => {
  const probe = ({ port }, oid, credentials = v2c, timeoutMs = 10_000) =>
    snmpMonitor(
      { kind: 'snmp', oid },
      { address: '127.0.0.1', timeoutMs, network: { snmp: client }, snmpAccess: () => ({ port, credentials }) },
    );

  test('is up with the value, and down without one', async () => {
    const agent = await startFaultyAgent(rows);
    expect(await probe(agent, `.${oids[15]}`)).toMatchObject({
      status: 'up',
      reason: `The agent answers, and gives "port 1" for ${oids[15]}.`,
    });
    for (const version of ['1', '2c']) {
      const result = await probe(agent, '1.3.9', { ...v2c, version });
      expect(result).toMatchObject({ status: 'down', reason: expect.stringContaining('no value for 1.3.9') });
    }
  });

  test('is down on silence, but a fault on our side is not a verdict', async () => {
    const agent = await startFaultyAgent(rows, () => []);
    expect((await probe(agent, oids[0], v2c, 50)).status).toBe('down');
    vi.spyOn(dgram.Socket.prototype, 'send').mockImplementation((...args) =>
      setImmediate(args.at(-1), Object.assign(new Error('send ENOBUFS'), { code: 'ENOBUFS' })),
    );
    await expect(probe(agent, oids[0])).rejects.toMatchObject({ cause: 'local' });
  });
});

describe('an SNMPv3 agent', () => {
  const auth = { protocol: 'SHA', passphrase: 'correct horse' };
  const user = { version: '3', user: 'ops', context: '', auth, privacy: null };
  const nobody = { ...user, auth: null };

  /** It hides its clock from discovery, as some do, and holds requests to the 150 s window. */
  async function startAgent(respondAs = user) {
    const socket = await udpSocket();
    const agent = { port: socket.address().port, engineBoots: 0, reports: 0 };
    const engineId = Buffer.from('80007ed904746573', 'hex');
    socket.on('message', (datagram, peer) => {
      const message = decodeMessage(datagram);
      const request = unseal(message, datagram, user);
      const clock = { engineBoots: agent.engineBoots, engineTime: 5000 + Math.floor(performance.now() / 1000) };
      const send = (type, varbinds, state, as) => {
        const envelope = { engineId, ...state, messageId: message.messageId, reportable: false };
        const scoped = encodeScopedPdu(engineId, '', { ...request, type, varbinds });
        socket.send(seal(scoped, envelope, as), peer.port, peer.address);
      };
      const report = (counter, state, as) => {
        agent.reports++;
        send('report', [{ oid: `1.3.6.1.6.3.15.1.1.${counter}.0`, type: 'Counter32', value: '1' }], state, as);
      };
      const isTimely =
        message.engineBoots === clock.engineBoots && Math.abs(message.engineTime - clock.engineTime) < 150;
      if (!message.authenticated) report(4, { engineBoots: 0, engineTime: 0 }, nobody);
      else if (!isTimely) report(2, clock, user);
      else send('response', [rows[0]], clock, respondAs);
    });
    return agent;
  }

  test('has its clock learnt from a second Report, advanced, and learnt again after a reboot', async () => {
    const agent = await startAgent();
    const get = () => sessionTo(agent, {}, user).get([oids[0]]);
    expect(await get()).toEqual([rows[0]]);
    expect(agent.reports).toBe(2);

    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 1_000_000);
    expect(await get()).toEqual([rows[0]]);
    expect(agent.reports).toBe(2);

    agent.engineBoots++;
    expect(await get()).toEqual([rows[0]]);
    expect(agent.reports).toBe(3);
  });

  test.each([
    ['unsigned', nobody],
    ['signed with another key', { ...user, auth: { ...auth, passphrase: 'battery staple' } }],
  ])('is not believed when its response is %s', async (_, respondAs) => {
    const session = sessionTo(await startAgent(respondAs), { timeoutMs: 300 }, user);
    await expect(session.get([oids[0]])).rejects.toMatchObject({ cause: 'timeout' });
  });
});
