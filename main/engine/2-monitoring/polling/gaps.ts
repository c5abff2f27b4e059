import type { Span } from '#shared/api/history.ts';
import { subtract, type TimeSpan } from '#shared/calendar/spans.ts';
import type { ServiceRecord } from '../../1-inventory/records.ts';
import type { Database } from '../../runtime/database.ts';

/** A service's id, or null for all that the engine polls itself. */
export type GapOwner = number | null;

export interface Gap extends Span {
  serviceId: GapOwner;
}

const COLUMNS = 'service_id AS serviceId, started_at AS start, ended_at AS end, reason';

/** The stretches of time in which nothing was measured. They may overlap; each owner has at most one open. */
export class Gaps {
  readonly #open = new Map<GapOwner, Gap & { id: number }>();

  constructor(
    private readonly database: Database,
    /** Peers poll on while the engine is off or asleep, so its own gaps are not their services'. */
    readonly isPolledHere: (serviceId: number) => boolean = () => true,
  ) {
    for (const gap of database.all<Gap & { id: number }>(`SELECT id, ${COLUMNS} FROM gaps WHERE ended_at IS NULL`)) {
      this.#open.set(gap.serviceId, gap);
    }
  }

  openGap(owner: GapOwner): Gap | undefined {
    return this.#open.get(owner);
  }

  /** An open gap with the same reason goes on; one with another reason ends here. */
  open(serviceId: GapOwner, start: number, reason: string): void {
    if (this.#open.get(serviceId)?.reason === reason) return;
    this.close(serviceId, start);
    const gap = { serviceId, start, end: null, reason };
    this.#open.set(serviceId, { ...gap, id: this.add(gap) });
  }

  close(owner: GapOwner, time: number): void {
    const gap = this.#open.get(owner);
    if (!gap) return;
    // The clock may have been set back since it opened.
    const end = Math.max(gap.start, time);
    if (end === gap.start) this.database.run('DELETE FROM gaps WHERE id = ?', gap.id);
    else this.database.run('UPDATE gaps SET ended_at = ? WHERE id = ?', end, gap.id);
    this.#open.delete(owner);
  }

  /** Takes an open gap back, as when the results for its time have come after all. */
  retract(serviceId: number): void {
    this.close(serviceId, -Infinity);
  }

  /** Cuts short the gaps that a clock which was ahead has left reaching into the future. */
  endBy(now: number): void {
    this.database.run('UPDATE gaps SET ended_at = ? WHERE ended_at > ? AND started_at <= ?', now, now, now);
  }

  /** The end of the service's closed gap with this reason that holds a moment, if one does. */
  endOfGapAt(serviceId: number, time: number, reason: string): number | undefined {
    return this.#closedGaps(serviceId, { start: time, end: time + 1 }, reason)[0]?.end;
  }

  /** Takes a stretch that turns out to have been measured out of the closed gaps with this reason. */
  fill(serviceId: number, measured: TimeSpan, reason: string): void {
    for (const { id, ...gap } of this.#closedGaps(serviceId, measured, reason)) {
      this.database.run('DELETE FROM gaps WHERE id = ?', id);
      for (const rest of subtract([gap], [measured])) this.add({ ...rest, serviceId, reason });
    }
  }

  /** For a service that moves to a peer: the engine's gaps so far become its own. */
  inherit(serviceId: number, since: number, now: number): void {
    const sql = `INSERT INTO gaps (service_id, started_at, ended_at, reason)
                 SELECT ?, started_at, coalesce(ended_at, max(started_at, ?)), reason FROM gaps
                 WHERE service_id IS NULL AND (ended_at IS NULL OR ended_at > ?)`;
    this.database.run(sql, serviceId, now, since);
  }

  add(gap: Gap): number {
    const sql = 'INSERT INTO gaps (service_id, started_at, ended_at, reason) VALUES (?, ?, ?, ?)';
    return this.database.insert(sql, gap.serviceId, gap.start, gap.end, gap.reason);
  }

  /** The service's own gaps and any share in the engine's since it was made that touch a stretch, oldest first. */
  affecting({ id, createdAt }: Pick<ServiceRecord, 'id' | 'createdAt'>, from: number, to: number): Span[] {
    const sql = `SELECT max(started_at, ?) AS start, ended_at AS end, reason FROM gaps
                 WHERE (service_id = ? OR (service_id IS NULL AND ?))
                   AND started_at < ? AND (ended_at IS NULL OR ended_at > ?)
                 ORDER BY started_at`;
    return this.database.all(sql, createdAt, id, Number(this.isPolledHere(id)), to, Math.max(from, createdAt));
  }

  /** For a service that was deleted, and its stored gaps with it. */
  forget(serviceId: number): void {
    this.#open.delete(serviceId);
  }

  discardBefore(time: number): void {
    this.database.run('DELETE FROM gaps WHERE ended_at < ?', time);
  }

  #closedGaps(serviceId: number, { start, end }: TimeSpan, reason: string): (TimeSpan & { id: number })[] {
    const sql = `SELECT id, started_at AS start, ended_at AS end FROM gaps
                 WHERE service_id = ? AND started_at < ? AND ended_at > ? AND reason = ?`;
    return this.database.all(sql, serviceId, end, start, reason);
  }
}
