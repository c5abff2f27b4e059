import type { PartHealth } from '#shared/api/health.ts';
import { partKey, type Limits, type PartName, type State } from '#shared/figures/figure.ts';
import { figureKindNames, figureKinds, formatFigure, type FigureKind } from '#shared/figures/kinds.ts';
import { isUnwell, stateRanks } from '#shared/health/limits.ts';
import { capitalised, countOf } from '#shared/text.ts';
import type { Tone } from '#renderer/components/types.ts';
import { formatBytes } from '#renderer/lib/format.ts';
import { hrefOf } from '#renderer/lib/route.ts';

export const states: Record<State, { title: string; tone: Tone }> = {
  ok: { title: 'OK', tone: 'up' },
  warning: { title: 'Warning', tone: 'warning' },
  critical: { title: 'Critical', tone: 'down' },
  unknown: { title: 'Unknown', tone: 'unknown' },
};

export const limitNames: Record<keyof Limits, string> = {
  criticalBelow: 'Critical below',
  warningBelow: 'Warning below',
  warningAbove: 'Warning above',
  criticalAbove: 'Critical above',
};

export const limitSources = { rule: 'Your', device: "The device's own", default: 'The usual' };

export const hrefOfPart = (nodeId: number, name: PartName) =>
  hrefOf(`/nodes/${nodeId}/health`, { part: partKey(name) });
export const needsAttention = ({ state, isMuted }: PartHealth) => isUnwell(state) && !isMuted;

/** The limits that are set, lowest first. */
export const limitsIn = (limits: Limits | undefined) =>
  (Object.keys(limitNames) as (keyof Limits)[]).flatMap((name) => {
    const limit = limits?.[name];
    return limit === undefined ? [] : { name, limit };
  });

/** `warning above 70 °C, critical above 80 °C`. */
export const describeLimits = (limits: Limits | undefined, kind: FigureKind) =>
  limitsIn(limits)
    .map(({ name, limit }) => `${limitNames[name].toLowerCase()} ${formatFigure(limit, kind)}`)
    .join(', ');

/** The range in which a part is well: `3.1 V to 3.5 V`, `under 70 °C`. */
export function describeRange({ limits, kind }: PartHealth): string {
  const [low, high] = [
    limits?.warningBelow ?? limits?.criticalBelow,
    limits?.warningAbove ?? limits?.criticalAbove,
  ].map((limit) => (limit === undefined ? undefined : formatFigure(limit, kind)));
  if (!low || !high) return low ? `over ${low}` : high ? `under ${high}` : '';
  const unit = ` ${figureKinds[kind].unit}`;
  return `${high.endsWith(unit) ? low.replace(unit, '') : low} to ${high}`;
}

/** What is wrong with it, or else what its share is of. */
export function noteOf({ kind, reason, size, value }: PartHealth): string {
  if (reason) return capitalised(reason);
  if (!size || value === null) return '';
  if (kind === 'cpu') return countOf(size, 'processor');
  return ['memory', 'swap', 'disk'].includes(kind)
    ? `${formatBytes((size * value) / 100)} of ${formatBytes(size)}`
    : '';
}

/** Wide enough that noise looks like noise: a tenth of the value, or all of a share. */
export function sparklineRange({ kind, sparkline = [] }: PartHealth): [number, number] {
  const [low, high] = [Math.min(...sparkline), Math.max(...sparkline)];
  if (figureKinds[kind].unit === '%') return [-5, Math.max(105, high)];
  const half = Math.max(0.6 * (high - low), Math.abs(high + low) / 20) || 1;
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

export interface KindSummary {
  kind: FigureKind;
  state: State;
  /** Its most telling value, or how many are well. */
  headline: string;
  meaning?: string;
}

const LOW_IS_TELLING: FigureKind[] = ['supply', 'charge', 'runtime', 'optical'];
/** These are of too many different things for the highest to say anything. */
const UNRELATED: FigureKind[] = ['voltage', 'current', 'power', 'fan'];

function headlineOf(kind: FigureKind, parts: readonly PartHealth[]): Pick<KindSummary, 'headline' | 'meaning'> {
  const judged = parts.filter(({ state }) => state !== 'unknown');
  const values = judged.flatMap(({ value }) => value ?? []);
  if (values.length > 0 && (parts.length === 1 || !UNRELATED.includes(kind))) {
    const isLow = LOW_IS_TELLING.includes(kind);
    const meaning = values.length > 1 ? `The ${isLow ? 'lowest' : 'highest'} of ${values.length}` : undefined;
    return { headline: formatFigure(isLow ? Math.min(...values) : Math.max(...values), kind), meaning };
  }
  if (parts.length === 1 || judged.length === 0) return { headline: states[parts[0]?.state ?? 'unknown'].title };
  const okCount = judged.filter(({ state }) => state === 'ok').length;
  return { headline: okCount === judged.length ? `${okCount} OK` : `${okCount} of ${judged.length} OK` };
}

/** What is wrong first. */
export function summariseKinds(all: readonly PartHealth[]): KindSummary[] {
  const summaries = figureKindNames.flatMap((kind): KindSummary | [] => {
    const parts = all.filter((part) => part.kind === kind);
    if (parts.length === 0) return [];
    const [worst] = parts.filter(needsAttention).sort((a, b) => stateRanks[b.state] - stateRanks[a.state]);
    const state = worst?.state ?? (parts.some((part) => part.state === 'ok') ? 'ok' : 'unknown');
    return { kind, state, ...headlineOf(kind, parts) };
  });
  return summaries.sort((a, b) => stateRanks[b.state] - stateRanks[a.state]);
}
