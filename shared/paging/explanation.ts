import { z } from 'zod';
import type { Alarm } from '../alarms/alarm.ts';
import { formatMoment } from './message.ts';

/** Whether anybody was paged for an alarm, and why. */
export const explanation = z.object({
  outcome: z.enum(['paged', 'pending', 'failed', 'not-paged']),
  text: z.string(),
});

export type Explanation = z.output<typeof explanation>;

/** One of the pages that a root cause has led to. */
export interface PageOutcome {
  recipient: string;
  state: 'waiting' | 'sent' | 'failed' | 'withdrawn';
  sentAt: number | null;
}

const and = new Intl.ListFormat('en-GB');

function withoutAPage(root: Alarm): Explanation {
  const never = (why: string): Explanation => ({ outcome: 'not-paged', text: `It ${why} before any page went out.` });
  if (root.acknowledgedAt !== null) return never('was acknowledged');
  if (root.clearedAt !== null) return never('cleared');
  return { outcome: 'pending', text: root.notice ?? 'The first page is not due yet.' };
}

/** What has come of the pages of the policies that were chosen for an alarm. */
export function explainPages(root: Alarm, pages: readonly PageOutcome[]): Explanation {
  const sent = pages.filter(({ state }) => state === 'sent');
  const reached = new Set(sent.map(({ recipient }) => recipient));
  const only = (wanted: PageOutcome['state']) => [
    ...new Set(pages.flatMap(({ state, recipient }) => (state === wanted && !reached.has(recipient) ? recipient : []))),
  ];
  const [waiting, failed] = [only('waiting'), only('failed')];
  const when = `${sent.length > 1 ? ', first' : ''} on ${formatMoment(sent[0]?.sentAt ?? 0)}`;
  const sentences = [
    reached.size > 0 && `${and.format(reached)} ${reached.size > 1 ? 'were' : 'was'} paged${when}.`,
    waiting.length > 0 && `${and.format(waiting)} ${waiting.length > 1 ? 'have' : 'has'} not been reached yet.`,
    failed.length > 0 && `${and.format(failed)} could not be reached.`,
  ].filter(Boolean);
  if (sentences.length === 0) return withoutAPage(root);
  const outcome = reached.size > 0 ? 'paged' : waiting.length > 0 ? 'pending' : 'failed';
  return { outcome, text: sentences.join(' ') };
}
