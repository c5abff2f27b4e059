import { addressToNumber, canonicalAddress, familyOf, numberToAddress, type Family } from './address.ts';
import { invalid } from './errors.ts';

/** The most addresses that one scan or sweep takes: four /16 blocks. */
const MAX_TARGET_ADDRESSES = 262_144;

export interface AddressRange {
  kind: 'range';
  family: Family;
  first: bigint;
  last: bigint;
  /** An IPv6 scope such as `%eth0`, or empty. */
  zone: string;
}

export type Target = AddressRange | { kind: 'name'; name: string };

const hostName = /^(?=.{1,253}$)[a-z0-9_]([a-z0-9_-]{0,62})(\.[a-z0-9_][a-z0-9_-]{0,62})*\.?$/i;

/** Splits what someone typed or pasted into targets. */
export function splitTargets(text: string): string[] {
  return text
    .replace(/[ \t]+[-–][ \t]+|–/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** Reads an address, a name, a CIDR block, or a range (`10.0.0.2-10.0.0.9`, `10.0.0.2-9`). */
export function parseTarget(typed: string, { wholeBlock = false } = {}): Target {
  const text = typed.trim();
  const address = canonicalAddress(text);
  if (address) return rangeOf(address, address);
  if (text.includes('://')) throw invalid(`"${text}" is a URL. Give only its host name or address.`);
  if (text.includes('/')) return parseBlock(text, wholeBlock);
  const [start = '', end, ...more] = text.split('-');
  const first = canonicalAddress(start);
  if (first && end !== undefined && more.length === 0 && !/^[^:]*[a-z][^:]*$/i.test(end)) {
    return parseRange(text, first, end);
  }
  if (/^[\d.-]+$/.test(text)) {
    throw invalid(`"${text}" is not an IPv4 address: it needs four numbers from 0 to 255, without leading zeros.`);
  }
  if (!hostName.test(text)) throw invalid(`"${text}" is not an address, a name, a range or a CIDR block.`);
  return { kind: 'name', name: text.toLowerCase().replace(/\.$/, '') };
}

function rangeOf(first: string, last: string): AddressRange {
  const zone = /%.*/.exec(first)?.[0] ?? '';
  return { kind: 'range', family: familyOf(first), first: addressToNumber(first), last: addressToNumber(last), zone };
}

function parseRange(text: string, first: string, end: string): AddressRange {
  const lastOctetOnly = familyOf(first) === 4 && /^\d+$/.test(end);
  const last = canonicalAddress(lastOctetOnly ? first.replace(/\d+$/, end) : end);
  if (!last) throw invalid(`The range "${text}" does not end in an address.`);
  if (familyOf(last) !== familyOf(first)) throw invalid(`The range "${text}" mixes IPv4 and IPv6.`);
  const range = rangeOf(first, last);
  if (range.last < range.first) throw invalid(`The range "${text}" ends before it starts.`);
  return range;
}

function parseBlock(text: string, wholeBlock: boolean): AddressRange {
  const [base = '', prefix = '', ...more] = text.split('/');
  const address = canonicalAddress(base);
  if (!address) throw invalid(`"${text}" is not a CIDR block: "${base}" is not an address.`);
  const range = rangeOf(address, address);
  const width = range.family === 4 ? 32 : 128;
  if (more.length > 0 || !/^\d+$/.test(prefix) || Number(prefix) > width) {
    throw invalid(`"${text}" is not a CIDR block: the prefix length must be from 0 to ${width}.`);
  }
  const hostMask = (1n << BigInt(width - Number(prefix))) - 1n;
  // An IPv4 block's network and broadcast addresses are not hosts, except in a /31 (RFC 3021).
  const margin = range.family === 4 && hostMask > 1n && !wholeBlock ? 1n : 0n;
  return { ...range, first: (range.first & ~hostMask) + margin, last: (range.first | hostMask) - margin };
}

function subtract(ranges: AddressRange[], cut: AddressRange): AddressRange[] {
  return ranges.flatMap((range) => {
    if (range.family !== cut.family || cut.last < range.first || cut.first > range.last) return [range];
    const pieces = [
      { ...range, last: cut.first - 1n },
      { ...range, first: cut.last + 1n },
    ];
    return pieces.filter((piece) => piece.first <= piece.last);
  });
}

function mergeOverlaps(ranges: AddressRange[]): AddressRange[] {
  const merged: AddressRange[] = [];
  for (const range of [...ranges].sort((a, b) => a.family - b.family || Number(a.first - b.first))) {
    const previous = merged.at(-1);
    if (previous?.family === range.family && previous.zone === range.zone && range.first <= previous.last) {
      if (range.last > previous.last) previous.last = range.last;
    } else merged.push({ ...range });
  }
  return merged;
}

const isRange = (target: Target) => target.kind === 'range';
const namesOf = (targets: Target[]) => targets.flatMap((target) => (target.kind === 'name' ? [target.name] : []));

/** Targets less exclusions, with no address twice. Names are left for the caller to resolve. */
export class TargetSet {
  readonly names: string[];
  readonly size: number;
  #ranges: AddressRange[];
  readonly #excluded: AddressRange[];

  constructor(targets: readonly string[], exclusions: readonly string[] = [], limit = MAX_TARGET_ADDRESSES) {
    const included = targets.map((text) => parseTarget(text));
    const excluded = exclusions.map((text) => parseTarget(text, { wholeBlock: true }));
    const excludedNames = namesOf(excluded);
    this.names = [...new Set(namesOf(included))].filter((name) => !excludedNames.includes(name));
    this.#excluded = excluded.filter(isRange);
    this.#ranges = this.#excluded.reduce(subtract, mergeOverlaps(included.filter(isRange)));

    const size = this.#ranges.reduce((sum, { first, last }) => sum + last - first + 1n, BigInt(this.names.length));
    if (size > limit) {
      const [asked, most] = [size, limit].map((count) => count.toLocaleString('en-US'));
      throw invalid(`That is ${asked} addresses, and the limit is ${most}. Use a smaller range.`);
    }
    this.size = Number(size);
  }

  /** Leaves out the addresses that an excluded name turned out to have. */
  exclude(addresses: readonly string[]): void {
    const cuts = addresses.map((address) => rangeOf(address, address));
    this.#excluded.push(...cuts);
    this.#ranges = cuts.reduce(subtract, this.#ranges);
  }

  excludes(address: string): boolean {
    const number = addressToNumber(address);
    return this.#excluded.some((cut) => cut.family === familyOf(address) && cut.first <= number && number <= cut.last);
  }

  *addresses(): Generator<string> {
    for (const { family, first, last, zone } of this.#ranges) {
      for (let number = first; number <= last; number++) yield numberToAddress(number, family) + zone;
    }
  }
}
