/** Memory in use, from HOST-RESOURCES-MIB or UCD-SNMP-MIB, without the caches that a system gives up on demand. */
import type { Oid } from '#shared/snmp/oid.ts';
import type { Cells } from './cells.ts';
import { areaGauge, readAreas, storage, unsigned, type Area } from './host-storage.ts';
import { share, type Gauge, type Part } from './parts.ts';

export const UCD_MEMORY = '1.3.6.1.4.1.2021.4';
const ucdObjects = { size: 5, free: 6, shared: 13, buffers: 14, cached: 15, available: 27 };
const KILOBYTE = 1024;
/** What BSD's agents and Arista list as RAM, beside the whole of it. */
const NOT_THE_WHOLE = /cache|buffer|shared|available|^UMA:|^MALLOC:|memory metrics/i;

interface Amount {
  oid: Oid;
  unitBytes: number;
}

type Term = 'size' | 'used' | 'free' | 'available' | 'shared' | 'cache';
type Sums = Partial<Record<Term, number>>;
type Terms = [Term, Amount | undefined][];

/** What programs hold. Some agents have taken the caches off already, which shows when they exceed what is used. */
function withoutCaches({ size = NaN, free = NaN, used = size - free, cache = 0 }: Sums): number {
  return cache <= used ? used - cache : used;
}

/** Linux counts shared memory and tmpfs as cache, and cannot give them up. Newer agents pass on its own estimate. */
function unreclaimable(sums: Sums): number {
  const { size = NaN, free = NaN, used = size - free, cache = 0, shared = 0, available } = sums;
  if (available && available <= size) return size - available;
  return withoutCaches(sums) + (cache <= used ? Math.min(shared, cache) : 0);
}

function memoryPart(cells: Cells, part: string, wanted: Terms, usedOf: (sums: Sums) => number): Part {
  const terms = wanted.flatMap(([term, amount]) => (amount && cells.cell(amount.oid) ? [{ term, ...amount }] : []));
  const gauge: Gauge = {
    columns: terms.map(({ oid }) => oid),
    read(values) {
      const sums: Sums = {};
      terms.forEach(({ term, unitBytes }, at) => (sums[term] = (sums[term] ?? 0) + unsigned(values[at]) * unitBytes));
      const reading = share(usedOf(sums), sums.size ?? NaN);
      return reading.value === null ? reading : { ...reading, size: sums.size };
    },
  };
  return { kind: 'memory', part, gauge, index: '' };
}

function ramParts(cells: Cells, name: string, terms: Terms): Part[] {
  const whole = memoryPart(cells, name, terms, unreclaimable);
  const hasShared = terms.some(([term, amount]) => term === 'shared' && amount && cells.number(amount.oid));
  if (!hasShared) return [whole];
  // Beside the whole, this tells whether programs fill the memory, or files in it.
  const ofPrograms = terms.filter(([term]) => term !== 'shared' && term !== 'available');
  return [whole, memoryPart(cells, 'Unshared memory', ofPrograms, withoutCaches)];
}

/** `caches` are further objects that count cache, in kilobytes. */
export async function discoverMemory(cells: Cells, caches: readonly Oid[]): Promise<Part[]> {
  const areas = (await readAreas(cells)).filter(({ index }) => cells.cell(storage.used, index));
  const named = (pattern: RegExp) => areas.find(({ description }) => pattern.test(description));
  const amount = (column: Oid, area: Area | undefined) =>
    area && { oid: `${column}.${area.index}`, unitBytes: area.unitBytes };
  const ucd = (name: keyof typeof ucdObjects) => ({ oid: `${UCD_MEMORY}.${ucdObjects[name]}.0`, unitBytes: KILOBYTE });
  const further = caches.map((oid): Terms[number] => ['cache', { oid, unitBytes: KILOBYTE }]);
  await cells.get(caches);

  const plain = (kind: Part['kind'], area: Area): Part => {
    const part = area.description || `Memory ${area.index}`;
    return { kind, part, gauge: areaGauge(area), index: area.index };
  };
  // Net-SNMP's "Virtual memory" is the sum of RAM and swap, and says nothing more.
  const isNetSnmp = named(/^(Swap space|Memory buffers)$/) !== undefined;
  const swap = areas
    .filter(({ type, description }) => type === 'virtual' && !(isNetSnmp && description === 'Virtual memory'))
    .map((area) => plain('swap', area));

  const main = named(/^Physical memory$/) ?? named(/^RAM$/);
  if (main) {
    const terms: Terms = [
      ['size', amount(storage.size, main)],
      ['used', amount(storage.used, main)],
      ['available', amount(storage.size, named(/^Available memory$/))],
      ['shared', amount(storage.used, named(/^Shared memory$/))],
      ['cache', amount(storage.used, named(/^(Memory buffers|RAM \(Buffers\))$/))],
      ['cache', amount(storage.used, named(/^(Cached memory|RAM \(Cache\))$/))],
    ];
    return [...ramParts(cells, main.description, [...terms, ...further]), ...swap];
  }
  const others = areas.filter(({ type, description }) => type === 'ram' && !NOT_THE_WHOLE.test(description));
  if (others.length > 0) return [...others.map((area) => plain('memory', area)), ...swap];

  await cells.walk([UCD_MEMORY]);
  if (!cells.cell(ucd('size').oid) || !cells.cell(ucd('free').oid)) return swap;
  const terms: Terms = [
    ...(['size', 'free', 'available', 'shared'] as const).map((term): Terms[number] => [term, ucd(term)]),
    ['cache', ucd('buffers')],
    ['cache', ucd('cached')],
  ];
  return [...ramParts(cells, 'Physical memory', [...terms, ...further]), ...swap];
}
