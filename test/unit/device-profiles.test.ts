import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { agentOfWalk } from '#protocols/devices/agent.ts';
import { builtInProfiles } from '#protocols/devices/built-in.ts';
import { discoverHealth, readHealth } from '#protocols/devices/health.ts';
import { identify } from '#protocols/devices/identify.ts';
import { readNeighbours } from '#protocols/devices/neighbours.ts';
import { parseProfile, readProfile } from '#protocols/devices/profile-text.ts';
import { SnmpError } from '#protocols/snmp/errors.ts';
import { figure } from '#shared/figures/figure.ts';
import { compareOids } from '#shared/snmp/oid.ts';
import { octetString } from '#shared/snmp/value.ts';

const [MIB, MAKER] = ['1.3.6.1.2.1', '1.3.6.1.4.1'];
const oid = (value) => ({ type: 'ObjectIdentifier', value });
const bytes = (value) => ({ type: 'OctetString', value });
const typed = (value) =>
  typeof value === 'number' ? { type: 'Integer', value: `${value}` } : value.type ? value : octetString(value);

const row = (entry, index, cells) =>
  Object.entries(cells).map(([column, value]) => ({ oid: `${entry}.${column}.${index}`, ...typed(value) }));
const system = (id, description = '') => row(`${MIB}.1`, 0, { 1: description, 2: oid(`${MAKER}.${id}`) });
const entity = (index, cells) => row(`${MIB}.47.1.1.1.1`, index, cells);
const area = (index, type, name, size, used) =>
  row(`${MIB}.25.2.3.1`, index, { 2: oid(`${MIB}.25.${type}`), 3: name, 4: 1024, 5: size, 6: used });
const [OTHER, RAM, VIRTUAL, DISK] = ['2.1.1', '2.1.2', '2.1.3', '2.1.4'];

const agent = (...rows) => agentOfWalk(rows.flat().sort((a, b) => compareOids(a.oid, b.oid)));
const byName = (figures) => Object.fromEntries(figures.map(({ kind, part, ...rest }) => [`${kind} ${part}`, rest]));
const valuesOf = async (...rows) =>
  Object.fromEntries(
    (await discoverHealth(agent(...rows), [])).figures.map((each) => [`${each.kind} ${each.part}`, each.value]),
  );

const acme = parseProfile(`
name: Acme
match: { objectId: ${MAKER}.32473 }
identity: { vendor: Acme, role: power, version: { from: sysDescr, pattern: 'v(\\S+)' } }
tables:
  - oid: ${MAKER}.32473.1.1
    name: '{2}'
    figures:
      - kind: temperature
        value: 3
        scale: 0.1
        state: { 4: { 1: ok, 2: critical too hot, 3: absent } }
        limits: { warningBelow: 5, criticalAbove: 6 }
`);
const probe = (index, cells) => row(`${MAKER}.32473.1.1`, index, cells);

describe("a profile's text", () => {
  it('is held to the schema for every built-in profile, each under a name of its own', () => {
    for (const { text, profile } of builtInProfiles()) expect(readProfile(text)).toEqual({ profile, problems: [] });
    expect(new Set(builtInProfiles().map(({ profile }) => profile.name)).size).toBe(builtInProfiles().length);
  });

  const figures = (rule) => `name: A\ntables:\n  - oid: 1.3.6.1\n    figures:\n      - kind: fan\n        ${rule}\n`;
  it.each([
    [figures('valeu: 3'), 6, 'tables.0.figures.0.valeu', 'there is no such key'],
    [figures('value: .1.3.6'), 6, 'tables.0.figures.0.value', 'without a leading dot'],
    [figures('state: { 3: { 1: fine } }'), 6, 'tables.0.figures.0.state.3.1', 'begin with ok'],
    [figures('scale: 2'), 5, 'tables.0.figures.0', 'give a value'],
    ["name: A\nmatch:\n  - description: '(?=x)'", 3, 'match.0.description', 'the pattern cannot be used'],
    ['{\n  "name": "A",\n  "identity": { "role": "toaster" }\n}', 3, 'identity.role', 'router'],
    ['match: { has: 1.3.6.1 }', 1, 'name', 'this is missing'],
    ['name: A\nname: B', 2, '', 'duplicated'],
    ['just words', 1, '', 'YAML or JSON'],
    ['name: A\nx: &x [*x]', 1, '', 'at most'],
  ])('is refused with its line, path and cause: %j', (text, line, path, cause) => {
    expect(readProfile(text).problems).toContainEqual({ line, path, message: expect.stringContaining(cause) });
  });
});

describe('identity', () => {
  it("comes from the chassis among the entities, the maker's description and the bridge address", async () => {
    const device = agent(
      system('9.1.1', 'Cisco IOS Software, C2960X Software, Version 15.2(7)E3, RELEASE'),
      entity(1, { 5: 11, 13: '' }),
      entity(1001, { 5: 3, 11: 'FOC123', 13: 'WS-C2960X-24TS-L' }),
      row(`${MIB}.17.1`, 0, { 1: bytes('001b540a2c00') }),
    );
    expect(await identify(device, [])).toEqual({
      ...{ vendor: 'Cisco', os: 'IOS', model: 'WS-C2960X-24TS-L', version: '15.2(7)E3' },
      ...{ serial: 'FOC123', role: 'switch', mac: '00:1b:54:0a:2c:00' },
    });
  });

  it('of a make without a profile has its vendor, a role by what it implements, and no placeholder', async () => {
    const device = agent(system('476.1'), row(`${MIB}.33.1.2`, 0, { 1: 2 }), entity(1, { 5: 3, 11: 'N/A' }));
    expect(await identify(device, [])).toMatchObject({ vendor: 'Vertiv', role: 'power', serial: null });
  });

  it("takes the user's profile first, or in place of a built-in one of its name", async () => {
    expect(await identify(agent(system('32473.1', 'Box v2.1')), [acme])).toMatchObject({
      vendor: 'Acme',
      version: '2.1',
    });
    const own = parseProfile(`{ name: mikrotik, match: { objectId: ${MAKER}.14988 }, identity: { model: sysDescr } }`);
    expect(await identify(agent(system('14988.1', 'RouterOS X')), [own])).toMatchObject({
      model: 'RouterOS X',
      os: null,
    });
  });
});

describe("a profile's table", () => {
  it('gives values, states and sane limits, whichever columns a row lacks, and leaves out what is absent', async () => {
    const device = agent(
      system('32473'),
      probe(1, { 2: 'Inlet', 3: 215, 4: 1, 5: 0, 6: 450 }),
      probe(2, { 2: 'Twin', 3: 900, 4: 2, 5: 500, 6: 100 }),
      probe(3, { 2: 'Twin', 3: '33 C', 6: 65535 }),
      probe(4, { 3: 100 }),
      probe(5, { 2: 'Empty', 3: 0, 4: 3 }),
    );
    const { figures, plan } = await discoverHealth(device, [acme]);
    expect(byName(figures)).toEqual({
      'temperature Inlet': { value: 21.5, state: 'ok', limits: { criticalAbove: 45 } },
      'temperature Twin #2': { value: 90, state: 'critical', note: 'too hot' },
      'temperature Twin #3': { value: 3.3, state: 'ok' },
      'temperature Temperature 4': { value: 10, state: 'ok' },
    });
    const asked = [];
    const counting = { get: (oids) => (asked.push(oids), device.get(oids)) };
    expect(await readHealth(counting, plan)).toEqual({ figures, problem: null, isStale: false });
    expect(asked.map((oids) => oids.length)).toEqual([6]);
  });

  it.each([65535, -1270, 2147483647, 'broken', oid('1.3.6')])('makes a gap with a reason of %j', async (value) => {
    const { figures } = await discoverHealth(agent(system('32473'), probe(1, { 3: value, 4: 1 })), [acme]);
    expect(figures).toMatchObject([
      { value: null, state: 'unknown', note: expect.stringContaining('cannot be right') },
    ]);
  });

  it('keeps a part that is pulled out as unknown, and is stale once its row has gone', async () => {
    const { plan } = await discoverHealth(agent(system('32473'), probe(1, { 3: 200, 4: 1 })), [acme]);
    expect(await readHealth(agent(probe(1, { 3: 0, 4: 3 })), plan)).toMatchObject({
      figures: [{ value: null, state: 'unknown', note: 'not present' }],
      isStale: false,
    });
    expect(await readHealth(agent(), plan)).toMatchObject({ figures: [{ state: 'unknown' }], isStale: true });
  });

  it('leaves out a fan header that reads 0, unless its fan has turned before', async () => {
    const server = (rpm) => agent(system('8072.3.2.10'), row(`${MAKER}.2021.13.16.3.1`, 1, { 2: 'fan1', 3: rpm }));
    expect((await discoverHealth(server(0), [])).figures).toEqual([]);
    const { plan } = await discoverHealth(server(900), []);
    expect((await discoverHealth(server(0), [], plan)).figures).toMatchObject([{ part: 'fan1', value: 0 }]);
  });

  it('that hangs costs no other table, and its parts stay', async () => {
    const device = agent(system('32473'), probe(1, { 3: 200 }), area(1, DISK, '/', 100, 40));
    const hanging = (read) => async (oids) => {
      if (oids.some((each) => each.startsWith(`${MAKER}.32473`))) throw new SnmpError('timeout', 'No answer.');
      return read(oids);
    };
    const sick = { get: hanging(device.get), getNext: hanging(device.getNext), walk: hanging(device.walk) };
    const { plan } = await discoverHealth(device, [acme]);
    for (const { figures, problem } of [await readHealth(sick, plan), await discoverHealth(sick, [acme], plan)]) {
      expect(byName(figures)).toMatchObject({
        'disk /': { value: 40 },
        'temperature Temperature 1': { state: 'unknown' },
      });
      expect(problem).toBe(`Temperature (${MAKER}.32473.1.1) could not be read. No answer.`);
    }
    expect((await readHealth(device, plan)).problem).toBeNull();
  });

  it('of any built-in profile makes valid figures of whatever an agent answers', async () => {
    const value = fc.oneof(fc.integer(), fc.integer({ min: -2, max: 8 }), fc.string(), fc.constant(oid('1.3')));
    const cells = fc.array(value, { minLength: 40, maxLength: 40 });
    const own = builtInProfiles().map(({ profile }) => ({ ...profile, match: undefined }));
    const property = fc.asyncProperty(cells, async (values) => {
      const entries = new Set(own.flatMap(({ tables = [] }) => tables.map((table) => table.oid)));
      const { figures } = await discoverHealth(
        agent(...[...entries].map((entry) => row(entry, 1, { ...values }))),
        own,
      );
      expect(figures.length).toBeGreaterThan(50);
      expect(figures.filter((each) => !figure.safeParse({ ...each, nodeId: 1 }).success)).toEqual([]);
      expect(figures.filter(({ state, note }) => state === 'unknown' && !note)).toEqual([]);
    });
    await fc.assert(property, { numRuns: 2, seed: 16 });
  });
});

describe('the standard MIBs', () => {
  const linux = [
    area(1, RAM, 'Physical memory', 1000, 900),
    area(3, VIRTUAL, 'Virtual memory', 1100, 1000),
    area(6, OTHER, 'Memory buffers', 1000, 100),
    area(7, OTHER, 'Cached memory', 600, 600),
    area(8, OTHER, 'Shared memory', 100, 100),
    area(10, VIRTUAL, 'Swap space', 100, 100),
  ];

  it("count shared memory as used and caches as free, or take the kernel's word", async () => {
    expect(await valuesOf(...linux)).toEqual({
      'memory Physical memory': 30,
      'memory Unshared memory': 20,
      'swap Swap space': 100,
    });
    expect(await valuesOf(...linux, area(11, OTHER, 'Available memory', 660, 0))).toMatchObject({
      'memory Physical memory': 34,
    });
    expect(await valuesOf(area(1, RAM, 'RAM', 100, 98), area(3, RAM, 'RAM (Cache)', 100, 60))).toEqual({
      'memory RAM': 38,
    });
  });

  it("read FreeBSD's own agent, and take ZFS's cache off on TrueNAS", async () => {
    const pfSense = [
      area(1, RAM, 'Real Memory Metrics', 100, 99),
      area(2, '3.9.3', '/, type: ufs, dev: /dev/ada0', 100, 11),
    ];
    const ucd = row(`${MAKER}.2021.4`, 0, { 5: 1000, 6: 700, 15: 100 });
    expect(await valuesOf(...pfSense, ucd)).toEqual({ 'memory Physical memory': 20, 'disk /': 11 });
    const arc = row(`${MAKER}.50536.1.4`, 0, { 1: 700 });
    expect(await valuesOf(system('50536.3'), linux[0], arc)).toEqual({ 'memory Physical memory': 20 });
  });

  it('leave out pseudo and read-only file systems, and keep a writable one that is full', async () => {
    const mount = (index, access) => row(`${MIB}.25.3.8.1`, index, { 5: access, 7: index });
    const values = await valuesOf(
      system('2636.1'),
      area(1, RAM, 'procfs: process file system, mounted on: /proc', 4, 4),
      area(2, DISK, '/dev/da0s1a, mounted on: /', 100, 50),
      area(3, DISK, '/dev/md1, mounted on: /junos', 100, 100),
      area(4, DISK, '/dev/shm', 100, 1),
      [...area(5, DISK, '/image', 100, 99), ...mount(5, 2)],
      [...area(6, DISK, '/full', 100, 100), ...mount(6, 1)],
    );
    expect(values).toEqual({ 'disk /': 50, 'disk /full': 100 });
  });

  it("never give one disk's use under another's name", async () => {
    const { plan } = await discoverHealth(agent(area(1, DISK, 'C:\\ Label:a', 100, 10)), []);
    expect(await readHealth(agent(area(1, DISK, 'E:\\ Label:b', 100, 99)), plan)).toMatchObject({
      figures: [{ part: 'C:\\', value: null }],
      isStale: true,
    });
  });

  it("give an optic's light in dBm, with its port and limits, and no reading for a false zero", async () => {
    const sensor = (index, name) => [
      ...entity(index, { 4: 10, 7: name }),
      ...row(`${MAKER}.9.9.91.1.1.1.1`, index, { 1: 14, 2: 9, 3: 1, 4: 0 }),
    ];
    const { figures } = await discoverHealth(
      agent(
        sensor(11, 'Receive Power Sensor'),
        row(`${MAKER}.9.9.91.1.2.1.1`, '11.1', { 2: 10, 3: 4, 4: -30 }),
        entity(12, { 4: 10, 7: 'Tx Power' }),
        row(`${MIB}.99.1.1.1`, 12, { 1: 6, 2: 8, 3: 1, 4: 1, 5: 1 }),
        row(`${MIB}.47.1.3.2.1`, '10.0', { 2: oid(`${MIB}.2.2.1.1.7`) }),
        row(`${MIB}.31.1.1.1`, 7, { 1: 'Te1/1' }),
      ),
      [],
    );
    expect(byName(figures)).toEqual({
      'optical Te1/1 Receive Power': {
        value: null,
        state: 'unknown',
        note: 'no reading',
        ifIndex: 7,
        limits: { warningAbove: -3 },
      },
      'optical Te1/1 Tx Power': { value: -10, state: 'ok', ifIndex: 7 },
    });
  });

  it('tell of a UPS on battery, a jammed printer and its supplies, and routing neighbours', async () => {
    const { figures } = await discoverHealth(
      agent(
        row(`${MIB}.33.1.4`, 0, { 1: 5 }),
        row(`${MIB}.43.11.1.1`, '1.1', { 6: 'Black Toner, PN 1;SN42', 8: 2000, 9: 500 }),
        row(`${MIB}.43.11.1.1`, '1.2', { 6: 'Waste box', 8: -2, 9: -3 }),
        row(`${MIB}.25.3.5.1`, 1, { 2: bytes('84') }),
        row(`${MIB}.15.3.1`, '192.0.2.1', { 2: 3, 3: 2 }),
        row(`${MIB}.15.3.1`, '192.0.2.2', { 2: 1, 3: 1 }),
        row(`${MIB}.14.10.1`, '192.0.2.3.0', { 6: 4 }),
        row(`${MIB}.191.1.9.1`, '7.0.3221225988', { 8: 8 }),
        row(`${MIB}.31.1.1.1`, 7, { 1: 'wan' }),
      ),
      [],
    );
    expect(byName(figures)).toEqual({
      'mains Mains': { value: null, state: 'critical', note: 'on battery' },
      'supply Black Toner': { value: 25, state: 'ok' },
      'supply Waste box': { value: null, state: 'ok', note: 'some is left' },
      'status Printer': { value: null, state: 'critical', note: 'paper jam' },
      'bgp 192.0.2.1': { value: null, state: 'critical', note: 'active' },
      'ospf 192.0.2.3': { value: null, state: 'ok' },
      'ospf 192.0.2.4 (v3) on wan': { value: null, state: 'ok', ifIndex: 7 },
    });
  });
});

describe("a maker's profile", () => {
  it.each([
    [1, 25],
    [2, 77],
  ])('follows the unit that the device is set to (%i)', async (unit, reading) => {
    const sensors = `${MAKER}.318.1.1.10.4.2`;
    const rows = [row(sensors, 0, { 1: unit }), row(`${sensors}.3.1`, '0.1', { 3: 'Room', 5: reading })];
    expect(await valuesOf(system('318.1.3'), ...rows)).toEqual({ 'temperature Room': 25 });
  });

  it("keeps an older MikroTik's own sensors beside those of its optics", async () => {
    const board = row(`${MAKER}.14988.1.1.3`, 0, { 8: 241, 10: 380 });
    const optic = row(`${MAKER}.14988.1.1.19.1.1`, 1, { 2: 'sfp1', 6: 45, 7: 3300 });
    expect(await valuesOf(system('14988.1'), board, optic)).toEqual({
      'voltage voltage': 24.1,
      'temperature temperature': 38,
      'temperature sfp1': 45,
      'voltage sfp1': 3.3,
    });
  });

  it("does not take the rows of XClarity's health summary for states", async () => {
    const health = `${MAKER}.19046.11.1.1.4`;
    const rows = [row(health, 0, { 1: 255 }), row(`${health}.2.1`, 2, { 1: 2 })];
    expect(await valuesOf(system('19046.11.1'), ...rows)).toEqual({ 'status System': null });
  });

  it('finds a chassis that is listed after many cards', async () => {
    const cards = Array.from({ length: 40 }, (_, at) => entity(at + 1, { 5: 9, 13: 'A9K-MOD80' }));
    const device = agent(system('9.1.1'), ...cards, entity(9000, { 5: 3, 13: 'ASR-9006' }));
    expect((await identify(device, [])).model).toBe('ASR-9006');
  });
});

describe('a neighbour', () => {
  const LLDP = '1.0.8802.1.1.2.1';
  const port = (ifIndex, ifName, macAddress = '') => ({ ifIndex, ifName, description: '', alias: '', macAddress });
  const ports = [port(1, 'Vlan1'), port(2, 'Gi1/0/9'), port(10101, 'Gi1/0/1', '00:1b:54:00:00:01')];
  const remote = (number) =>
    row(`${LLDP}.4.1.1`, `50.${number}.1`, {
      4: 4,
      5: bytes('001b540a2c00'),
      6: 3,
      7: '00-1B-54-0A-2C-07',
      8: 'eth7',
      12: bytes('28'),
    });

  it.each([
    ['its long name', 2, row(`${LLDP}.3.7.1`, 2, { 2: 5, 3: 'GigabitEthernet1/0/1' }), 10101],
    ['its MAC address', 2, row(`${LLDP}.3.7.1`, 2, { 2: 3, 3: bytes('001b54000001') }), 10101],
    ['the bridge port', 1, row(`${MIB}.17.1.4.1`, 1, { 2: 10101 }), 10101],
    ['the ifIndex', 2, [], 2],
    ['nothing', 77, [], null],
  ])('has its local port by %s', async (_, number, rows, localIfIndex) => {
    expect(await readNeighbours(agent(remote(number), rows), ports)).toMatchObject([{ localIfIndex }]);
  });

  it('has its ids in one spelling, and its addresses with or without their length', async () => {
    const managed = ['0.2.1.1.4.192.0.2.1', '0.2.1.1.192.0.2.2', '0.2.1.1.4.0.0.0.0'].map((index) =>
      row(`${LLDP}.4.2.1`, index, { 3: 2 }),
    );
    const cdp = row(`${MAKER}.9.9.23.1.2.1.1`, '10101.3', {
      4: bytes('c0000209'),
      6: 'core',
      7: 'Gi0/1',
      9: bytes('00000028'),
    });
    expect(await readNeighbours(agent(remote(2), ...managed, cdp), ports)).toMatchObject([
      {
        ...{ protocol: 'lldp', remoteName: '00:1b:54:0a:2c:00', remotePortId: '00:1b:54:0a:2c:07', remotePort: 'eth7' },
        ...{ remoteAddresses: ['192.0.2.1', '192.0.2.2'], remoteCapabilities: ['router', 'bridge'] },
      },
      {
        protocol: 'cdp',
        localPort: 'Gi1/0/1',
        remoteName: 'core',
        remoteAddresses: ['192.0.2.9'],
        remoteCapabilities: ['bridge'],
      },
    ]);
  });
});
