/** One fault shows in several parts at once, and must wake someone once. */
import type { Alarm } from '../alarms/alarm.ts';
import { MINUTE } from '../duration.ts';
import { severityRank, type Severity } from '../events/severity.ts';
import type { PartName } from '../figures/figure.ts';
import { defaultsOf } from './defaults.ts';

const TOGETHER = { leastMs: 5 * MINUTE, readings: 3 };

export interface PartAlarm extends PartName {
  alarm: Alarm;
}

/** A power supply's own fan and thermometer fail with it. */
const familyOf = ({ kind, part }: PartName) =>
  defaultsOf(kind).family === 'cooling' && /\b(psu?|power ?supply)[\s_-]*\d*\b/i.test(part)
    ? 'power'
    : defaultsOf(kind).family;

/** A device's overall status goes with whatever has failed. */
const mayExplain = (cause: PartName, effect: PartName) =>
  effect.kind === 'status' || (familyOf(effect) !== undefined && familyOf(cause) === familyOf(effect));

/** The alarm, among those of a device's other parts, that a part's fault is listed under. */
export function causeOf(
  fault: PartName & { severity: Severity },
  others: readonly PartAlarm[],
  { now, intervalMs }: { now: number; intervalMs: number },
): number | null {
  const since = now - Math.max(TOGETHER.leastMs, TOGETHER.readings * intervalMs);
  const cause = others.find(
    ({ alarm, ...part }) =>
      alarm.clearedAt === null &&
      alarm.lastAt >= since &&
      severityRank(alarm.severity) >= severityRank(fault.severity) &&
      mayExplain(part, fault),
  )?.alarm;
  return cause ? (cause.causeId ?? cause.id) : null;
}
