import { formatDuration, SECOND } from '../duration.ts';
import { countOf } from '../text.ts';

export interface Kind {
  /** What one is called. */
  label: string;
  /** Empty for what has a state and no value. */
  unit: string;
}

/** What polls and port counters measure. Thresholds judge these. */
const serviceKinds = {
  loss: { label: 'Packet loss', unit: '%' },
  latency: { label: 'Ping latency', unit: 'ms' },
  response: { label: 'Response time', unit: 'ms' },
  utilisation: { label: 'Interface utilisation', unit: '%' },
  certificate: { label: 'Certificate expiry', unit: 'days' },
} satisfies Record<string, Kind>;

/** What a device reports of its parts, in the order in which they are shown: a likely cause before what it brings. */
const partKinds = {
  cpu: { label: 'Processor', unit: '%' },
  memory: { label: 'Memory', unit: '%' },
  swap: { label: 'Swap', unit: '%' },
  disk: { label: 'Disk', unit: '%' },
  raid: { label: 'Array', unit: '' },
  drive: { label: 'Drive', unit: '' },
  supply: { label: 'Supply', unit: '%' },
  mains: { label: 'Mains', unit: '' },
  battery: { label: 'Battery', unit: '' },
  runtime: { label: 'Runtime', unit: 's' },
  charge: { label: 'Charge', unit: '%' },
  load: { label: 'Load', unit: '%' },
  psu: { label: 'Power supply', unit: '' },
  fan: { label: 'Fan', unit: 'rpm' },
  temperature: { label: 'Temperature', unit: '°C' },
  humidity: { label: 'Humidity', unit: '%' },
  poe: { label: 'PoE budget', unit: '%' },
  link: { label: 'Port', unit: '' },
  errors: { label: 'Errors', unit: 'a minute' },
  optical: { label: 'Optic', unit: 'dBm' },
  bgp: { label: 'BGP neighbour', unit: '' },
  ospf: { label: 'OSPF neighbour', unit: '' },
  power: { label: 'Power', unit: 'W' },
  voltage: { label: 'Voltage', unit: 'V' },
  current: { label: 'Current', unit: 'A' },
  frequency: { label: 'Frequency', unit: 'Hz' },
  status: { label: 'Status', unit: '' },
} satisfies Record<string, Kind>;

export type ServiceKind = keyof typeof serviceKinds;
export type PartKind = keyof typeof partKinds;
export type FigureKind = ServiceKind | PartKind;

/** A part's kind that is added here has history, limits, alarms, a chart and a metric as soon as a device reports it. */
export const figureKinds: Record<FigureKind, Kind> = { ...serviceKinds, ...partKinds };

export const serviceKindNames = Object.keys(serviceKinds) as [ServiceKind, ...ServiceKind[]];
export const partKindNames = Object.keys(partKinds) as [PartKind, ...PartKind[]];
export const figureKindNames: [FigureKind, ...FigureKind[]] = [...serviceKindNames, ...partKindNames];

export function withUnit(value: number, kind: FigureKind): string {
  const { unit } = figureKinds[kind];
  return unit === 'days' ? countOf(value, 'day') : `${value}${unit === '%' ? '' : ' '}${unit}`;
}

/** A measured value, to the digits that matter. */
export function formatFigure(value: number, kind: FigureKind): string {
  const { unit } = figureKinds[kind];
  if (unit === 's') return formatDuration(Math.round(value) * SECOND);
  if (unit === 'A' && value !== 0 && Math.abs(value) < 0.1) return `${Number((1000 * value).toPrecision(3))} mA`;
  if (unit === '%') return withUnit(Number(value.toFixed(Math.abs(value) < 10 ? 1 : 0)), kind);
  return withUnit(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(3)), kind);
}
