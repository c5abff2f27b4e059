/** Reads HOST-RESOURCES-MIB (RFC 2790). */
import type { DeviceProfile } from '#shared/devices/profile.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import type { FigureKind } from '#shared/figures/kinds.ts';
import { numberOf, type Varbind } from '#shared/snmp/value.ts';
import { SnmpError } from '../snmp/errors.ts';
import { tabulate, type TableRow } from '../snmp/table.ts';
import { labelOf } from '../collection/interfaces.ts';
import type { Agent } from './agent.ts';

const HOST = '1.3.6.1.2.1.25';

const columns = {
  type: `${HOST}.2.3.1.2`,
  description: `${HOST}.2.3.1.3`,
  unitBytes: `${HOST}.2.3.1.4`,
  size: `${HOST}.2.3.1.5`,
  used: `${HOST}.2.3.1.6`,
  load: `${HOST}.3.3.1.2`,
};
type Row = TableRow<keyof typeof columns>;

/** RAM, virtual memory, fixed disks, flash and network disks. Removable media are always full, and are left out. */
const storageKinds: Record<string, FigureKind> = {
  [`${HOST}.2.1.2`]: 'memory',
  [`${HOST}.2.1.3`]: 'memory',
  [`${HOST}.2.1.4`]: 'disk',
  [`${HOST}.2.1.9`]: 'disk',
  [`${HOST}.2.1.10`]: 'disk',
};

/** A large volume overflows the signed 32 bits. */
function unsigned(cell: Varbind | undefined): number {
  const number = numberOf(cell) ?? NaN;
  return number < 0 ? number >>> 0 : number;
}

function processorsOf(rows: readonly Row[]): PartFigure[] {
  const loads = rows.flatMap(({ cells }) => numberOf(cells.load) ?? []).filter((load) => load >= 0 && load <= 100);
  if (loads.length === 0) return [];
  const percent = loads.reduce((sum, load) => sum + load) / loads.length;
  return [{ kind: 'cpu', part: 'CPU', value: percent, state: 'ok', size: loads.length }];
}

function storageOf(rows: readonly Row[]): PartFigure[] {
  const areas = rows.map(({ cells }) => ({
    kind: storageKinds[cells.type?.value ?? ''],
    // Windows adds the volume's label and serial number, which change.
    name: labelOf(cells.description).replace(/^([A-Z]:\\?) +Label:.*/, '$1'),
    size: unsigned(cells.size) * unsigned(cells.unitBytes),
    used: unsigned(cells.used) * unsigned(cells.unitBytes),
  }));
  const usedBy = (name: string) => areas.find((area) => area.name === name)?.used || 0;
  // Net-SNMP counts as used the caches that Linux gives up on demand.
  const cacheBytes = usedBy('Memory buffers') + usedBy('Cached memory');
  const resources = new Map<string, PartFigure>();
  for (const { kind, name, size, used } of areas) {
    if (!kind || !name || !(size > 0 && used >= 0) || resources.has(name)) continue;
    const holdsCaches = (name === 'Physical memory' || name === 'Virtual memory') && cacheBytes <= used;
    const percent = Math.min(100, (100 * (holdsCaches ? used - cacheBytes : used)) / size);
    resources.set(name, { kind, part: name, value: percent, state: 'ok', size });
  }
  return [...resources.values()];
}

/** What to ask a device each time. It stays in memory, and is opaque to its holder. */
export interface HealthPlan {
  readonly oids: readonly string[];
}

export async function discoverHealth(
  agent: Agent,
  profiles: readonly DeviceProfile[],
): Promise<{ plan: HealthPlan; figures: PartFigure[]; problem: string | null }> {
  void profiles;
  const plan = { oids: Object.values(columns) };
  const { figures, problem } = await readHealth(agent, plan);
  return { plan, figures, problem };
}

export async function readHealth(
  agent: Agent,
  plan: HealthPlan,
): Promise<{ figures: PartFigure[]; problem: string | null; isStale: boolean }> {
  try {
    const rows = tabulate(await agent.walk(plan.oids), columns);
    return { figures: [...processorsOf(rows), ...storageOf(rows)], problem: null, isStale: false };
  } catch (error) {
    if (!(error instanceof SnmpError)) throw error;
    return { figures: [], problem: `Processors, memory and disks could not be read. ${error.message}`, isStale: false };
  }
}
