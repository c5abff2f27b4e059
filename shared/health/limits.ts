import type { Limits, State } from '../figures/figure.ts';

export const stateRanks: Record<State, number> = { unknown: 0, ok: 0, warning: 1, critical: 2 };

export const isUnwell = (state: State) => stateRanks[state] > 0;

export const hasLimits = (limits: Limits | undefined): limits is Limits =>
  limits !== undefined && Object.values(limits).some((limit) => limit !== undefined);

/** The worse first. `side` is the direction in which a value is beyond the limit. */
const bounds = [
  { name: 'criticalAbove', state: 'critical', side: 1 },
  { name: 'criticalBelow', state: 'critical', side: -1 },
  { name: 'warningAbove', state: 'warning', side: 1 },
  { name: 'warningBelow', state: 'warning', side: -1 },
] as const;

export interface Breach {
  state: 'warning' | 'critical';
  side: 1 | -1;
  limit: number;
}

/** The worst limit that a value has reached. One that it had reached `before` holds until it is clear by a margin. */
export function breachOf(value: number, limits: Limits, before: State, marginOf: (limit: number) => number) {
  for (const { name, state, side } of bounds) {
    const limit = limits[name];
    if (limit === undefined) continue;
    const margin = stateRanks[state] <= stateRanks[before] ? marginOf(limit) : 0;
    const beyond = side * (value - limit);
    if (beyond >= 0 || beyond > -margin) return { state, side, limit } satisfies Breach;
  }
  return undefined;
}

/** Whether those that are set rise from the lower critical limit to the upper one. */
export function areInOrder({ criticalBelow, warningBelow, warningAbove, criticalAbove }: Limits): boolean {
  const given = [criticalBelow, warningBelow, warningAbove, criticalAbove].filter((limit) => limit !== undefined);
  return given.every((limit, at) => limit > (given[at - 1] ?? -Infinity));
}
