/** Reads ENTITY-SENSOR-MIB (RFC 3433) and Cisco's forerunner of it, whose rows each state their own unit. */
import type { Limits } from '#shared/figures/figure.ts';
import { figureKinds, type FigureKind } from '#shared/figures/kinds.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import { numberOf } from '#shared/snmp/value.ts';
import { wordsOf, type Cells } from './cells.ts';
import { entityNames, parentsOf, portFinder, portNames } from './entities.ts';
import { absent, isSentinel, measured, nonsense, numberIn, saneLimits, withDistinctNames } from './parts.ts';
import type { Conversion, Gauge, Part } from './parts.ts';

export const STANDARD_SENSORS = '1.3.6.1.2.1.99.1.1.1';
export const CISCO_SENSORS = '1.3.6.1.4.1.9.9.91.1.1.1.1';
const CISCO_THRESHOLDS = '1.3.6.1.4.1.9.9.91.1.2.1.1';
const ARISTA_THRESHOLDS = '1.3.6.1.4.1.30065.3.12.1.1.1';
const aristaColumns = { warningBelow: 1, criticalBelow: 2, warningAbove: 3, criticalAbove: 4 };

/** By EntitySensorDataType. 14 is Cisco's dBm. */
const kinds: Record<number, FigureKind> = {
  3: 'voltage',
  4: 'voltage',
  5: 'current',
  6: 'power',
  7: 'frequency',
  8: 'temperature',
  9: 'humidity',
  10: 'fan',
  14: 'optical',
};
const UNITS = 9;
const [UNAVAILABLE, NON_OPERATIONAL] = [2, 3];
/** RFC 3433 gives these for underflow and overflow. */
const OUT_OF_RANGE = 1e9;
const LIGHT = /\b(tx|rx|transmit|receive)\b.*\bpower|optical.*power/i;

type RawLimits = Partial<Record<keyof Limits, number>>;

/** Each threshold has a severity and a relation. The mildest of a side warns, and the next is critical. */
async function ciscoLimits(cells: Cells): Promise<(sensor: string) => RawLimits> {
  const [severity = '', relation = '', value = ''] = [2, 3, 4].map((column) => `${CISCO_THRESHOLDS}.${column}`);
  await cells.walk([severity, relation, value]);
  const limits = new Map<string, RawLimits>();
  for (const index of cells.indexes(value)) {
    const [sensor = ''] = index.split('.');
    const [grade, comparison, limit] = [severity, relation, value].map((column) => cells.number(column, index) ?? 0);
    if (!limit || !comparison || comparison > 4 || isSentinel(limit)) continue;
    const isLow = comparison <= 2;
    const name = `${(grade ?? 0) >= 20 ? 'critical' : 'warning'}${isLow ? 'Below' : 'Above'}` as const;
    const known = limits.get(sensor) ?? {};
    known[name] = (isLow ? Math.max : Math.min)(limit, known[name] ?? limit);
    limits.set(sensor, known);
  }
  return (sensor) => limits.get(sensor) ?? {};
}

async function aristaLimits(cells: Cells): Promise<(sensor: string) => RawLimits> {
  const columns = Object.entries(aristaColumns).map(([name, at]) => [name, `${ARISTA_THRESHOLDS}.${at}`] as const);
  await cells.walk(columns.map(([, column]) => column));
  return (sensor) => Object.fromEntries(columns.map(([name, column]) => [name, cells.number(column, sensor) ?? 0]));
}

function sensorGauge(kind: FigureKind, conversion: Conversion, columns: Oid[]): Gauge {
  return {
    columns,
    read([cell, status]) {
      const raw = numberIn(cell);
      if (numberOf(status) === UNAVAILABLE || Math.abs(raw ?? 0) === OUT_OF_RANGE) return absent('no reading');
      if (numberOf(status) === NON_OPERATIONAL) return absent('the sensor is not working');
      const value = measured(kind, raw, conversion);
      return value === null ? nonsense(wordsOf(cell)) : { value, state: 'ok' };
    },
  };
}

/** Puts its port, or what it lies in, before a name that does not tell which sensor it is. */
async function placed(cells: Cells, parts: Part[]): Promise<Part[]> {
  if (parts.some(({ kind, part }) => kind === 'optical' || /transceiver|sfp/i.test(part))) {
    const find = await portFinder(cells);
    const portName = await portNames(cells, []);
    for (const part of parts) {
      const port = find(part.index, part.part);
      if (port) part.ifIndex = Number(port.ifIndex);
      if (port && !port.isNamed && !/\d/.test(part.part)) part.part = `${portName(port.ifIndex)} ${part.part}`.trim();
    }
  }
  const alike = withDistinctNames(parts).flatMap((distinct, at) => (distinct === parts[at] ? [] : (parts[at] ?? [])));
  const parentOf = await parentsOf(
    cells,
    alike.map(({ index }) => index),
  );
  const nameOf = await entityNames(
    cells,
    alike.map(({ index }) => parentOf(index)),
  );
  for (const part of alike) part.part = `${nameOf(parentOf(part.index))} ${part.part}`.trim();
  return withDistinctNames(parts);
}

export async function discoverEntitySensors(cells: Cells, table: Oid): Promise<Part[]> {
  const [type = '', prefix = '', precision = '', value = '', status = ''] = [1, 2, 3, 4, 5].map(
    (at) => `${table}.${at}`,
  );
  await cells.walk([type, prefix, precision, value, status]);
  const indexes = cells.indexes(value).filter((index) => kinds[cells.number(type, index) ?? 0]);
  const nameOf = await entityNames(cells, indexes);
  const rawLimitsOf = await (table === CISCO_SENSORS ? ciscoLimits : aristaLimits)(cells);
  const gauges = new Map<string, Gauge>();

  const parts = indexes.map((index): Part => {
    const name = nameOf(index).replace(/ sensor$/i, '');
    const stated = kinds[cells.number(type, index) ?? 0] ?? 'status';
    const isLight = stated === 'power' && LIGHT.test(name);
    const kind = isLight ? 'optical' : stated;
    const exponent =
      3 * ((cells.number(prefix, index) || UNITS) - UNITS) - Math.max(0, cells.number(precision, index) ?? 0);
    const conversion: Conversion = isLight
      ? { scale: 10 ** (exponent + 3), convert: 'milliwatts' }
      : { scale: 10 ** exponent };
    const columns = cells.cell(status, index) ? [value, status] : [value];
    const key = [kind, isLight, exponent, columns.length].join();
    const gauge = gauges.get(key) ?? sensorGauge(kind, conversion, columns);
    gauges.set(key, gauge);
    const raw = rawLimitsOf(index);
    const limitOf = (limit: keyof Limits) => (Math.abs(raw[limit] ?? 0) < OUT_OF_RANGE ? (raw[limit] ?? null) : null);
    const limits = saneLimits(kind, limitOf, conversion);
    return { kind, part: name || `${figureKinds[kind].label} ${index}`, gauge, index, limits };
  });
  return placed(cells, parts);
}
