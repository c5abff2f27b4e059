import type { Alarm } from '#shared/alarms/alarm.ts';
import type { Explanation } from '#shared/paging/explanation.ts';
import type { Tone } from '#renderer/components/types.ts';

/** The few words that say where an alarm stands. */
export function stateOf({ clearedAt, acknowledgedAt, acknowledgedBy, flapping }: Alarm): string {
  if (clearedAt !== null) return 'Cleared';
  if (acknowledgedAt !== null) return acknowledgedBy ? `Acknowledged by ${acknowledgedBy}` : 'Acknowledged';
  return flapping ? 'Flapping' : 'Open';
}

export const pagingOutcomes: Record<Explanation['outcome'], { label: string; tone: Tone }> = {
  failed: { label: 'Paging failed', tone: 'down' },
  paged: { label: 'Paged', tone: 'up' },
  pending: { label: 'Not paged yet', tone: 'warning' },
  'not-paged': { label: 'Not paged', tone: 'unknown' },
};
