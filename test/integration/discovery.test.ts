import { beforeAll, expect, it } from 'vitest';
import { nightjar } from '#lab/cli.ts';
import { eventually, openEngine, serveEngine } from '#lab/engine.ts';
import { connectHosts, createHost } from '#lab/hosts.ts';
import { startMailServer } from '#lab/mail.ts';
import { startNginx } from '#lab/nginx.ts';
import { startNmbd } from '#lab/nmbd.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { startSnmpd } from '#lab/snmpd.ts';
import { describeWith } from '#lab/system.ts';

const outline = (nodes) =>
  nodes
    .map(({ label, labelSource, addresses, services }) => [
      label,
      labelSource,
      addresses.join(' '),
      services
        .map(({ name }) => name)
        .sort()
        .join(' '),
    ])
    .sort((a, b) => a[2].localeCompare(b[2]));

describeWith(
  'snmpd',
  'nginx-light',
  'opensmtpd',
  'samba',
)('a scan of real servers', () => {
  const block = loopbackBlock();
  const user = {
    user: 'ops',
    auth: { protocol: 'SHA-256', passphrase: 'auth phrase' },
    privacy: { protocol: 'AES', passphrase: 'privacy phrase' },
  };

  beforeAll(() =>
    Promise.all([
      startSnmpd({
        address: `${block}.1`,
        sysName: 'core-switch',
        communities: ['guessed'],
        config: ['sysLocation Rack 4'],
      }),
      startSnmpd({ address: `${block}.2`, sysName: 'firewall', communities: [], users: [user] }),
      startMailServer(`${block}.3`),
      startNginx(`${block}.3`, { site: 'location / { return 401; }' }),
      startNmbd(`${block}.4`, { name: 'FILES' }),
    ]),
  );

  it.concurrent('names each node and finds its services, trying each profile', async () => {
    const { client } = await openEngine();
    const secrets = { authPassphrase: user.auth.passphrase, privacyPassphrase: user.privacy.passphrase };
    await client.call('snmpProfiles.save', {
      name: 'v3',
      version: '3',
      user: 'ops',
      authProtocol: 'SHA-256',
      privacyProtocol: 'AES',
      ...secrets,
    });
    const request = { targets: [`${block}.0/29`], exclusions: [`${block}.5-6`], communities: ['guessed', 'unused'] };
    const { scan, nodes } = await client.call('discovery.run', request);

    expect(scan).toMatchObject({ state: 'done', total: 4, scanned: 4, found: 4, added: 4, problems: [] });
    expect(outline(nodes)).toEqual([
      ['core-switch', 'sysName', `${block}.1`, 'ICMP SNMP'],
      ['firewall', 'sysName', `${block}.2`, 'ICMP SNMP'],
      [`${block}.3`, 'address', `${block}.3`, 'HTTP ICMP SMTP'],
      ['FILES', 'netbios', `${block}.4`, 'ICMP'],
    ]);
    expect(nodes.map(({ status }) => status)).toEqual(['up', 'up', 'up', 'up']);
    const { id } = await client.call('nodes.find', { node: 'core-switch' });
    expect((await client.call('nodes.get', { id })).system).toMatchObject({
      location: 'Rack 4',
      objectId: '1.3.6.1.4.1.8072.3.2.10',
    });
    expect((await client.call('snmpProfiles.list')).map(({ nodeCount }) => nodeCount)).toEqual([0, 1, 1]);
  });

  it.concurrent("keeps the user's label and deletions through a rescan", async () => {
    const { client } = await openEngine();
    const [node] = await client.call('nodes.add', { targets: [`${block}.3`], label: 'mail', wait: true });
    await client.call('services.delete', { id: node.services.find(({ name }) => name === 'HTTP').id });
    const { scan, nodes } = await client.call('discovery.run', { targets: [`${block}.3`] });
    expect(scan).toMatchObject({ found: 1, added: 0 });
    expect(outline(nodes)).toEqual([['mail', 'user', `${block}.3`, 'ICMP SMTP']]);
  });

  it.concurrent('scans a saved range when it is due, and not before', async () => {
    const { client } = await openEngine();
    await client.call('discovery.saveSchedule', { targets: [`${block}.4`], everyMs: 5000 });
    expect(await client.call('discovery.scans')).toEqual([]);
    await eventually(() => client.call('nodes.list')).toMatchObject([{ label: 'FILES' }]);
    expect(await client.call('discovery.schedules')).toMatchObject([{ lastRunAt: expect.any(Number) }]);
  });

  it.concurrent('scans names and IPv6, and says which name it could not resolve', async () => {
    const { client } = await openEngine();
    const { scan, nodes } = await client.call('discovery.run', { targets: ['localhost', '::1', 'nowhere.invalid'] });
    expect(nodes.map(({ addresses }) => addresses[0]).sort()).toEqual(['127.0.0.1', '::1']);
    expect(nodes.find(({ addresses }) => addresses[0] === '127.0.0.1')).toMatchObject({
      label: 'localhost',
      labelSource: 'hostname',
    });
    expect(scan.problems).toEqual([expect.stringContaining('nowhere.invalid')]);
  });
});

describeWith('snmpd', 'iproute2')('hosts across a link', () => {
  const startAgent = (host, name, listen) =>
    host.start(
      ['snmpd', '-f', '-Lo', '-C', '--rocommunity=public', `--sysName=${name}`, listen],
      (output) => output.includes('NET-SNMP version'),
      {
        env: { ...process.env, MIBS: '', SNMP_PERSISTENT_DIR: scratchFolder() },
      },
    );

  it.concurrent(
    'makes one node of a device with several addresses, and none of an address that devices share',
    async () => {
      const [monitor, router, server] = await Promise.all([createHost(), createHost(), createHost()]);
      connectHosts('a', [monitor, '10.1.0.1/24'], [router, '10.1.0.2/24', '10.1.0.3/24']);
      connectHosts('b', [monitor, '10.2.0.1/24'], [server, '10.2.0.2/24', '10.2.0.3/24']);
      for (const host of [monitor, router, server]) host.run('ip address add 172.17.0.1/32 dev lo');
      server.run('echo 1 >/proc/sys/net/ipv4/icmp_echo_ignore_all');
      await Promise.all([startAgent(router, 'router', 'udp:10.1.0.3'), startAgent(server, 'ignores-ping', 'udp:161')]);

      const targets = ['10.1.0.2-5', '10.2.0.2-3', '172.17.0.1'];
      const { status, rows } = await nightjar(['discover', ...targets, '--json', '--data', scratchFolder()], {
        launcher: monitor.launcher,
      });
      expect(status).toBe(0);
      expect(outline(rows)).toEqual([
        ['router', 'sysName', '10.1.0.2 10.1.0.3 172.17.0.1', 'ICMP ICMP SNMP'],
        ['ignores-ping', 'sysName', '10.2.0.2 10.2.0.3 172.17.0.1', 'SNMP'],
        ['172.17.0.1', 'address', '172.17.0.1', 'ICMP'],
      ]);
    },
  );

  it.concurrent("tells a device that is gone from the monitor's own link going down", async () => {
    const [monitor, device] = await Promise.all([createHost(), createHost()]);
    connectHosts('uplink', [monitor, '10.3.0.1/24'], [device, '10.3.0.2/24']);
    const { dataFolder } = await serveEngine(monitor);
    const rows = async (line) =>
      (await nightjar([...line.split(' '), '--json', '--data', dataFolder], { launcher: monitor.launcher })).rows;
    const pollNow = async () => (await rows('node poll 1'))[0].services[0];
    expect(await rows('node add 10.3.0.2 --service ICMP --pings 1 --interval 1h')).toMatchObject([{ status: 'up' }]);

    // Taking the far end down is what pulling the monitor's cable looks like: the route stays, the carrier goes.
    device.run('ip link set uplink down');
    expect(await pollNow()).toMatchObject({ status: 'unknown', reason: expect.stringContaining('no working link') });
    expect(await rows('outage list')).toEqual([]);

    device.run('echo 1 >/proc/sys/net/ipv4/icmp_echo_ignore_all; ip link set uplink up');
    await eventually(pollNow).toMatchObject({ status: 'down' });
  });
});
