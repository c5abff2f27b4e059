import { describe, expect, it } from 'vitest';
import { guessFrom } from '#engine/2-monitoring/identity/guess.ts';
import { parseNeighbourTable } from '#protocols/arp/neighbour-table.ts';
import { identityOf, unknownIdentity } from '#shared/devices/identity.ts';
import { changesBetween, learn, observed } from '#shared/devices/learning.ts';
import { canonicalMac } from '#shared/devices/mac.ts';
import { jobs } from '#shared/peers/jobs.ts';
import { withCondition } from '#shared/rules/conditions.ts';
import { matchesNode, parseRule } from '#shared/rules/rule.ts';

const MAC = '00:1b:54:0a:2c:01';
const phone = { neighbourMac: 'da:a1:19:00:00:01', services: 'ICMP', openPorts: '' };
const guessed = (evidence) => identityOf(learn({}, guessFrom(evidence)), {});

it('reads a MAC address as people and systems spell it, and takes nothing else for one', () => {
  const spellings = ['00-1B-54-0A-2C-01', '0:1b:54:a:2c:1', '001b.540a.2c01', '001b54-0a2c01', '001B540A2C01'];
  expect(new Set(spellings.map(canonicalMac))).toEqual(new Set([MAC]));
  expect(new Set(['192.168.100.200', '00:1b:54:0a:2c', 'zz:1b:54:0a:2c:01', ''].map(canonicalMac))).toEqual(
    new Set([null]),
  );
});

it.each([
  ['Linux', `10.0.0.7  0x1  0x2  ${MAC}  *  eth0\n10.0.0.8  0x1  0x0  00:00:00:00:00:00  *  eth0`, '10.0.0.7'],
  ['Linux, IPv6', `2001:db8::7 dev eth0 lladdr ${MAC} STALE\n2001:db8::8 dev eth0 FAILED`, '2001:db8::7'],
  [
    'macOS',
    '? (10.0.0.7) at 0:1b:54:a:2c:1 on en0 ifscope [ethernet]\n? (10.0.0.8) at (incomplete) on en0',
    '10.0.0.7',
  ],
  ['macOS, IPv6', 'fe80::7%en0   0:1b:54:a:2c:1   en0 23h59m58s S R', 'fe80::7'],
  [
    'Windows',
    '  10.0.0.7   00-1b-54-0a-2c-01   dynamisch\r\n  10.0.0.255   ff-ff-ff-ff-ff-ff   statisch\r\n',
    '10.0.0.7',
  ],
])('reads the neighbour table of %s', (_, text, address) => {
  expect([...parseNeighbourTable(text)]).toEqual([[address, MAC]]);
});

describe('the clues', () => {
  it.each([
    ['a phone with a private address', phone, { role: 'client', vendor: null }],
    ['a new Windows laptop', { netbiosName: 'LAPTOP-8K2J4H1Q', openPorts: '445' }, { role: 'client', os: 'Windows' }],
    ['a MacBook', { mdnsModel: 'MacBookPro18,1', maker: 'Belkin' }, { role: 'client', vendor: 'Apple' }],
    ['a Mac mini', { mdnsModel: 'Macmini9,1' }, { role: null, model: 'Macmini9,1' }],
    ['Samba, which asks for a Mac icon', { mdnsModel: 'MacPro' }, unknownIdentity],
    ['a virtual machine', { ...phone, neighbourMac: '52:54:00:00:00:01' }, { role: null }],
    ['a made-up address with SSH', { ...phone, services: 'ICMP SSH' }, { role: null }],
    ['a made-up address with a database', { ...phone, openPorts: '5432' }, { role: null }],
    ['a made-up address with remote desktop', { ...phone, openPorts: '3389' }, { role: null }],
    ['a made-up address whose ports were not tried', { ...phone, openPorts: undefined }, { role: null }],
    [
      'a desktop that serves the web',
      { netbiosName: 'DESKTOP-8K2J4H1', services: 'HTTP' },
      { role: null, os: 'Windows' },
    ],
    ['a node exporter', { openPorts: '9100' }, unknownIdentity],
    ['a printer by its ports', { openPorts: '515 8080 9100' }, { role: 'printer' }],
    [
      'a printer by its web server',
      { webServer: 'HP HTTP Server; HP OfficeJet Pro 8710 - D9L18A; Serial Number: X' },
      { model: 'OfficeJet Pro 8710' },
    ],
    ['a firewall', { webTitle: 'Login | OPNsense' }, { role: 'firewall', os: 'OPNsense' }],
    ['a Linux host', { sshBanner: 'SSH-2.0-OpenSSH_9.2p1 Debian-2+deb12u3' }, { role: null, os: 'Debian' }],
    ['a maker with a dollar in its name', { maker: 'A$&B' }, { vendor: 'A$&B' }],
  ])('tell %s', (_, evidence, identity) => expect(guessed(evidence)).toMatchObject(identity));
});

describe('what is known', () => {
  const read = learn({}, observed('snmp', { vendor: 'Cisco', version: '15.2', serial: 'FOC1' }));

  it('outlasts a partial reading and a weaker source, and only its own source can change it', () => {
    expect(learn(read, observed('snmp', { vendor: 'Cisco', version: null, serial: ' ' }))).toEqual(read);
    expect(learn(read, observed('mac', { vendor: 'Intel' }))).toEqual(read);
    expect(changesBetween(read, observed('list', { version: '12' }))).toEqual([]);
    expect(changesBetween(read, observed('snmp', { version: '15.3', model: 'C2960' }))).toEqual([
      { field: 'version', before: '15.2', after: '15.3' },
    ]);
  });

  it('stops being a client once it serves, or another device has its address', () => {
    const client = learn({}, guessFrom(phone));
    expect(learn(client, guessFrom({})).role.value).toBe('client');
    expect(learn(client, guessFrom({ ...phone, services: 'SSH' })).role).toBeUndefined();
    expect(learn(client, guessFrom({ services: 'SNMP' })).role).toBeUndefined();
    expect(Object.keys(learn(client, guessFrom({ neighbourMac: MAC })))).toEqual(['mac']);
  });

  it('gives way to corrections, and is one shared object where it is nothing', () => {
    expect(identityOf(read, { vendor: 'Acme', serial: '' })).toMatchObject({
      vendor: 'Acme',
      version: '15.2',
      serial: null,
    });
    expect(identityOf({}, { role: '' })).toBe(unknownIdentity);
  });
});

it("takes a released peer's findings, which have no identity", () => {
  const findings = {
    address: '10.0.0.1',
    givenName: null,
    reverseName: null,
    netbiosName: null,
    services: [],
    agent: null,
  };
  expect(jobs.inspect.output.parse(findings)).toEqual(findings);
});

it("the editors' conditions narrow a rule, and a second value widens the last of them", () => {
  const rule = [
    ['vendor', "O'Neil"],
    ['role', 'switch'],
    ['role', 'router'],
    ['role', 'firewall'],
  ].reduce((text, [field, value]) => withCondition(text, field, value), 'catincCore | catincEdge');
  expect(rule).toBe(
    `(catincCore | catincEdge) & nodeVendor == "O'Neil" & nodeRole IN ('switch', 'router', 'firewall')`,
  );
  const node = { tags: ['core'], services: [], interfaces: [{ address: '10.0.0.1', managed: true }] };
  const matches = (role) => matchesNode(parseRule(rule), { ...node, identity: { vendor: "o'neil", role } });
  expect(['router', 'server', null].map(matches)).toEqual([true, false, false]);
});
