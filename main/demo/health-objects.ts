/** What the demo's devices say of their parts, all through standard MIBs. */
import { HOUR } from '#shared/duration.ts';
import { octetString } from '#shared/snmp/value.ts';
import { isOnBattery, traitOf, type Behaviour } from './behaviour.ts';
import type { DemoDevice } from './devices.ts';
import { portsOf } from './interface-objects.ts';
import { gauge, integer, objectId, row, ticks, type ManagedObject } from './objects.ts';

const HOST = '1.3.6.1.2.1.25';
const UPS = '1.3.6.1.2.1.33.1';
const SUPPLIES = '1.3.6.1.2.1.43.11.1.1';
const ENTITY = '1.3.6.1.2.1.47.1.1.1.1';
const SENSOR = '1.3.6.1.2.1.99.1.1.1';
const POE = '1.3.6.1.2.1.105.1.3.1.1';
const ENTITY_STATE = '1.3.6.1.2.1.131.1.1.1';
const BLOCK_BYTES = 4096;
const GIB = 2 ** 30;
const storageTypes = { ram: 2, fixedDisk: 4 };
const entityClasses = { chassis: 3, powerSupply: 6, sensor: 8 };
const sensorTypes = { voltsDc: 4, watts: 6, celsius: 8, rpm: 10 };

/** A level that drifts around its mean, by up to `depth` either way. */
export type Drift = (name: string, mean: number, depth: number) => number;

function storage(index: number, type: number, label: string, gib: number, share: () => number): ManagedObject[] {
  const blocks = (gib * GIB) / BLOCK_BYTES;
  return row(`${HOST}.2.3.1`, index, {
    1: integer(index),
    2: objectId(`${HOST}.2.1.${type}`),
    3: octetString(label),
    4: integer(BLOCK_BYTES),
    5: integer(blocks),
    6: () => integer(blocks * share()),
  });
}

/** HOST-RESOURCES-MIB (RFC 2790). */
function processorsAndMemory({ name }: DemoDevice, count: number, gib: number, drift: Drift): ManagedObject[] {
  const processor = (_: unknown, at: number) =>
    row(`${HOST}.3.3.1`, at + 1, {
      1: objectId('0.0'),
      2: () => integer(drift(`cpu ${at}`, 16 + 55 * traitOf(name, 'cpu'), 15)),
    });
  const memoryShare = () => drift('memory', 0.25 + 0.6 * traitOf(name, 'Physical memory'), 0.05);
  return [
    ...storage(1, storageTypes.ram, 'Physical memory', gib, memoryShare),
    ...Array.from({ length: count }, processor).flat(),
  ];
}

/** The database's disk is nearly full, and filling. */
function serverObjects(behaviour: Behaviour, upSeconds: () => number, drift: Drift): ManagedObject[] {
  const { device } = behaviour;
  const steady = (label: string) => () => drift(label, 0.25 + 0.55 * traitOf(device.name, label), 0.001);
  const filling = () => Math.min(0.93, 0.905 + (0.02 * behaviour.elapsedMs) / HOUR);
  return [
    ...row(`${HOST}.1`, 0, { 1: () => ticks(upSeconds()), 6: () => gauge(drift('processes', 180, 12)) }),
    ...row(`${HOST}.2`, 0, { 2: integer((32 * GIB) / 1024) }),
    ...processorsAndMemory(device, 4, 32, drift),
    ...storage(31, storageTypes.fixedDisk, '/', 100, steady('/')),
    ...storage(32, storageTypes.fixedDisk, '/srv', 2000, device.name === 'database' ? filling : steady('/srv')),
  ];
}

const entity = (index: number, kind: number, name: string) =>
  row(ENTITY, index, { 4: integer(index === 1 ? 0 : 1), 5: integer(kind), 7: octetString(name) });

/** ENTITY-SENSOR-MIB (RFC 3433). A value has `digits` after its point. */
function sensor(index: number, name: string, type: number, digits: number, read: () => number): ManagedObject[] {
  const [units, ok] = [9, 1];
  const value = () => integer(Math.round(read() * 10 ** digits));
  return [
    ...entity(index, entityClasses.sensor, name),
    ...row(SENSOR, index, { 1: integer(type), 2: integer(units), 3: integer(digits), 4: value, 5: integer(ok) }),
  ];
}

/** The ports that lead to other switches and routers have optics, and so has one that is not cabled. One fibre is dirty. */
function optics(device: DemoDevice, drift: Drift): ManagedObject[] {
  const ports = portsOf(device);
  const fitted = [
    ...ports.filter(({ alias }) => /switch|router|firewall/.test(alias)),
    ...ports.filter((port) => !port.isCabled).slice(-1),
  ];
  return fitted.flatMap(({ index, name, alias, isCabled }) => {
    const receivedDbm = !isCabled ? -40 : alias === 'To floor-2-switch' ? -15.2 : -4 - 4 * traitOf(device.name, name);
    const watts = (label: string, dbm: number) => () =>
      10 ** (drift(`${name} ${label}`, dbm, isCabled ? 0.15 : 0) / 10 - 3);
    return [
      ...sensor(100 + 2 * index, `${name} Transmit Power`, sensorTypes.watts, 8, watts('out', -2.4)),
      ...sensor(101 + 2 * index, `${name} Receive Power`, sensorTypes.watts, 8, watts('in', receivedDbm)),
    ];
  });
}

function switchObjects(device: DemoDevice, drift: Drift): ManagedObject[] {
  const [enabled, on] = [3, 1];
  const serial = `DEMO${String(Math.floor(1e6 * traitOf(device.name, 'serial'))).padStart(6, '0')}`;
  return [
    ...entity(1, entityClasses.chassis, 'Chassis'),
    ...row(ENTITY, 1, { 10: octetString('4.2.1'), 11: octetString(serial), 13: octetString('Demo 24P') }),
    ...[1, 2].flatMap((unit) => [
      ...entity(10 + unit, entityClasses.powerSupply, `Power supply ${unit}`),
      ...row(ENTITY_STATE, 10 + unit, { 3: integer(enabled) }),
      ...sensor(20 + unit, `Fan ${unit}`, sensorTypes.rpm, 0, () => drift(`fan ${unit}`, 5400, 240)),
    ]),
    ...sensor(31, 'Inlet', sensorTypes.celsius, 1, () => drift('inlet', 24 + 6 * traitOf(device.name, 'inlet'), 0.8)),
    ...sensor(32, 'Switch ASIC', sensorTypes.celsius, 1, () => drift('asic', 58, 3)),
    ...sensor(33, '12 V rail', sensorTypes.voltsDc, 2, () => drift('rail', 12.05, 0.04)),
    ...row(POE, 1, {
      2: gauge(370),
      3: integer(on),
      4: () => gauge(drift('poe', 60 + 150 * traitOf(device.name, 'poe'), 8)),
    }),
    ...optics(device, drift),
    ...processorsAndMemory(device, 2, 2, drift),
  ];
}

/** UPS-MIB (RFC 1628): one line in and out, and a battery that runs down in a power cut and then recharges. */
function upsObjects(behaviour: Behaviour, drift: Drift): ManagedObject[] {
  const [batteryNormal, fromMains, fromBattery] = [2, 3, 5];
  const isCut = () => isOnBattery(behaviour.elapsedMs);
  const charge = () => 100 - 25 * behaviour.batteryUsed;
  return [
    ...row(`${UPS}.1`, 0, { 2: octetString('Demo 3000'), 3: octetString('2.7') }),
    ...row(`${UPS}.2`, 0, {
      1: integer(batteryNormal),
      3: () => integer((drift('minutes left', 42, 1) * charge()) / 100),
      4: () => integer(charge()),
      7: () => integer(drift('temperature', 26, 2)),
    }),
    ...row(`${UPS}.3.3.1`, 1, {
      2: () => integer(isCut() ? 0 : 500),
      3: () => integer(isCut() ? 0 : drift('volts in', 231, 4)),
    }),
    ...row(`${UPS}.4`, 0, { 1: () => integer(isCut() ? fromBattery : fromMains) }),
    ...row(`${UPS}.4.4.1`, 1, { 2: integer(230), 5: () => integer(drift('load', 46, 6)) }),
  ];
}

/** Printer-MIB (RFC 3805). */
function printerObjects(): ManagedObject[] {
  const levels = { 'Black toner': 7, 'Cyan toner': 64, 'Magenta toner': 38, 'Yellow toner': 81, Drum: 55 };
  return [
    ...row(`${HOST}.3.5.1`, 1, { 2: octetString(Uint8Array.of(0)) }),
    ...Object.entries(levels).flatMap(([name, level], at) =>
      row(SUPPLIES, `1.${at + 1}`, { 6: octetString(name), 8: integer(100), 9: integer(level) }),
    ),
  ];
}

export function healthObjects(behaviour: Behaviour, upSeconds: () => number, drift: Drift): ManagedObject[] {
  const { device } = behaviour;
  if (device.kind === 'server') return serverObjects(behaviour, upSeconds, drift);
  if (device.kind === 'switch') return switchObjects(device, drift);
  if (device.kind === 'ups') return upsObjects(behaviour, drift);
  if (device.kind === 'printer') return printerObjects();
  return processorsAndMemory(device, 2, 4, drift);
}
