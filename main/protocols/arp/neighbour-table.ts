/** The MAC addresses that this computer has learnt by ARP and neighbour discovery. Reading them sends nothing. */
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import ipaddr from 'ipaddr.js';
import { canonicalAddress, familyOf, isLoopback, type Family } from '#shared/address.ts';
import { canonicalMac, isDeviceMac } from '#shared/devices/mac.ts';

/** A scan asks about many addresses at once, and those of this long share one reading. */
const GATHER_MS = 150;
const COMMAND_LIMITS = { timeout: 5000, maxBuffer: 16 << 20, windowsHide: true };

const outputOf = async (command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, COMMAND_LIMITS)).stdout;

/** By its whole path, since Windows would look in the working folder first. */
const systemProgram = (name: string) => `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\${name}.exe`;

const tables: Partial<Record<NodeJS.Platform, Record<Family, () => Promise<string>>>> = {
  linux: { 4: () => readFile('/proc/net/arp', 'utf8'), 6: () => outputOf('ip', '-6', 'neighbour') },
  darwin: { 4: () => outputOf('/usr/sbin/arp', '-an'), 6: () => outputOf('/usr/sbin/ndp', '-an') },
  win32: {
    4: () => outputOf(systemProgram('arp'), '-a'),
    6: () => outputOf(systemProgram('netsh'), 'interface', 'ipv6', 'show', 'neighbors'),
  },
};

const withoutZone = (address: string) => address.replace(/%.*/, '');

/** Each system, in each language, prints an entry as one line with both addresses. */
export function parseNeighbourTable(text: string): Map<string, string> {
  const macs = new Map<string, string>();
  for (const line of text.split('\n')) {
    const words = line.split(/[\s()]+/);
    const address = words.map((word) => canonicalAddress(withoutZone(word))).find(Boolean);
    const mac = words.map(canonicalMac).find(Boolean);
    if (address && mac && isDeviceMac(mac)) macs.set(address, mac);
  }
  return macs;
}

async function readFor(addresses: readonly string[]): Promise<Map<string, string>> {
  const own = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  const subnets = own.flatMap(({ cidr }) => (cidr ? [ipaddr.parseCIDR(cidr)] : []));
  const isOnLink = (address: string) => ipaddr.subnetMatch(ipaddr.parse(address), { link: subnets }) === 'link';
  const families = new Set(addresses.filter(isOnLink).map(familyOf));
  const texts = await Promise.all([...families].map(async (family) => tables[process.platform]?.[family]()));
  return parseNeighbourTable([...texts, ...own.map(({ address, mac }) => `${address} ${mac}`)].join('\n'));
}

let next: { addresses: string[]; table: Promise<Map<string, string>> } | undefined;

/** Of an address that was just talked to. Null unless it is on one of this computer's own links. */
export async function neighbourMac(address: string): Promise<string | null> {
  if (isLoopback(address)) return null;
  if (!next) {
    const addresses: string[] = [];
    const read = () => ((next = undefined), readFor(addresses));
    next = { addresses, table: sleep(GATHER_MS).then(read) };
  }
  next.addresses.push(withoutZone(address));
  return (await next.table).get(withoutZone(address)) ?? null;
}
