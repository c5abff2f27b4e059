/** Where a device's parts may be found, in the order of trust. */
import type { DeviceProfile, ProfileTable } from '#shared/devices/profile.ts';
import { figureKinds, type FigureKind } from '#shared/figures/kinds.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import type { Cells } from './cells.ts';
import { CISCO_SENSORS, discoverEntitySensors, STANDARD_SENSORS } from './entity-sensors.ts';
import { discoverMemory, UCD_MEMORY } from './host-memory.ts';
import { discoverDisks, STORAGE } from './host-storage.ts';
import { averageGauge, measured, numberIn, type Part } from './parts.ts';
import { discoverPrinterErrors, discoverSupplies, PRINTER_ERRORS, SUPPLIES } from './printer.ts';
import { discoverTable } from './profile-tables.ts';

const PROCESSOR_LOAD = '1.3.6.1.2.1.25.3.3.1.2';

export interface Source {
  /** Its subject in a sentence, and what tells it from the others. */
  title: string;
  /** It is read if the agent has something under one of these. */
  roots: Oid[];
  /** It gives only those of its kinds that no source before it has. */
  fillsIn?: FigureKind[];
  /** Where it is a profile's. */
  table?: ProfileTable;
  discover(cells: Cells): Promise<Part[]>;
}

async function discoverProcessors(cells: Cells): Promise<Part[]> {
  await cells.walk([PROCESSOR_LOAD]);
  const instances = cells.indexes(PROCESSOR_LOAD).map((index) => `${PROCESSOR_LOAD}.${index}`);
  const gauge = averageGauge(instances, (cell) => measured('cpu', numberIn(cell)));
  return instances.length > 0 ? [{ kind: 'cpu', part: 'CPU', gauge, index: '' }] : [];
}

function tableSource(table: ProfileTable): Source {
  const kinds = [...new Set(table.figures.map(({ kind }) => kind))];
  return {
    title: `${kinds.map((kind) => figureKinds[kind].label).join(', ')} (${table.oid})`,
    roots: [table.oid],
    table,
    fillsIn: table.fallback === 'kind' ? kinds : undefined,
    discover: (cells) => discoverTable(cells, table),
  };
}

const sensorSource = (title: string, table: Oid): Source => ({
  title,
  roots: [table],
  discover: (cells) => discoverEntitySensors(cells, table),
});

/** The standard tables whose rows depend on each other, or state their own units, are read by code. */
function codedSources(profiles: readonly DeviceProfile[]): Source[] {
  const caches = profiles.flatMap((profile) => profile.caches ?? []);
  const notDisks = profiles.flatMap((profile) => profile.notDisks ?? []);
  const distrusted: string[] = profiles.flatMap((profile) => profile.distrust ?? []);
  const host: Record<string, Source> = {
    cpu: { title: 'Processors', roots: [PROCESSOR_LOAD], discover: discoverProcessors },
    memory: { title: 'Memory', roots: [STORAGE, UCD_MEMORY], discover: (cells) => discoverMemory(cells, caches) },
    disk: { title: 'Disks', roots: [STORAGE], discover: (cells) => discoverDisks(cells, notDisks) },
  };
  return [
    sensorSource('Sensors (CISCO-ENTITY-SENSOR-MIB)', CISCO_SENSORS),
    sensorSource('Sensors (ENTITY-SENSOR-MIB)', STANDARD_SENSORS),
    { title: 'Printer supplies', roots: [SUPPLIES], discover: discoverSupplies },
    { title: 'Printer errors', roots: [PRINTER_ERRORS], discover: discoverPrinterErrors },
    ...Object.entries(host).flatMap(([kind, source]) => (distrusted.includes(kind) ? [] : [source])),
  ];
}

export function sourcesOf(profiles: readonly DeviceProfile[]): Source[] {
  const tables = profiles.flatMap((profile) => profile.tables ?? []);
  return [
    ...tables.filter(({ fallback }) => !fallback).map(tableSource),
    ...codedSources(profiles),
    ...tables.filter(({ fallback }) => fallback).map(tableSource),
  ];
}
