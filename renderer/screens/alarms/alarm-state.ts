import type { Explanation } from '#shared/paging/explanation.ts';
import type { Tone } from '#renderer/components/types.ts';

export const pagingOutcomes: Record<Explanation['outcome'], { label: string; tone: Tone }> = {
  failed: { label: 'Paging failed', tone: 'down' },
  paged: { label: 'Paged', tone: 'up' },
  pending: { label: 'Not paged yet', tone: 'warning' },
  'not-paged': { label: 'Not paged', tone: 'unknown' },
};
