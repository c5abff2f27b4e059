import { DAY, HOUR, MINUTE, SECOND } from '#shared/duration.ts';

interface Tick {
  value: number;
  label: string;
}

const MONTH = 30 * DAY;
const steps = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 4, 7, 14].map((count) => count * DAY),
  ...[1, 2, 3, 6, 12].map((count) => count * MONTH),
];

const formatter = (options: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat(undefined, { hourCycle: 'h23', ...options });
const formats = {
  second: formatter({ hour: '2-digit', minute: '2-digit', second: '2-digit' }),
  minute: formatter({ hour: '2-digit', minute: '2-digit' }),
  day: formatter({ month: 'short', day: 'numeric' }),
  month: formatter({ month: 'short' }),
  year: formatter({ year: 'numeric' }),
};

/** Round local times, from one at or before `from`. Hours and longer go by the calendar, so clock changes keep them round. */
function* roundTimes(from: number, stepMs: number): Generator<Date> {
  const start = new Date(from);
  const [year, month, day] = [start.getFullYear(), start.getMonth(), start.getDate()];
  const intoHourMs = start.getMinutes() * MINUTE + start.getSeconds() * SECOND + start.getMilliseconds();
  for (let passed = 0; ; passed += stepMs) {
    if (stepMs >= MONTH) yield new Date(year, passed / MONTH);
    else if (stepMs >= DAY) yield new Date(year, month, 1 + passed / DAY);
    else if (stepMs >= HOUR) yield new Date(year, month, day, passed / HOUR);
    else yield new Date(Math.floor(from) - (intoHourMs % stepMs) + passed);
  }
}

function labelOf(date: Date, stepMs: number): string {
  if (stepMs >= MONTH) return (date.getMonth() === 0 ? formats.year : formats.month).format(date);
  const isMidnight = date.getHours() + date.getMinutes() + date.getSeconds() === 0;
  if (stepMs >= DAY || isMidnight) return formats.day.format(date);
  return (stepMs >= MINUTE ? formats.minute : formats.second).format(date);
}

/** About `most` labelled ticks for a time axis, or fewer. */
export function timeTicks(from: number, to: number, most: number): Tick[] {
  const stepMs = steps.find((step) => (to - from) / step <= most) ?? 12 * MONTH;
  const ticks: Tick[] = [];
  for (const date of roundTimes(from, stepMs)) {
    const value = date.getTime();
    if (!(value <= to)) break;
    if (value >= from && value !== ticks.at(-1)?.value) ticks.push({ value, label: labelOf(date, stepMs) });
  }
  return ticks;
}

/** A label is centred on its tick, so one that would run past the margin at the right is left out. Widths are in pixels. */
export function withoutClippedLabels(
  ticks: readonly Tick[],
  { min, max }: { min: number; max: number },
  { width, margin }: { width: number; margin: number },
  widthOf: (label: string) => number,
): Tick[] {
  return ticks.map(({ value, label }) => {
    const roomAtRight = ((max - value) / (max - min)) * width + margin;
    return { value, label: widthOf(label) / 2 <= roomAtRight ? label : '' };
  });
}
