import { z } from 'zod';
import { tag } from '../api/inventory.ts';
import { severityRank, type Severity } from '../events/severity.ts';
import { figureKinds, serviceKindNames, type ServiceKind } from '../figures/kinds.ts';
import { alarmSeverities } from './alarm.ts';
import { metrics } from './metrics.ts';

export const threshold = z
  .object({
    metric: z.enum(serviceKindNames),
    severity: z.enum(alarmSeverities),
    /** The alarm is raised at this value or a worse one, and cleared at `rearm` or a better one. */
    trigger: z.number(),
    rearm: z.number(),
    /** How many polls in a row it takes, either way. */
    polls: z.int().min(1).max(100).default(1),
    /** With none, it is for the nodes that no tagged threshold of this metric covers. */
    tags: z.array(tag).max(100).default([]),
    enabled: z.boolean().default(true),
  })
  .superRefine(({ metric, trigger, rearm }, context) => {
    const { label, unit } = figureKinds[metric];
    const { worse } = metrics[metric];
    const refuse = (message: string) => context.addIssue({ code: 'custom', message });
    if (Math.min(trigger, rearm) < 0) refuse(`${label} cannot be less than 0.`);
    if (unit === '%' && trigger > 100) refuse(`${label} cannot be more than 100%.`);
    if (worse * (trigger - rearm) <= 0)
      refuse(`${label} must clear ${worse > 0 ? 'below' : 'above'} the value that raises the alarm, ${trigger}.`);
  });

export type Threshold = z.output<typeof threshold>;

/** A threshold at a kind's usual values. A certificate's date does not waver, so one poll tells. */
export function usualThreshold(metric: ServiceKind): Threshold {
  const polls = metric === 'certificate' ? 1 : 3;
  return { metric, severity: 'warning', ...metrics[metric].usual, polls, tags: [], enabled: true };
}

export const defaultThresholds: Threshold[] = [
  ...serviceKindNames.map(usualThreshold),
  { ...usualThreshold('certificate'), severity: 'major', trigger: 7, rearm: 8 },
];

/** The thresholds for a node with these tags. A tagged one that is switched off exempts its nodes. */
export function thresholdsFor(all: readonly Threshold[], metric: ServiceKind, tags: readonly string[]): Threshold[] {
  const ofMetric = all.filter((candidate) => candidate.metric === metric);
  const tagged = ofMetric.filter((candidate) => candidate.tags.some((tag) => tags.includes(tag)));
  const chosen = tagged.length > 0 ? tagged : ofMetric.filter((candidate) => candidate.tags.length === 0);
  return chosen.filter(({ enabled }) => enabled);
}

export const rankOf = (severity: Severity | null | undefined) => (severity ? severityRank(severity) : 0);

/** The most severe threshold that a value breaches. One that is already in force holds until its rearm value. */
export function breachedBy(value: number, thresholds: readonly Threshold[], inForce: Severity | null) {
  let worst: Threshold | undefined;
  for (const candidate of thresholds) {
    const { metric, severity, trigger, rearm } = candidate;
    const { worse } = metrics[metric];
    const isBreached =
      rankOf(severity) <= rankOf(inForce) ? worse * (value - rearm) > 0 : worse * (value - trigger) >= 0;
    if (isBreached && rankOf(severity) > rankOf(worst?.severity)) worst = candidate;
  }
  return worst;
}
