import type { MaintenanceRow } from '#shared/alarms/maintenance.ts';
import type { Recurrence } from '#shared/calendar/recurrence.ts';
import { DAY, MINUTE, SECOND } from '#shared/duration.ts';
import { wallMinute } from '#renderer/components/form/recurrence.ts';
import { formatDateTime } from '#renderer/lib/format.ts';

/** The window's clock ticks once a second, so it may be behind the engine's. */
const CLOCK_LAG_MS = 2 * SECOND;

export const isUnderWay = ({ next }: MaintenanceRow, now: number) =>
  next !== null && next.start <= now + CLOCK_LAG_MS && now < next.end;

export const isOver = ({ times, zone }: MaintenanceRow, now: number) =>
  times.every(({ repeat, end }) => repeat === 'once' && end.slice(0, 16) <= wallMinute(now, zone));

/** From now, for at least this long. */
export function startingNow(lengthMs: number, zone: string): Recurrence {
  const now = Date.now();
  return { repeat: 'once', start: wallMinute(now, zone), end: wallMinute(now + lengthMs + MINUTE, zone) };
}

/** The engine looks a year ahead, so a window that never ends seems to end there. */
export const endText = (end: number, now: number) => (end - now > 365 * DAY ? 'further notice' : formatDateTime(end));
