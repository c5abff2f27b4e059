/** How each kind of part is judged where neither the user nor the device says. Better too calm than too keen. */
import { MINUTE } from '../duration.ts';
import type { Limits } from '../figures/figure.ts';
import type { FigureKind } from '../figures/kinds.ts';

export interface Defaults {
  /** The first that fits gives the limits. */
  cases?: { title?: string; named?: RegExp; onBattery?: true; limits: Limits }[];
  /** How long a value must stay beyond a limit before that counts. */
  lastsMs?: number;
  /** How far back within a limit a value must come, in its unit. Left out, it is 1% of the limit. */
  margin?: number;
  /** A value of zero from a part that has never had another means that nothing is connected. */
  restsAtZero?: boolean;
  /** It can be lost only if it has been up. */
  isSession?: boolean;
  /** Devices drop its row when it is lost, so a missing row is a fault, and not a part that has gone. */
  isLostWhenMissing?: boolean;
  /** One reading is proof enough. */
  isCertain?: boolean;
  /** Parts of one family that fail within minutes of each other are taken for one fault. */
  family?: 'power' | 'cooling' | 'storage' | 'memory' | 'supplies' | 'links';
}

const always = (limits: Limits) => [{ limits }];

const temperatures = [
  {
    title: 'of a chip',
    named: /cpu|core|\bdie\b|asic|package|junction|\bphy|npu|\bsoc\b|chip|gpu|hot ?spot|\bpch\b/i,
    limits: { warningAbove: 100, criticalAbove: 110 },
  },
  {
    title: 'of the air or a battery',
    named: /ambient|\broom\b|inlet|intake|battery/i,
    limits: { warningAbove: 50, criticalAbove: 60 },
  },
  { title: 'of anything else', limits: { warningAbove: 85, criticalAbove: 100 } },
];

const electrical = { restsAtZero: true, family: 'power' } as const;

const defaults: Partial<Record<FigureKind, Defaults>> = {
  cpu: { cases: always({ warningAbove: 95 }), lastsMs: 15 * MINUTE, margin: 10 },
  memory: { family: 'memory', cases: always({ warningAbove: 97 }), lastsMs: 15 * MINUTE, margin: 2 },
  // Linux keeps the last 5% for root, so for everyone else a disk is full at just under 95%.
  disk: { cases: always({ warningAbove: 90, criticalAbove: 94 }), margin: 2 },
  raid: { family: 'storage' },
  drive: { family: 'storage' },
  supply: { family: 'supplies', cases: always({ warningBelow: 10 }), margin: 5 },
  mains: { family: 'power' },
  battery: { family: 'power' },
  runtime: {
    ...electrical,
    cases: [
      { title: 'on battery', onBattery: true, limits: { criticalBelow: 300 } },
      { title: 'on mains', limits: { warningBelow: 180 } },
    ],
    margin: 120,
  },
  charge: { ...electrical, cases: always({ warningBelow: 30 }), margin: 10 },
  load: { family: 'power', cases: always({ warningAbove: 90, criticalAbove: 100 }), margin: 5 },
  psu: { family: 'power' },
  fan: { restsAtZero: true, family: 'cooling', margin: 100 },
  temperature: { restsAtZero: true, family: 'cooling', cases: temperatures, margin: 2 },
  humidity: { restsAtZero: true, family: 'cooling', cases: always({ warningAbove: 85 }), margin: 3 },
  poe: { cases: always({ warningAbove: 95 }), margin: 3 },
  link: { isCertain: true, family: 'links' },
  errors: { cases: always({ warningAbove: 60 }), lastsMs: 5 * MINUTE, margin: 50, family: 'links' },
  optical: { family: 'links', margin: 0.5 },
  bgp: { isSession: true, family: 'links' },
  ospf: { isSession: true, isLostWhenMissing: true, family: 'links' },
  power: electrical,
  voltage: electrical,
  current: electrical,
  frequency: electrical,
};

const NONE: Defaults = {};

export const defaultsOf = (kind: FigureKind) => defaults[kind] ?? NONE;
