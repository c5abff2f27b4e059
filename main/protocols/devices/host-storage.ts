/** The rows of hrStorageTable (RFC 2790), and which of them are disks that can fill. */
import { patternOf } from '#shared/devices/pattern.ts';
import { numberOf, type Varbind } from '#shared/snmp/value.ts';
import { wordsOf, type Cells } from './cells.ts';
import { share, unknown, type Gauge, type Part } from './parts.ts';

const HOST = '1.3.6.1.2.1.25';
export const STORAGE = `${HOST}.2.3.1`;
export const storage = {
  type: `${STORAGE}.2`,
  description: `${STORAGE}.3`,
  unitBytes: `${STORAGE}.4`,
  size: `${STORAGE}.5`,
  used: `${STORAGE}.6`,
};
const fileSystem = { type: `${HOST}.3.8.1.4`, access: `${HOST}.3.8.1.5`, storage: `${HOST}.3.8.1.7` };
const [WRITABLE, READ_ONLY] = [1, 2];
const CD_FORMATS = [`${HOST}.3.9.12`, `${HOST}.3.9.13`];

/** Removable media are always full, and are left out. */
const types: Record<string, Area['type']> = {
  [`${HOST}.2.1.2`]: 'ram',
  [`${HOST}.2.1.3`]: 'virtual',
  [`${HOST}.2.1.4`]: 'disk',
  [`${HOST}.2.1.9`]: 'disk',
  [`${HOST}.2.1.10`]: 'disk',
};
const SWAP = /swap|virtual memory|paging/i;
/** Junos lists a folder that is mounted a second time under the folder's name. */
const PSEUDO_SOURCE = /\b(dev|proc|fdesc|linproc|linsys|null)fs\b|^\/(?!dev\/)\S*, mounted on: /;
const PSEUDO_MOUNTS = [
  /^\/(proc|sys|dev|snap|rom)(\/|$)|\/(proc|dev|dev\/fd)$|^\/(var\/)?run($|\/(?!media))/,
  /\/packages\/mnt\/|^\/var\/lib\/(snapd\/snap|docker\/\w+|containers\/storage\/\S+|kubelet\/pods)\//,
];

export interface Area {
  index: string;
  type: 'ram' | 'virtual' | 'disk' | 'other';
  description: string;
  unitBytes: number;
}

/** A large volume overflows the signed 32 bits. */
export function unsigned(cell: Varbind | undefined): number {
  const number = numberOf(cell) ?? NaN;
  return number < 0 ? number >>> 0 : number;
}

/** Without the label, serial number, type or device that some systems add, which change. */
export function nameOf(description: string): string {
  const mountPoint = /mounted on: (.+)$/.exec(description) ?? /^([A-Z]:\\?) +Label:|^(\/.*?), type: /.exec(description);
  return mountPoint?.[1] ?? mountPoint?.[2] ?? description;
}

function typeOf(stated: string, description: string): Area['type'] {
  // FreeBSD's own agent gives a file system's type here.
  if (stated.startsWith(`${HOST}.3.9.`) || nameOf(description) !== description) {
    return stated.startsWith(`${HOST}.2.1.`) && !types[stated] ? 'other' : 'disk';
  }
  // Arista and MikroTik call file systems in RAM virtual memory.
  if (types[stated] === 'virtual') return SWAP.test(description) ? 'virtual' : 'disk';
  if (stated.startsWith(`${HOST}.2.1.`)) return types[stated] ?? 'other';
  if (/^(physical|main|real) memory$|^ram$/i.test(description)) return 'ram';
  return /^(\/|[A-Z]:)/.test(description) ? 'disk' : 'other';
}

export async function readAreas(cells: Cells): Promise<Area[]> {
  await cells.walk(Object.values(storage));
  return cells.indexes(storage.size).map((index) => {
    const description = cells.text(storage.description, index);
    const type = typeOf(cells.text(storage.type, index), description);
    return { index, type, description, unitBytes: unsigned(cells.cell(storage.unitBytes, index)) || 1 };
  });
}

/** Agents number their rows anew when a disk is mounted, so a disk's name is read with it. */
export function areaGauge({ type, description, unitBytes }: Area): Gauge {
  const name = type === 'disk' && nameOf(description);
  return {
    columns: [storage.used, storage.size, ...(name ? [storage.description] : [])],
    read([used, size, named]) {
      if (name && nameOf(wordsOf(named)) !== name) return { ...unknown('it is no longer listed'), isMoved: true };
      const reading = share(unsigned(used), unsigned(size));
      return reading.value === null ? reading : { ...reading, size: unsigned(size) * unitBytes };
    },
  };
}

/** `notDisks` are patterns of further names to leave out. */
export async function discoverDisks(cells: Cells, notDisks: readonly string[]): Promise<Part[]> {
  const disks = (await readAreas(cells)).filter(
    ({ type, index }) => type === 'disk' && cells.cell(storage.used, index),
  );
  if (disks.length > 0) await cells.walk(Object.values(fileSystem));
  const mounts = new Map(cells.indexes(fileSystem.storage).map((row) => [cells.text(fileSystem.storage, row), row]));

  function canFill({ index, description }: Area): boolean {
    const patterns = [...PSEUDO_MOUNTS, ...notDisks.map(patternOf)];
    if (PSEUDO_SOURCE.test(description) || patterns.some((pattern) => pattern.test(nameOf(description)))) return false;
    const mount = mounts.get(index) ?? 'none';
    const access = cells.number(fileSystem.access, mount);
    if (access === READ_ONLY || CD_FORMATS.includes(cells.text(fileSystem.type, mount))) return false;
    // An image is full to its last block. So can a disk be, which is believed if it is said to be writable, or is large.
    const [used, size] = [storage.used, storage.size].map((column) => unsigned(cells.cell(column, index)));
    const isLarge = (size ?? 0) * unsigned(cells.cell(storage.unitBytes, index)) > 10 * 2 ** 30;
    return used !== size || access === WRITABLE || isLarge;
  }
  return disks.filter(canFill).map((area) => ({
    kind: 'disk',
    part: nameOf(area.description) || `Disk ${area.index}`,
    gauge: areaGauge(area),
    index: area.index,
  }));
}
