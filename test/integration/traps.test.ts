import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ReplayGuard } from '#protocols/traps/replay-guard.ts';
import { UEI } from '#shared/events/uei.ts';
import { octetString } from '#shared/snmp/value.ts';
import { nightjar } from '#lab/cli.ts';
import { bannerServer, bannerService, eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { netSnmp, trapDatagram, udpSender } from '#lab/traps.ts';

const EXAMPLE = '1.3.6.1.4.1.32473';
const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
const IF_ENTRY = '1.3.6.1.2.1.2.2.1';

async function receiving(options) {
  const engine = await openEngine(options);
  const { client } = engine;
  await client.call('events.configure', { traps: { enabled: true, host: '127.0.0.1', port: 0, profileIds: null } });
  const status = async () => (await client.call('events.status')).traps;
  const { port } = (await status()).listening;
  const traps = (text = '') => client.call('events.list', { text: `trapd ${text}` });
  return { ...engine, status, port, target: `127.0.0.1:${port}`, traps };
}

describeWith('snmp')('traps from Net-SNMP', () => {
  it('reads v1 and v2c traps and informs through the MIBs', async () => {
    const { target, traps } = await receiving();
    const link = [`${IF_ENTRY}.1.3`, 'i', '3', `${IF_ENTRY}.8.3`, 'i', '2'];
    await netSnmp('snmptrap', '-v1', '-cpublic', target, EXAMPLE, '192.0.2.7', '2', '0', '55', ...link);
    await netSnmp('snmptrap', '-v2c', '-cpublic', target, '55', LINK_DOWN, ...link);
    expect(await netSnmp('snmpinform', '-v2c', '-cpublic', '-t5', '-r2', target, '55', LINK_DOWN, ...link)).toBe(0);

    const [inform, v2, v1] = await traps();
    expect(v1).toMatchObject({
      address: '192.0.2.7',
      sender: '127.0.0.1',
      trap: { version: 'v1', enterprise: EXAMPLE },
    });
    for (const event of [v1, v2, inform]) {
      expect(event).toMatchObject({
        uei: UEI.linkDown,
        severity: 'minor',
        ifIndex: 3,
        trap: { oid: LINK_DOWN, uptimeTicks: 55 },
      });
      expect(event.parameters[1]).toMatchObject({
        label: 'ifOperStatus.3',
        type: 'Int32',
        value: '2',
        display: 'down(2)',
      });
    }
  });

  it.each([
    ['noAuthNoPriv', null, null],
    ['authNoPriv', 'MD5', null],
    ['authPriv', 'SHA', 'DES'],
    ['authPriv', 'SHA-256', 'AES'],
  ])(
    'takes v3 traps and informs at %s with %s and %s, empty strings and all',
    async (level, authProtocol, privacyProtocol) => {
      const { client, target, traps } = await receiving();
      const secrets = { authPassphrase: 'auth-phrase', privacyPassphrase: 'privacy-phrase' };
      await client.call('snmpProfiles.save', {
        name: 'v3',
        version: '3',
        user: 'ops',
        authProtocol,
        privacyProtocol,
        ...secrets,
      });
      const args = [
        ...['-v3', '-uops', '-l', level, '-t5', '-r2'],
        ...(authProtocol ? ['-a', authProtocol, '-A', 'auth-phrase'] : []),
        ...(privacyProtocol ? ['-x', privacyProtocol, '-X', 'privacy-phrase'] : []),
        ...[target, '1', `${EXAMPLE}.0.1`, `${EXAMPLE}.1`, 's', '', `${EXAMPLE}.2`, 's', 'after'],
      ];
      await netSnmp('snmptrap', '-e0x8000000001020304', ...args);
      expect(await netSnmp('snmpinform', ...args)).toBe(0);
      const values = (await traps()).map(({ parameters }) => parameters.map(({ value }) => value));
      expect(values).toEqual([
        ['', 'after'],
        ['', 'after'],
      ]);
    },
  );

  it("refuses a v3 trap from before its sender's last boot, or outside the time window", async () => {
    const { client, target, traps, status } = await receiving();
    const profile = { name: 'v3', version: '3', user: 'ops', authProtocol: 'SHA', authPassphrase: 'auth-phrase' };
    await client.call('snmpProfiles.save', profile);
    const signed = ['-v3', '-uops', '-lauthNoPriv', '-aSHA', '-Aauth-phrase', '-e0x8000000001020304'];
    for (const clock of ['5,1000', '5,990', '5,800', '4,9000', '6,1'])
      await netSnmp('snmptrap', ...signed, `-Z${clock}`, target, '1', `${EXAMPLE}.0.1`, `${EXAMPLE}.1`, 's', clock);
    const taken = async () => (await traps()).map(({ parameters }) => parameters[0].value);
    await eventually(taken).toEqual(['6,1', '5,990', '5,1000']);
    expect((await status()).refusals).toMatchObject([{ count: 2, reason: expect.stringContaining('replay') }]);
  });

  it('refuses wrong credentials and says whose they were', async () => {
    const { client, target, traps, status } = await receiving();
    await client.call('snmpProfiles.save', {
      name: 'v3',
      version: '3',
      user: 'ops',
      authProtocol: 'SHA',
      authPassphrase: 'auth-phrase',
    });
    const attempts = [
      [['-v2c', '-cguess'], /community is not/],
      [['-v3', '-ustranger', '-lnoAuthNoPriv'], /"stranger" is not one/],
      [['-v3', '-uops', '-lnoAuthNoPriv'], /security level/],
      [['-v3', '-uops', '-lauthNoPriv', '-aSHA', '-Awrong-phrase'], /wrong passphrase/],
    ];
    for (const [index, [credentials, reason]] of attempts.entries()) {
      await netSnmp('snmptrap', '-e0x8000000001020304', ...credentials, target, '1', LINK_DOWN);
      await eventually(async () => (await status()).refusals).toMatchObject([
        { sender: '127.0.0.1', count: index + 1, reason: expect.stringMatching(reason) },
      ]);
    }
    expect(await netSnmp('snmpinform', '-r0', ...attempts[3][0], target, '1', LINK_DOWN)).not.toBe(0);
    expect(await traps()).toEqual([]);
  });
});

it('takes a late copy of a v3 trap for a replay, but not a sender that restarts without counting its boots', () => {
  const guard = new ReplayGuard();
  const isReplay = (engineBoots, engineTime, digest, second) =>
    guard.isReplay({ engineId: Buffer.of(1), engineBoots, engineTime, digest: Buffer.from(digest) }, second * 1000);
  expect([isReplay(1, 9000, 'a', 0), isReplay(1, 5, 'b', 200), isReplay(1, 9000, 'a', 200)]).toEqual([
    false,
    false,
    true,
  ]);
  expect([isReplay(7, 50, 'c', 0), isReplay(7, 50, 'c', 149), isReplay(7, 50, 'c', 151)]).toEqual([false, false, true]);
});

it('counts empty and broken datagrams by sender, and keeps listening', async () => {
  const { port, status, traps } = await receiving();
  const from = `${loopbackBlock()}.1`;
  const { send } = await udpSender(port, from);
  const whole = trapDatagram(LINK_DOWN);
  for (const datagram of [Buffer.alloc(0), Buffer.from('hello'), whole.subarray(0, 20), whole]) await send(datagram);
  await eventually(traps).toHaveLength(1);
  expect(await status()).toMatchObject({ accepted: 1, refused: 3, refusals: [{ sender: from, count: 3 }] });
});

it('acknowledges a repeated inform, stores it once, and keeps no community', async () => {
  const { port, traps } = await receiving();
  const { send, replies } = await udpSender(port);
  const inform = trapDatagram(LINK_DOWN, [{ oid: '1.3.6.1.6.3.18.1.4.0', ...octetString('secret') }], {
    type: 'inform',
  });
  await Promise.all([send(inform), send(inform)]);
  await eventually(() => replies).toHaveLength(2);
  expect(await traps()).toMatchObject([{ parameters: [] }]);
});

it.each([LINK_DOWN, '1.3.6.1.6.3.1.1.5.1'])('polls a node at once on %s', async (trapOid) => {
  const { client, port } = await receiving();
  const server = await bannerServer(`${loopbackBlock()}.1`);
  const services = [bannerService(server, { intervalMs: 3_600_000 })];
  const [{ id }] = await client.call('nodes.add', { targets: [server.address], services });
  await client.call('nodes.poll', { ids: [id] });
  server.stop();
  await (await udpSender(port, server.address)).send(trapDatagram(trapOid));
  await eventually(() => client.call('events.list', { nodeId: id, text: 'nodeLostService' })).toHaveLength(1);
});

it('drops, counts and says so when it is overrun, and loses none uncounted', async () => {
  const { client, port, status } = await receiving();
  const { send } = await udpSender(port);
  const large = trapDatagram(LINK_DOWN, [{ oid: `${EXAMPLE}.1`, ...octetString('x'.repeat(60_000)) }], {
    community: 'other',
  });
  // The engine shares this thread, so it cannot read while these are sent.
  await Promise.all(Array.from({ length: 1000 }, () => send(large)));
  await eventually(async () => (({ refused, dropped }) => refused + dropped)(await status())).toBe(1000);
  expect((await status()).dropped).toBeGreaterThan(0);
  expect((await client.call('engine.status')).problems.join()).toMatch(/faster than they could be stored/);
});

it('offers another port when its own is taken', async () => {
  const [{ port }, { client }] = [await receiving(), await openEngine()];
  await client.call('events.configure', { traps: { enabled: true, host: '127.0.0.1', port, profileIds: null } });
  expect((await client.call('events.status')).traps).toMatchObject({ listening: null, suggestedPort: port + 1 });
  expect((await client.call('engine.status')).problems.join()).toMatch(/not receiving traps. Another program/);
});

describeWith('util-linux')('without the right to low ports', () => {
  it('says that port 162 is not permitted, and offers another', async () => {
    const launcher = ['setpriv', '--bounding-set=-net_bind_service'];
    const { status, stderr } = await nightjar(['serve', '--data', scratchFolder(), '--trap-listen', '127.0.0.1:162'], {
      launcher,
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/not permitted to listen on port 162. Use port 10162/);
  });
});

it('listens by flags for one run, and reads a trap by a MIB that was just imported', async () => {
  const { client, dataFolder } = await serveEngine({
    args: ['--trap-listen', '127.0.0.1:0', '--trap-community', 'ops'],
  });
  const { send } = await udpSender((await client.call('events.status')).traps.listening.port);
  const hot = (community) =>
    trapDatagram(`${EXAMPLE}.0.1`, [{ oid: `${EXAMPLE}.1.0`, type: 'Integer', value: '2' }], { community });
  await send(hot('public'));
  await send(hot('ops'));
  const mib = path.join(scratchFolder(), 'OVEN-MIB');
  writeFileSync(
    mib,
    `OVEN-MIB DEFINITIONS ::= BEGIN
     IMPORTS enterprises, OBJECT-TYPE, NOTIFICATION-TYPE FROM SNMPv2-SMI;
     oven OBJECT IDENTIFIER ::= { enterprises 32473 }
     ovenState OBJECT-TYPE SYNTAX INTEGER { cold(1), hot(2) } MAX-ACCESS read-only STATUS current DESCRIPTION "" ::= { oven 1 }
     ovenAlert NOTIFICATION-TYPE OBJECTS { ovenState } STATUS current DESCRIPTION "Too hot." ::= { oven 0 1 }
     END`,
  );
  expect(await nightjar(['mib', 'import', mib, '--data', dataFolder])).toMatchObject({ status: 0 });
  await send(hot('ops'));
  await eventually(async () => (await client.call('events.status')).traps).toMatchObject({ accepted: 2, refused: 1 });

  const { rows } = await nightjar(['event', 'list', 'trapd', '--json', '--data', dataFolder]);
  expect(rows[0].message).toBe('ovenAlert from 127.0.0.1: ovenState.0 = hot(2)');
  const parameters = [{ name: 'ovenState.0', oid: `.${EXAMPLE}.1.0`, type: 'Int32', value: '2' }];
  expect(rows).toMatchObject([{ node: null, parameters }, { parameters }]);
  expect((await client.call('events.settings')).traps.enabled).toBe(false);
});
