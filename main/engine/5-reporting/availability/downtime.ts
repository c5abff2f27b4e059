import type { Tally } from '#shared/availability/figures.ts';
import { clip, intersect, subtract, totalMs, type TimeSpan } from '#shared/calendar/spans.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { ENGINE, type PackedSpans } from '../../2-monitoring/polling/stored-spans.ts';

/** What a period's availability is worked out from. */
export interface Records {
  period: TimeSpan;
  /** Older outages have been deleted, and time without its outages must not pass for uptime. */
  oldestKept: number;
  outages: PackedSpans;
  gaps: PackedSpans;
  /** The ids of nodes, by the JSON of their stretches of maintenance. */
  maintenance: Map<string, number[]>;
}

export interface Account {
  tally: Tally;
  measured: TimeSpan[];
  down: TimeSpan[];
}

function byOwner(pages: PackedSpans): Map<number, TimeSpan[]> {
  const openById = new Map<number, TimeSpan>();
  const owned = new Map<number, TimeSpan[]>();
  for (const page of pages) {
    for (let at = 0; at < page.length; at += 4) {
      const [id = 0, owner = ENGINE, start = 0, end = 0] = page.subarray(at, at + 4);
      const [span, open] = [{ start, end }, openById.get(id)];
      if (open) Object.assign(open, span);
      else if (!owned.get(owner)?.push(span)) owned.set(owner, [span]);
      if (end === Infinity) openById.set(id, span);
    }
  }
  return owned;
}

/** The outages, unknown time and maintenance of a period. */
export class Downtime {
  readonly period: TimeSpan;
  readonly #oldestKept: number;
  readonly #outages: Map<number, TimeSpan[]>;
  readonly #gaps: Map<number, TimeSpan[]>;
  readonly #maintenance = new Map<number, TimeSpan[]>();

  constructor({ period, oldestKept, outages, gaps, maintenance }: Records) {
    this.period = period;
    this.#oldestKept = oldestKept;
    this.#outages = byOwner(outages);
    this.#gaps = byOwner(gaps);
    for (const [json, nodeIds] of maintenance) {
      const spans = JSON.parse(json) as TimeSpan[];
      for (const id of nodeIds) this.#maintenance.set(id, spans);
    }
  }

  account(node: { id: number; location: string }, service: { id: number; createdAt: number }): Account {
    const { period } = this;
    // Peers poll on while the engine is off or asleep, so its own gaps are not their services'.
    const owners = node.location === LOCAL ? [ENGINE, service.id] : [service.id];
    const unknown = [
      ...owners.flatMap((owner) => this.#gaps.get(owner) ?? []),
      ...(this.#maintenance.get(node.id) ?? []),
    ];
    const measured = subtract(clip([period], Math.max(service.createdAt, this.#oldestKept), Infinity), unknown);
    const outages = this.#outages.get(service.id) ?? [];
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
