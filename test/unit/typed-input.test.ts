import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { localSubnets } from '#engine/2-monitoring/discovery/local-subnets.ts';
import { toCsv } from '#shared/csv.ts';
import { formatDuration, parseDuration } from '#shared/duration.ts';
import { chooseLabel } from '#shared/node-label.ts';
import { splitTargets, TargetSet } from '#shared/targets.ts';
import { printable, truncate } from '#shared/text.ts';

const addressesOf = (targets, exclusions = '') => [
  ...new TargetSet(splitTargets(targets), splitTargets(exclusions)).addresses(),
];

describe('targets', () => {
  it.each([
    ['10.0.0.0/30', ['10.0.0.1', '10.0.0.2']],
    ['10.0.0.77/31', ['10.0.0.76', '10.0.0.77']],
    ['10.0.0.255 - 10.0.1.0', ['10.0.0.255', '10.0.1.0']],
    ['10.0.0.3–4; 10.0.0.4,\r\n10.0.0.2', ['10.0.0.2', '10.0.0.3', '10.0.0.4']],
    ['2001:DB8:0::/127', ['2001:db8::', '2001:db8::1']],
    ['[::1] ::ffff:10.0.0.1', ['10.0.0.1', '::1']],
    ['fe80::a%eth0', ['fe80::a%eth0']],
    ['2001:db8::9-2001:db8::a', ['2001:db8::9', '2001:db8::a']],
  ])('reads %j', (typed, expected) => expect(addressesOf(typed)).toEqual(expected));

  it('keeps names for resolving, less the excluded', () => {
    expect(new TargetSet(['Mail.Example.org.', 'core-1', '10.0.0.1-a.example'], ['core-1']).names).toEqual([
      'mail.example.org',
      '10.0.0.1-a.example',
    ]);
  });

  it('excludes the whole of a block, its first and last address too', () => {
    expect(addressesOf('10.0.0.0/28', '10.0.0.4/30 10.0.0.9-20 10.0.0.2')).toEqual([
      '10.0.0.1',
      '10.0.0.3',
      '10.0.0.8',
    ]);
  });

  it.each([
    ['10.0.0.256', 'four numbers from 0 to 255'],
    ['010.0.0.1', 'leading zeros'],
    ['10.0.0', 'four numbers'],
    ['10.0.0.0/33', 'from 0 to 32'],
    ['10.0.0.9-2', 'ends before it starts'],
    ['10.0.0.1-::2', 'mixes IPv4 and IPv6'],
    ['https://example.org/', 'is a URL'],
    ['a$b', 'not an address, a name'],
    ['10.0.0.0/8', '16,777,214 addresses, and the limit is 262,144'],
    ['2001:db8::/64', 'the limit is 262,144'],
  ])('refuses %j', (typed, cause) => expect(() => addressesOf(typed)).toThrow(cause));

  it('gives each included address once, and no excluded one', () => {
    const ranges = fc.array(fc.tuple(fc.nat(200), fc.nat(50)), { maxLength: 6 });
    const spell = (list) => list.map(([first, more]) => `10.0.0.${first}-${first + more}`);
    const covers = (list, host) => list.some(([first, more]) => host >= first && host <= first + more);
    const property = fc.property(ranges, ranges, (included, excluded) => {
      const hosts = [...Array(256).keys()].filter((host) => covers(included, host) && !covers(excluded, host));
      const set = new TargetSet(spell(included), spell(excluded));
      expect([...set.addresses()]).toEqual(hosts.map((host) => `10.0.0.${host}`));
      expect(set.size).toBe(hosts.length);
    });
    fc.assert(property, { seed: 2 });
  });

  it("offers the computer's own subnets, a large one only in part", () => {
    const entry = (cidr, internal = false) => ({ address: cidr.split('/')[0], family: 'IPv4', cidr, internal });
    const interfaces = {
      lo: [entry('127.0.0.1/8', true)],
      eth0: [entry('192.168.1.20/24')],
      vpn: [entry('10.9.7.3/8'), entry('10.1.1.1/32')],
    };
    expect(localSubnets(interfaces).map(({ cidr }) => cidr)).toEqual(['192.168.1.0/24', '10.9.4.0/22']);
  });
});

describe('durations', () => {
  it.each([
    ['500ms', 500],
    [' 1.5H ', 5_400_000],
    ['1h 30m', 5_400_000],
    ['5 min', 300_000],
  ])('reads %j', (text, ms) => {
    expect(parseDuration(text)).toBe(ms);
  });

  it.each([
    ['30', 'needs a unit'],
    ['soon', 'not a duration'],
    ['5m!', 'not a duration'],
    ['-5s', 'not a duration'],
  ])('refuses %j', (text, cause) => {
    expect(() => parseDuration(text)).toThrow(cause);
  });

  it('reads back what it writes', () => {
    fc.assert(
      fc.property(fc.nat(), (ms) => void expect(parseDuration(formatDuration(ms, 5))).toBe(ms)),
      { seed: 3 },
    );
  });
});

describe('a label', () => {
  const interfaces = [
    { address: '10.0.0.10', hostname: 'ten.example', managed: true },
    { address: '10.0.0.9', hostname: 'nine.example', managed: true },
    { address: '10.0.0.1', hostname: 'unmanaged.example', managed: false },
  ];
  const nameless = interfaces.map((own) => ({ ...own, hostname: own.address }));

  it.each([
    [{ userLabel: 'Mine', netbiosName: 'FILES', sysName: 'core', interfaces }, 'Mine', 'user'],
    [{ netbiosName: 'FILES', sysName: 'core', interfaces }, 'FILES', 'netbios'],
    [{ sysName: 'core', interfaces }, 'nine.example', 'hostname'],
    [{ sysName: 'x'.repeat(300), interfaces: nameless }, 'x'.repeat(256), 'sysName'],
    [{ sysName: '  ', interfaces: nameless }, '10.0.0.9', 'address'],
  ])('comes from the best source (%#)', (facts, label, labelSource) =>
    expect(chooseLabel(facts)).toEqual({ label, labelSource }),
  );
});

describe("a device's text", () => {
  it('is never cut in the middle of a character', () => {
    expect([truncate('ab🙂cd', 4), truncate('ab🙂cd', 5)]).toEqual(['ab…', 'ab🙂…']);
  });

  it('cannot steer a terminal', () => expect(printable('a\x1b[2J\n\x9bé\u202e')).toBe('a\\x1b[2J\\x0a\\x9bé\\u202e'));

  it('is no formula in a spreadsheet', () => {
    expect(toCsv([['=1+1', '-5', -5, 'a,"b"', '@x', null]])).toBe(`'=1+1,-5,-5,"a,""b""",'@x,\r\n`);
  });
});
