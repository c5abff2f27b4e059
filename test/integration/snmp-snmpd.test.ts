import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { cliPath, nightjar } from '#lab/cli.ts';
import { electronBinary } from '#lab/electron.ts';
import { atEnd, loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeUnless, describeWith } from '#lab/system.ts';
import { SnmpClient } from '#protocols/snmp/client.ts';
import { readAddressTable, readSystemGroup } from '#protocols/snmp/system.ts';
import { authProtocols, privacyProtocols } from '#shared/snmp/credentials.ts';

const run = promisify(execFile);
const SYS_NAME = '1.3.6.1.2.1.1.5.0';
const IPV6_PORT = 16_161;

const userFor = (hash, cipher) => ({
  version: '3',
  user: `${hash}_${cipher}`,
  context: '',
  auth: hash && { protocol: hash, passphrase: 'sign the message' },
  privacy: cipher && { protocol: cipher, passphrase: 'hide the message' },
});
const users = [
  userFor(null, null),
  ...authProtocols.flatMap((hash) => [null, ...privacyProtocols].map((cipher) => userFor(hash, cipher))),
];
const flagsOf = ({ user, auth, privacy }) =>
  ['-v3', '-u', user, '-a', auth.protocol, '-A', auth.passphrase].concat(
    '-x',
    privacy.protocol,
    '-X',
    privacy.passphrase,
  );

describeWith('snmpd', 'snmp')('against snmpd', () => {
  const block = loopbackBlock();
  const address = `${block}.1`;
  const client = new SnmpClient();
  const env = { NIGHTJAR_DATA: scratchFolder() };
  const snmp = (...args) => nightjar(['snmp', ...args], { env });
  const sessionAs = (credentials, at = address, timeoutMs = 10_000) =>
    client.session(at, { port: 161, credentials }, { timeoutMs, retries: 0 });
  atEnd(() => client.close());

  beforeAll(async () => {
    const config = [`agentAddress udp6:[::1]:${IPV6_PORT}`];
    await startSnmpd({ address, sysName: 'lab-agent', users, writeCommunities: ['private'], config });
  });

  test.each(users)('v3 reads as $user', async (user) => {
    expect((await readSystemGroup(sessionAs(user))).name).toBe('lab-agent');
  });

  test.each(['1', '2c'])('v%s reads the system group and the addresses', async (version) => {
    const session = sessionAs({ version, community: 'public' });
    expect(await readSystemGroup(session)).toMatchObject({ name: 'lab-agent', objectId: '1.3.6.1.4.1.8072.3.2.10' });
    expect(await readAddressTable(session)).toEqual(expect.arrayContaining(['127.0.0.1', '::1']));
  });

  const good = userFor('SHA', 'AES');
  test.concurrent.each([
    ['user', { user: 'stranger' }, /does not know this user/],
    ['passphrase', { auth: { protocol: 'SHA', passphrase: 'not the right one' } }, /authentication passphrase/],
    ['hash', { auth: { ...good.auth, protocol: 'MD5' } }, /authentication passphrase or protocol/],
    ['privacy passphrase', { privacy: { protocol: 'AES', passphrase: 'not the right one' } }, /privacy passphrase/],
    ['cipher', { privacy: { ...good.privacy, protocol: 'DES' } }, /privacy passphrase .* cipher/],
    ['level, too low', { privacy: null }, /no access at this security level/],
    ['level, too high', { user: 'SHA_null' }, /does not allow this security level/],
  ])('a wrong %s is named', async (_, change, message) => {
    const own = new SnmpClient();
    atEnd(() => own.close());
    const session = own.session(
      address,
      { port: 161, credentials: { ...good, ...change } },
      { timeoutMs: 3000, retries: 0 },
    );
    await expect(session.get([SYS_NAME])).rejects.toThrow(message);
  });

  test('an agent that comes back with another engine ID is found again', async () => {
    const replaced = `${block}.2`;
    for (const sysName of ['before', 'after']) {
      const agent = await startSnmpd({ address: replaced, sysName, users: [good], config: [`engineID ${sysName}`] });
      expect((await readSystemGroup(sessionAs(good, replaced))).name).toBe(sysName);
      await agent.stop();
    }
  });

  describeUnless(electronBinary ? null : "Electron's binary")("under Electron's cryptography", () => {
    const pairs = authProtocols.map((hash, at) => userFor(hash, privacyProtocols[at % privacyProtocols.length]));
    test.each(pairs)('v3 reads as $user', async (user) => {
      const args = [cliPath, 'snmp', 'get', ...flagsOf(user), '-t10', address, SYS_NAME, '--format', 'snmprec'];
      const { stdout } = await run(electronBinary, args, { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
      expect(stdout).toBe(`${SYS_NAME}|4|lab-agent\n`);
    });
  });

  describe('the snmp command', () => {
    test('gets by name over IPv6, and fails for what is missing', async () => {
      const { rows, status, stderr } = await snmp('get', `udp6:[::1]:${IPV6_PORT}`, 'sysName.0', 'sysName', '--json');
      expect(rows).toMatchObject([
        { oid: SYS_NAME, name: 'sysName.0', type: 'OctetString', value: 'lab-agent', display: 'lab-agent' },
        { type: 'NoSuchInstance', value: '' },
      ]);
      expect([status, stderr]).toEqual([1, expect.stringContaining('Add .0')]);
    });

    test("walks under v3 what Net-SNMP's snmpwalk does", async () => {
      const root = '.1.3.6.1.6.3.16';
      const saved = path.join(scratchFolder(), 'walk.txt');
      writeFileSync(saved, (await run('snmpwalk', ['-v2c', '-cpublic', '-t10', '-m', '', address, root])).stdout);
      const ours = await snmp('walk', ...flagsOf(userFor('SHA-256', 'AES-256')), address, root, '--format', 'snmprec');
      expect(ours.stdout.split('\n').length).toBeGreaterThan(100);
      expect(ours).toEqual(await snmp('read', saved, '--format', 'snmprec'));
    });

    test('shows a table with its index decoded', async () => {
      const { stdout } = await snmp('table', address, 'ipAddressTable', '--format', 'csv');
      expect(stdout).toMatch(/^ipAddressAddrType,ipAddressAddr,ipAddressIfIndex,ipAddressType,/);
      expect(stdout).toMatch(/^ipv6\(2\),::1,1,unicast\(1\),/m);
    });

    test('sets, by type letter and by the MIB', async () => {
      const words = ['sysLocation.0', 's', 'Rack 7 – east', 'snmpEnableAuthenTraps.0', '=', 'enabled'];
      expect((await snmp('set', '-c', 'private', address, ...words)).status).toBe(0);
      const { stdout } = await snmp('get', '-v1', address, 'sysLocation.0', 'snmpEnableAuthenTraps.0');
      expect(stdout).toBe(
        'SNMPv2-MIB::sysLocation.0 = OctetString: Rack 7 – east\nSNMPv2-MIB::snmpEnableAuthenTraps.0 = Integer: enabled(1)\n',
      );
      const refused = await snmp('set', address, 'sysLocation.0', 'elsewhere');
      expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('noAccess') });
    });

    test.concurrent.each([
      [['get', `${address}:70000`, SYS_NAME], 'from 1 to 65535'],
      [['get', address, '1.3.4294967296'], 'no number may be above'],
      [['get', address, 'noSuchThing.0'], 'noSuchThing'],
      [['get', '-u', 'ops', '-l', 'authPriv', '-A', 'long enough', address, SYS_NAME], 'give it with -X'],
      [['get', '-x', 'AES-192', address, SYS_NAME], 'AES-256-C'],
      [['table', address, 'sysName'], 'not a table'],
      [['set', address, 'sysLocation.0', 's'], 'a type and a value'],
      [['set', address, 'ifAdminStatus.1', '=', 'sideways'], 'up(1)'],
    ])('refuses %j', async (args, cause) => {
      expect(await snmp(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
    });
  });
});
