import { DAY } from '../duration.ts';
import { countOf, formatLatency } from '../text.ts';

/** One value, as the subject of a sentence. */
interface Told {
  node: string;
  part: string;
  value: number;
  detail?: string;
  time: number;
}

export interface Kind {
  label: string;
  unit: string;
  /** The direction in which a value is bad news. */
  worse: 1 | -1;
  /** What measures it. Services and ports keep wider histories of their own. */
  source: 'service' | 'ports' | 'device';
  /** The values that a new threshold starts with. */
  usual: { trigger: number; rearm: number };
  /** Without its full stop. Left out, the label and the unit make one. */
  sentence?(told: Told): string;
}

function certificateSentence({ node, part, value, time }: Told): string {
  const date = new Date(time + value * DAY).toISOString().slice(0, 10);
  const when = value <= 0 ? `expired on ${date}` : `expires on ${date}, within ${countOf(Math.ceil(value), 'day')}`;
  return `The certificate of ${part} on ${node} ${when}`;
}

const share = { unit: '%', worse: 1, usual: { trigger: 90, rearm: 75 } } as const;
const sensor = { worse: 1, source: 'device' } as const;
/** What has a state and no value. */
const condition = { ...sensor, unit: '', usual: { trigger: 1, rearm: 0 } } as const;
const duration = { unit: 'ms', worse: 1, source: 'service' } as const;
const inUse = ({ node, part, value }: Told) => `${part} on ${node} is ${Math.round(value)}% in use`;

const kinds = {
  loss: {
    ...share,
    label: 'Packet loss',
    source: 'service',
    usual: { trigger: 20, rearm: 5 },
    sentence: ({ node, value }) => `${Math.round(value)}% of pings to ${node} are lost`,
  },
  latency: {
    ...duration,
    label: 'Ping latency',
    usual: { trigger: 300, rearm: 200 },
    sentence: ({ node, value }) => `A ping to ${node} takes ${formatLatency(value)}`,
  },
  response: {
    ...duration,
    label: 'Response time',
    usual: { trigger: 2000, rearm: 1000 },
    sentence: ({ node, part, value }) => `${part} on ${node} takes ${formatLatency(value)} to answer`,
  },
  utilisation: {
    ...share,
    label: 'Interface utilisation',
    source: 'ports',
    sentence: ({ node, part, value, detail }) => `${part} on ${node} is ${Math.round(value)}% full, ${detail}`,
  },
  certificate: {
    label: 'Certificate expiry',
    unit: 'days',
    worse: -1,
    source: 'service',
    usual: { trigger: 21, rearm: 22 },
    sentence: certificateSentence,
  },
  cpu: { ...share, label: 'Processor load', source: 'device' },
  memory: { ...share, label: 'Memory use', source: 'device', sentence: inUse },
  disk: { ...share, label: 'Disk use', source: 'device', usual: { trigger: 90, rearm: 85 }, sentence: inUse },
  temperature: { ...sensor, label: 'Temperature', unit: '°C', usual: { trigger: 70, rearm: 65 } },
  humidity: { ...share, label: 'Humidity', source: 'device', usual: { trigger: 80, rearm: 75 } },
  fan: { ...sensor, label: 'Fan', unit: 'rpm', worse: -1, usual: { trigger: 1000, rearm: 1200 } },
  psu: { ...condition, label: 'Power supply' },
  voltage: { ...sensor, label: 'Voltage', unit: 'V', usual: { trigger: 253, rearm: 248 } },
  current: { ...sensor, label: 'Current', unit: 'A', usual: { trigger: 13, rearm: 12 } },
  power: { ...sensor, label: 'Power', unit: 'W', usual: { trigger: 1000, rearm: 900 } },
  frequency: { ...sensor, label: 'Frequency', unit: 'Hz', usual: { trigger: 63, rearm: 62 } },
  poe: { ...share, label: 'PoE budget in use', source: 'device' },
  optical: { ...sensor, label: 'Optical level', unit: 'dBm', worse: -1, usual: { trigger: -20, rearm: -19 } },
  mains: { ...condition, label: 'Mains power' },
  battery: { ...condition, label: 'Battery' },
  charge: { ...share, label: 'Battery charge', source: 'device', worse: -1, usual: { trigger: 50, rearm: 60 } },
  runtime: { ...sensor, label: 'Battery runtime', unit: 's', worse: -1, usual: { trigger: 600, rearm: 720 } },
  load: { ...share, label: 'Load', source: 'device' },
  supply: { ...share, label: 'Printer supply', source: 'device', worse: -1, usual: { trigger: 10, rearm: 20 } },
  raid: { ...condition, label: 'Array' },
  drive: { ...condition, label: 'Drive' },
  bgp: { ...condition, label: 'BGP neighbour' },
  ospf: { ...condition, label: 'OSPF neighbour' },
  status: { ...condition, label: 'Status' },
} satisfies Record<string, Kind>;

export type FigureKind = keyof typeof kinds;

/** A kind that is added here has history, thresholds, a chart and a metric as soon as a device reports it. */
export const figureKinds: Record<FigureKind, Kind> = kinds;

export const figureKindNames = Object.keys(kinds) as [FigureKind, ...FigureKind[]];

export function withUnit(value: number, kind: FigureKind): string {
  const { unit } = figureKinds[kind];
  return unit === 'days' ? countOf(value, 'day') : `${value}${unit === '%' ? '' : ' '}${unit}`;
}

export function sentenceOf(kind: FigureKind, told: Told): string {
  const { label, sentence } = figureKinds[kind];
  const value = withUnit(Number(told.value.toPrecision(3)), kind);
  return sentence?.(told) ?? `${label} of ${told.part} on ${told.node} is ${value}`;
}
