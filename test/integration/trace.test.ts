import { beforeAll, describe, expect, test } from 'vitest';
import { findPathMtu } from '#engine/2-monitoring/tools/path-mtu.ts';
import { tracePath } from '#engine/2-monitoring/tools/trace.ts';
import { nightjar } from '#lab/cli.ts';
import { connectHosts, createHost } from '#lab/hosts.ts';
import { describeWith } from '#lab/system.ts';
import { pathMtuRequest, traceRequest } from '#shared/api/tools.ts';
import { Path, whereLossStarts } from '#shared/path/path.ts';

const WITHOUT_RIGHTS = ['setpriv', '--bounding-set=-all', '--inh-caps=-all'];
const LOSSY = '10.9.4.2';
const SOUND = '10.9.4.3';
const FILTERED = '10.9.4.4';

describeWith('nftables', 'iproute2')('a path across three routers', () => {
  let near;
  beforeAll(async () => {
    const hosts = await Promise.all(Array.from({ length: 5 }, createHost));
    for (const host of hosts) {
      host.run(`cd /proc/sys/net; echo 1 >ipv4/ip_forward; echo 1 >ipv6/conf/all/forwarding
        echo 0 >ipv4/icmp_ratemask; echo 0 >ipv6/icmp/ratelimit; echo 0 >ipv6/conf/default/accept_dad`);
    }
    for (let link = 1; link <= 4; link++) {
      const end = (n) => [`10.9.${link}.${n}/24`, `fd09:${link}::${n}/64`];
      const [left, right] = [hosts[link - 1], hosts[link]];
      connectHosts(`link${link}`, [left, ...end(1)], [right, ...end(2)]);
      left.run(`ip route add 10.9.4.0/23 via 10.9.${link}.2; ip route add fd09:4::/48 via fd09:${link}::2`);
      right.run(`ip route add default via 10.9.${link}.1; ip route add default via fd09:${link}::1`);
    }
    hosts[4].run(`ip address add ${SOUND}/24 dev link4`);
    hosts[3].run('ip link set link4 mtu 1400');
    // Every second probe of each TTL, so that each hop from the second on loses exactly half.
    const halve = [1, 2, 3].map((ttl) => `ip daddr ${LOSSY} ip ttl ${ttl} numgen inc mod 2 == 1 drop;`).join(' ');
    hosts[2].run(`nft 'table inet lab {
      chain arriving { type filter hook prerouting priority 0; ${halve} }
      chain passing { type filter hook forward priority 0; ip daddr ${FILTERED} reject with icmp type admin-prohibited; }
    }'`);
    near = hosts[0];
  });

  describe.each([
    ['with rights', []],
    ['without rights', WITHOUT_RIGHTS],
  ])('%s', (_, rights) => {
    const run = (...args) => nightjar([...args, '--json'], { launcher: [...near.launcher, ...rights] });

    test('the trace finds each hop, and the lossy one', async () => {
      const { status, rows } = await run('trace', LOSSY, '-c', '6', '-i', '50ms', '-t', '1s');
      expect(status).toBe(0);
      expect(rows.map(({ hop, address }) => [hop, address])).toEqual([1, 2, 3, 4].map((n) => [n, `10.9.${n}.2`]));
      expect(rows.map(({ sent, received }) => `${received}/${sent}`)).toEqual(['6/6', '3/6', '3/6', '3/6']);
      expect(rows[1].rttMs).toHaveLength(3);
      expect(whereLossStarts(rows).address).toBe('10.9.2.2');
    });

    test('the trace works over IPv6', async () => {
      const { rows } = await run('trace', 'fd09:4::2', '-c', '2', '-i', '50ms', '-t', '5s');
      expect(rows.map(({ address }) => address)).toEqual([1, 2, 3, 4].map((n) => `fd09:${n}::2`));
    });

    test('the trace ends at a filter, and names it', async () => {
      const { status, rows, stderr } = await run('trace', FILTERED, '-c', '1');
      expect([status, rows.at(-1).address]).toEqual([1, '10.9.2.2']);
      expect(stderr).toContain('10.9.2.2 reports that a filter forbids the traffic.');
    });

    test('a ping that may not be split is told the MTU, and does not harm the others', async () => {
      const { rows } = await run(
        'ping',
        SOUND,
        'fd09:4::2',
        '10.9.1.2',
        '-c',
        '3',
        '-i',
        '1ms',
        '-s',
        '1420',
        '--dont-fragment',
      );
      const reasons = Object.fromEntries(rows.map(({ address, reason, received }) => [address, reason ?? received]));
      expect(reasons).toEqual({
        [SOUND]: expect.stringMatching(/^10.9.3.2 reports .* 1400 bytes/),
        'fd09:4::2': expect.stringMatching(/^fd09:3::2 reports .* 1400 bytes/),
        '10.9.1.2': 3,
      });
    });
  });

  test('a trace with no route says so', async () => {
    const { status, stderr } = await nightjar(['trace', '10.9.99.1'], { launcher: near.launcher });
    expect([status, stderr]).toEqual([1, 'nightjar: This computer has no route to 10.9.99.1.\n']);
  });
});

const HOST = '192.0.2.7';
const { signal } = new AbortController();
const networkOf = (answer) => ({ pinger: { problem: null, echo: async (_, { shape }) => answer(shape) } });
const stoppedBy = (kind, address, mtu) => ({
  kind: 'unreachable',
  reason: `${address} says no.`,
  obstacle: { kind, mtu, reporter: { address, rttMs: 1 } },
});

test('a trace follows a route that grows and shrinks, and marks the changes', async () => {
  const routes = [['127.0.0.1'], ['127.0.0.1', '127.0.0.2'], ['127.0.0.3']];
  let round = -1;
  const network = networkOf(({ ttl }) => {
    if (ttl === 1) round++;
    const router = routes[round][ttl - 1];
    return router ? stoppedBy('hop-limit', router) : { kind: 'reply', rttMs: 2 };
  });
  const path = new Path();
  const lengths = new Set();
  await tracePath(traceRequest.parse({ host: HOST, count: 3, intervalMs: 10 }), network, signal, (report) => {
    path.add(report);
    lengths.add(path.end);
  });
  expect(lengths).toEqual(new Set([null, 2, 3]));
  expect(path.hops()).toMatchObject([{ address: '127.0.0.3', earlierAddresses: ['127.0.0.1'] }, { address: HOST }]);
  expect(path.changes.map(({ hop, to }) => `${hop} ${to}`)).toEqual(['2 127.0.0.2', '1 127.0.0.3', `2 ${HOST}`]);
});

test('a trace that loses its route says so, and counts no loss', async () => {
  const results = [
    { kind: 'reply', rttMs: 1 },
    { kind: 'unreachable', reason: 'No route.' },
    { kind: 'reply', rttMs: 1 },
  ];
  const reports = [];
  const request = traceRequest.parse({ host: '127.0.0.1', count: 3, intervalMs: 10 });
  await tracePath(
    request,
    networkOf(() => results.shift()),
    signal,
    (report) => reports.push(report),
  );
  expect(reports.filter(({ kind }) => kind !== 'hostname')).toMatchObject([
    { kind: 'started' },
    { kind: 'probe', round: 1 },
    { kind: 'unsent', reason: 'No route.' },
    { kind: 'probe', round: 3 },
  ]);
});

test.each([
  ["a router's hint", stoppedBy('too-big', '192.0.2.1', 1436), /link after 192.0.2.1/],
  ['a wrong hint', stoppedBy('too-big', '192.0.2.1', 1000), /link after 192.0.2.1/],
  ['a black hole', { kind: 'timeout' }, /black hole/],
])('the path MTU is found through %s', async (_, refusal, reason) => {
  const network = networkOf(({ payloadBytes }) => (payloadBytes + 28 > 1436 ? refusal : { kind: 'reply', rttMs: 1 }));
  const found = await findPathMtu(pathMtuRequest.parse({ host: HOST }), network, signal, () => {});
  expect(found).toEqual({ address: HOST, mtu: 1436, reason: expect.stringMatching(reason) });
});
