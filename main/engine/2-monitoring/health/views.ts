/** Parts as the user sees them. */
import type { PartHealth, UnwellDevice } from '#shared/api/health.ts';
import { figureKindNames } from '#shared/figures/kinds.ts';
import { limitsInForce, titleOf } from '#shared/health/assess.ts';
import { describeFilling } from '#shared/health/disk-trend.ts';
import { isUnwell, stateRanks } from '#shared/health/limits.ts';
import type { Part, Surroundings } from '#shared/health/part.ts';
import { naturalKey } from '#shared/text-search.ts';
import type { DevicesHealth } from './health.ts';

function reasonOf({ reason, isPending }: Part, { filling }: Surroundings): string {
  if (isPending) return 'beyond its limit, though not yet for long';
  return reason || (filling ? describeFilling(filling) : '');
}

/** Unless its device's latest reading is current, it has no state and no value. */
function viewPart(part: Part, surroundings: Surroundings, isCurrent: boolean): PartHealth {
  const { kind, part: name, value, size, ifIndex } = part.figure;
  const inForce = limitsInForce(part.figure, surroundings);
  return {
    ...{ kind, part: name, size, ifIndex, limits: inForce?.limits, limitsFrom: inForce?.source ?? null },
    ...(isCurrent
      ? { value, state: part.state, reason: reasonOf(part, surroundings), since: part.since }
      : { value: null, state: 'unknown', reason: '', since: null }),
    isMuted: surroundings.tuning.severity === 'none',
    isMissing: part.isMissing,
  };
}

const urgencyOf = ({ state, isMuted }: PartHealth) => (isMuted ? 0 : stateRanks[state]);

/** What is wrong first, and then by kind and name. */
export function viewParts(health: DevicesHealth, nodeId: number): PartHealth[] {
  const [surroundingsOf, isCurrent] = [health.surroundingsOf(nodeId), health.isCurrent(nodeId)];
  return health
    .of(nodeId)
    .all.map((part) => ({
      view: viewPart(part, surroundingsOf(part.figure), isCurrent),
      key: naturalKey(part.figure.part),
    }))
    .sort(
      (a, b) =>
        urgencyOf(b.view) - urgencyOf(a.view) ||
        figureKindNames.indexOf(a.view.kind) - figureKindNames.indexOf(b.view.kind) ||
        (a.key < b.key ? -1 : 1),
    )
    .map(({ view }) => view);
}

export function viewIfUnwell(health: DevicesHealth, nodeId: number): UnwellDevice | undefined {
  if (!health.of(nodeId).all.some(({ state }) => isUnwell(state))) return undefined;
  const unwell = viewParts(health, nodeId).filter((part) => urgencyOf(part) > 0);
  const [worst] = unwell;
  if (!worst) return undefined;
  const state = worst.state === 'critical' ? 'critical' : 'warning';
  return {
    nodeId,
    state,
    summary: `${titleOf(worst)}: ${worst.reason}`,
    partCount: unwell.length,
    since: worst.since ?? 0,
  };
}
