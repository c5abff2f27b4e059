import type { MaintenanceWindow } from '#shared/alarms/maintenance.ts';
import { spansWithin } from '#shared/calendar/occurrences.ts';
import { clip, contains, union, type TimeSpan } from '#shared/calendar/spans.ts';
import { DAY } from '#shared/duration.ts';

const PAGE_MS = 16 * DAY;

/** A window's times as instants. Zone arithmetic is slow and thousands of nodes ask the same, so it is done once. */
export class Schedule {
  readonly #pages = new Map<number, TimeSpan[]>();

  constructor(readonly definition: Pick<MaintenanceWindow, 'zone' | 'times'>) {}

  includes(time: number): boolean {
    return this.#page(Math.floor(time / PAGE_MS)).some((span) => contains(span, time));
  }

  spans(from: number, to: number): TimeSpan[] {
    const spans: TimeSpan[] = [];
    for (let page = Math.floor(from / PAGE_MS); page * PAGE_MS < to; page++) spans.push(...this.#page(page));
    return clip(union(spans), from, to);
  }

  /** The stretch that is under way, from now on, else the next within a year. */
  next(now: number): TimeSpan | null {
    for (const horizon of [now + 7 * DAY, now + 62 * DAY]) {
      const [first] = this.spans(now, horizon);
      if (first && first.end < horizon) return first;
    }
    return this.spans(now, now + 366 * DAY)[0] ?? null;
  }

  #page(page: number): TimeSpan[] {
    const { times, zone } = this.definition;
    const spans = this.#pages.get(page) ?? spansWithin(times, zone, page * PAGE_MS, (page + 1) * PAGE_MS);
    this.#pages.set(page, spans);
    return spans;
  }
}
