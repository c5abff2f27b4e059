import { wallTimeAt } from '#shared/calendar/occurrences.ts';
import type { Recurrence } from '#shared/calendar/recurrence.ts';
import { DAY } from '#shared/duration.ts';

/** What a zone's clocks show at a time, as a `datetime-local` field takes it.  */
export const wallMinute = (time: number, zone: string) => wallTimeAt(time, zone).slice(0, 16);

/** The same hours, as far as they carry over, with another kind of repetition. */
export function repeating(rule: Recurrence, repeat: Recurrence['repeat'], zone: string): Recurrence {
  const [start, end] = [rule.start.replace(/.*T/, ''), rule.end.replace(/.*T/, '').replace(/^24/, '00')];
  if (repeat === 'daily') return { repeat, start, end };
  if (repeat !== 'once') return { repeat, days: [repeat === 'weekly' ? 7 : 1], start, end };
  const [today = '', tomorrow = ''] = [0, DAY].map((ahead) => wallMinute(Date.now() + ahead, zone).slice(0, 11));
  return { repeat, start: today + start, end: (end > start ? today : tomorrow) + end };
}
