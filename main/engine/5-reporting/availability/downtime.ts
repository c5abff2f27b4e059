import type { Tally } from '#shared/availability/figures.ts';
import { clip, intersect, subtract, totalMs, type TimeSpan } from '#shared/calendar/spans.ts';
import type { GapOwner } from '../../2-monitoring/polling/gaps.ts';
import { readSpans, type StoredSpan } from '../../2-monitoring/polling/stored-spans.ts';
import type { Database } from '../../runtime/database.ts';

/** Spans by their owner. One that is still open has an infinite end. */
class Book {
  readonly #byOwner = new Map<GapOwner, TimeSpan[]>();

  of(owner: GapOwner): readonly TimeSpan[] {
    return this.#byOwner.get(owner) ?? [];
  }

  /** Adds a span, or closes the open one with the same start. */
  enter({ serviceId, start, end }: StoredSpan): void {
    const spans = this.#byOwner.get(serviceId) ?? [];
    const open = spans.find((span) => span.end === Infinity && span.start === start);
    if (open) open.end = end ?? Infinity;
    else spans.push({ start, end: end ?? Infinity });
    this.#byOwner.set(serviceId, spans);
  }

  forget(owner: GapOwner): void {
    this.#byOwner.delete(owner);
  }

  keepOnly(isKept: (owner: GapOwner, span: TimeSpan) => boolean): void {
    for (const [owner, spans] of this.#byOwner) {
      const kept = spans.filter((span) => isKept(owner, span));
      if (kept.length > 0) this.#byOwner.set(owner, kept);
      else this.#byOwner.delete(owner);
    }
  }
}

export interface Account {
  tally: Tally;
  measured: TimeSpan[];
  down: TimeSpan[];
}

/** The outages and unknown time since some moment, from which any later period is reckoned. */
export class Downtime {
  readonly outages = new Book();
  readonly gaps = new Book();

  constructor(
    private readonly database: Database,
    private readonly sharesEngineGaps: (serviceId: number) => boolean,
    /** Nothing that ended before this is held. */
    public since: number,
  ) {
    this.#load();
  }

  /** For a service whose past was rewritten. */
  reload(serviceId: number): void {
    for (const book of [this.outages, this.gaps]) book.forget(serviceId);
    this.#load(serviceId);
  }

  #load(serviceId?: number): void {
    for (const table of ['outages', 'gaps'] as const) {
      const entries = readSpans(this.database, table, this.since, serviceId);
      // Closed ones first, so that none is taken for the closing of an open one that began with it.
      entries.sort((a, b) => Number(a.end === null) - Number(b.end === null));
      for (const entry of entries) this[table].enter(entry);
    }
  }

  moveOn(since: number, exists: (serviceId: number) => boolean): void {
    this.since = Math.max(this.since, since);
    for (const book of [this.outages, this.gaps])
      book.keepOnly((owner, { end }) => end >= since && (owner === null || exists(owner)));
  }

  /** `knownFrom` is when the service's records begin; `leftOut` is its maintenance. */
  account(serviceId: number, knownFrom: number, period: TimeSpan, leftOut: readonly TimeSpan[]): Account {
    const unknown = [
      ...(this.sharesEngineGaps(serviceId) ? this.gaps.of(null) : []),
      ...this.gaps.of(serviceId),
      ...leftOut,
    ];
    const measured = subtract(clip([period], knownFrom, Infinity), unknown);
    const outages = this.outages.of(serviceId);
    const counted = outages.filter((outage) =>
      measured.some(({ start, end }) => Math.max(start, outage.start) < Math.min(end, outage.end)),
    );
    const repaired = counted.filter(({ end }) => end <= period.end);
    const down = counted.length > 0 ? intersect(counted, measured) : [];
    const tally = {
      serviceCount: 1,
      downCount: Number(down.at(-1)?.end === period.end),
      periodMs: period.end - period.start,
      measuredMs: totalMs(measured),
      downMs: totalMs(down),
      outageCount: counted.length,
      repairCount: repaired.length,
      repairMs: totalMs(repaired),
    };
    return { tally, measured, down };
  }
}
