import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Throttle } from '#engine/5-reporting/availability/throttle.ts';
import { report as reportFor } from '#engine/5-reporting/availability/questions.ts';
import { readRecords } from '#engine/5-reporting/availability/records.ts';
import { isAllowed } from '#engine/5-reporting/availability/subscribe-events.ts';
import { Inventory } from '#engine/1-inventory/inventory.ts';
import { Gaps } from '#engine/2-monitoring/polling/gaps.ts';
import { Outages } from '#engine/2-monitoring/polling/outages.ts';
import { openBareRuntime } from '#lab/engine.ts';
import { serviceDraft } from '#shared/api/inventory.ts';
import { formatAvailability } from '#shared/availability/figures.ts';
import { clip } from '#shared/calendar/spans.ts';
import { HOUR } from '#shared/duration.ts';
import { matchesNode, parseRule } from '#shared/rules/rule.ts';
import { atOnce } from '#shared/steps.ts';

afterEach(() => void vi.useRealTimers());

describe('a rule', () => {
  const node = {
    id: 7,
    label: 'Core-SW1',
    tags: ['Production', 'ping-15m'],
    system: { location: 'Rack 4', objectId: '1.3.6.1.4.1.9.1.516' },
    interfaces: [
      { address: '192.168.0.1', hostname: 'core.example.org', managed: true },
      { address: '2001:db8::1f', hostname: null, managed: true },
      { address: '10.9.9.9', hostname: null, managed: false },
    ],
    services: ['ICMP', 'HTTP-8080'].map((name) => ({ address: '192.168.0.1', name })),
  };

  it.each([
    ['', true],
    ["IPADDR != '0.0.0.0'", true],
    ['IPADDR IPLIKE 192.166,167,168.*.0,1,5-10', true],
    ['ipaddr iplike 192.168.0.2-255', false],
    ['ipaddr IPLIKE 10.*.*.*', false],
    ['ipaddr IPLIKE 2001:db8:*:*:0:0:0:10-2f', true],
    ['isHTTP', false],
    ['isICMP & isHTTP-8080 & notisSMTP', true],
    ['catincproduction AND catincPing-15m', true],
    ['catincTest | isSMTP & isICMP', false],
    ['isICMP | isSMTP & isDNS', true],
    ['(isICMP | isSMTP) & isDNS', false],
    ['not catincTest and !(nodeId = 8)', true],
    ['nodelabel LIKE \'core-sw_\' && iphostname like "%.example.org"', true],
    ["nodelabel NOT LIKE 'core%'", false],
    ["nodelabel LIKE 'core.sw1'", false],
    ["serviceName ~ '^HTTP-\\d+$'", true],
    ["nodeSysLocation IN ('Rack 3', 'Rack 4') & nodeSysOID LIKE '.1.3.6.1.4.1.9.%'", true],
    ['nodeSysContact IS NULL & nodeSysLocation IS NOT NULL', true],
    ["nodeSysContact != 'x'", false],
  ])('%j gives %s', (rule, expected) => expect(matchesNode(parseRule(rule), node)).toBe(expected));

  it.each([
    ['isHTTP &', 'ends after character 8'],
    ['(isHTTP', 'needs ")"'],
    ["isWeb'", `has "'" at character 6`],
    ["colour == 'red'", 'has "colour" at character 1'],
    ['ipaddr IPLIKE 10.*.*', 'it needs 4 fields'],
    ['ipaddr IPLIKE 10.*.*.300', '"300" is not *'],
    ["nodelabel ~ '('", 'not a pattern'],
    ['('.repeat(500), 'nested more than 50 deep'],
  ])('%j is refused', (rule, cause) => expect(() => parseRule(rule)).toThrow(cause));
});

describe('availability', () => {
  const START = Date.UTC(2026, 2, 27, 12);
  const HOURS = 72;
  const at = (hour) => START + hour * HOUR;

  async function twoServices() {
    const runtime = await openBareRuntime();
    vi.useFakeTimers({ now: START, toFake: ['Date'] });
    const inventory = new Inventory(runtime);
    const serviceIds = inventory.edit((editor) => {
      const nodeId = editor.addNode();
      return ['A', 'B'].map((name) =>
        editor.addService(nodeId, '127.0.0.1', serviceDraft.parse({ name, config: { kind: 'icmp' } })),
      );
    });
    const afresh = (maintenance) => {
      runtime.database.run('DELETE FROM outages');
      runtime.database.run('DELETE FROM gaps');
      vi.setSystemTime(START);
      const polling = { outages: new Outages(runtime.database), gaps: new Gaps(runtime.database) };
      const alarms = { maintenance: { spans: (_, from, to) => clip(maintenance, from, to) } };
      const report = (from, to, nodeId) => {
        const records = atOnce(readRecords({ runtime, inventory, alarms }, { start: at(from), end: at(to) }, nodeId));
        let nodes = '';
        const totals = atOnce(
          reportFor(
            [...inventory.nodes.values()],
            { records, nodeId, zone: 'Europe/London' },
            (piece) => (nodes += piece),
          ),
        );
        return { ...totals, nodes: JSON.parse(nodes) };
      };
      return { ...polling, report };
    };
    return { serviceIds, afresh };
  }

  it('is the same for all nodes, for one, and recounted hour by hour', async () => {
    const { serviceIds, afresh } = await twoServices();
    const state = fc.constantFrom('up', 'up', 'down', 'unknown');
    const hour = fc.record({
      states: fc.tuple(state, state),
      off: fc.nat(9).map((roll) => roll === 0),
      maintained: fc.nat(9).map((roll) => roll === 0),
    });

    const property = fc.property(
      fc.array(hour, { minLength: HOURS, maxLength: HOURS }),
      fc.nat(HOURS - 1),
      (hours, from) => {
        const { outages, gaps, report } = afresh(
          hours.flatMap(({ maintained }, index) => (maintained ? [{ start: at(index), end: at(index + 1) }] : [])),
        );
        hours.forEach(({ states, off }, index) => {
          if (off) return gaps.open(null, at(index), 'off');
          gaps.close(null, at(index));
          serviceIds.forEach((id, service) => {
            if (states[service] === 'unknown') return gaps.open(id, at(index), 'fault');
            gaps.close(id, at(index));
            if (states[service] === 'down') outages.open(id, at(index), 'refused');
            else outages.close(id, at(index), 'recovered');
          });
        });
        vi.setSystemTime(at(HOURS));

        const seen = hours
          .slice(from)
          .flatMap(({ states, off, maintained }) =>
            off || maintained ? [] : states.filter((each) => each !== 'unknown'),
          );
        const down = seen.filter((each) => each === 'down').length;
        const result = report(from, HOURS);
        expect(result.total).toMatchObject({
          percent: seen.length > 0 ? expect.closeTo(100 * (1 - down / seen.length), 9) : null,
          coveragePercent: expect.closeTo((100 * seen.length) / (2 * (HOURS - from)), 9),
          downMs: down * HOUR,
        });
        expect(result.days.reduce((sum, day) => sum + day.downMs, 0)).toBe(down * HOUR);
        expect(report(from, HOURS, 1)).toEqual(result);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it("follows the zone's days through a clock change, and gives the mean time to repair", async () => {
    const {
      serviceIds: [id],
      afresh,
    } = await twoServices();
    const { outages, report } = afresh([]);
    for (const [start, end] of [
      [1, 2],
      [11, 14],
    ]) {
      outages.open(id, at(start), 'refused');
      outages.close(id, at(end), 'recovered');
    }
    outages.open(id, at(71), 'refused');
    const { days, total } = report(0, HOURS);
    expect(days.map(({ start, downMs }) => [(start - START) / HOUR, downMs / HOUR])).toEqual([
      [0, 2],
      [12, 2],
      [36, 0],
      [59, 1],
    ]);
    expect(total).toMatchObject({ outageCount: 3, downCount: 1, meanRepairMs: 2 * HOUR, coveragePercent: 100 });
  });

  it('counts each of thousands of outages once, also those that end at one moment', async () => {
    const { serviceIds, afresh } = await twoServices();
    const { outages, report } = afresh([]);
    for (let count = 0; count < 2500; count++) {
      outages.open(serviceIds[0], at(1) + count, 'refused');
      outages.close(serviceIds[0], at(2), 'recovered');
    }
    expect(report(0, 10).total).toMatchObject({ outageCount: 2500, downMs: HOUR });
  });

  it('stays within 0 to 100 when the clock is set back', async () => {
    const { serviceIds, afresh } = await twoServices();
    const { outages, report } = afresh([]);
    for (const id of serviceIds) {
      for (const [start, end] of [
        [5, 2],
        [0, 8],
        [3, 10],
      ]) {
        outages.open(id, at(start), 'refused');
        outages.close(id, at(end), 'recovered');
      }
    }
    expect(report(0, 10).total).toMatchObject({ percent: 0, coveragePercent: 100, downMs: 20 * HOUR });
  });

  it('is never rounded up to 100%', () => {
    expect([100, 99.9999999999, 99.99, 0, null].map((percent) => formatAvailability(percent))).toEqual([
      '100%',
      '99.999%',
      '99.990%',
      '0.000%',
      '–',
    ]);
  });
});

describe('updates', () => {
  it.each([
    ['when idle', [], [60, 120]],
    ['after a lull', [5, 10], [30, 90]],
    ['after the longest wait', [1, 15, 30, 44], [46, 106]],
    ['after enough events', [1, 2, 3, 4, 5], [5, 65, 125]],
  ])('go out %s', (_, eventSeconds, expected) => {
    vi.useFakeTimers({ now: 0 });
    const sent = [];
    const throttle = new Throttle(
      () => ({ quietMs: 20_000, longestWaitMs: 45_000, maxEvents: 5, idleMs: 60_000 }),
      () => sent.push(Math.floor(Date.now() / 1000)),
    );
    throttle.rest();
    for (const second of eventSeconds) setTimeout(() => throttle.noteEvent(), second * 1000);
    vi.advanceTimersByTime(130_000);
    expect(sent).toEqual(expected);
  });

  it.each([
    ['http://board.example/rtc', true],
    ['http://board.example:80/rtc/Web?x=1', true],
    ['http://board.example/rtc-other', false],
    ['http://board.example/rtc/../admin', false],
    ['http://board.example.elsewhere.example/rtc', false],
    ['https://board.example/rtc', false],
  ])('are allowed by event to %s: %s', (url, expected) =>
    expect(isAllowed(url, ['http://board.example/rtc'])).toBe(expected),
  );
});
