import type { CheckedInput } from '#shared/api/contract.ts';
import type { Span } from '#shared/api/history.ts';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import { Emitter } from '#shared/emitter.ts';
import type { Database } from '../../runtime/database.ts';

export interface StoredOutage extends Span {
  id: number;
  serviceId: number;
}

/** Why an outage ended: the service answered again, or the user stopped watching it. */
export type OutageEnding = 'recovered' | 'paused';

const SELECT = 'SELECT id, service_id AS serviceId, started_at AS start, ended_at AS end, reason FROM outages';

/** Confirmed failures. One stays open through unknown time, until its service is seen up. */
export class Outages {
  readonly opened = new Emitter<StoredOutage>();
  readonly closed = new Emitter<{ outage: StoredOutage; ending: OutageEnding; seenAt: number }>();
  readonly #open = new Map<number, StoredOutage>();

  constructor(private readonly database: Database) {
    for (const outage of database.all<StoredOutage>(`${SELECT} WHERE ended_at IS NULL`))
      this.#open.set(outage.serviceId, outage);
  }

  openOutage(serviceId: number): StoredOutage | undefined {
    return this.#open.get(serviceId);
  }

  open(serviceId: number, start: number, reason: string): void {
    if (this.#open.has(serviceId)) return;
    const sql = 'INSERT INTO outages (service_id, started_at, reason) VALUES (?, ?, ?)';
    const outage = { id: this.database.insert(sql, serviceId, start, reason), serviceId, start, end: null, reason };
    this.#open.set(serviceId, outage);
    this.opened.emit(outage);
  }

  close(serviceId: number, time: number, ending: OutageEnding, seenAt = time): void {
    const outage = this.#open.get(serviceId);
    if (!outage) return;
    // The clock may have been set back since it opened.
    const end = Math.max(outage.start, time);
    this.database.run('UPDATE outages SET ended_at = ? WHERE id = ?', end, outage.id);
    this.#open.delete(serviceId);
    this.closed.emit({ outage: { ...outage, end }, ending, seenAt });
  }

  /** Enters what a late result says of a stretch that is already past: why it was down or, with null, that it was up. */
  amend(serviceId: number, { start, end }: TimeSpan, reason: string | null): void {
    const { database } = this;
    const sql = `${SELECT} WHERE service_id = ? AND started_at <= ? AND (ended_at IS NULL OR ended_at >= ?) ORDER BY started_at`;
    const touching = database.all<StoredOutage>(sql, serviceId, end, start);
    const earlier = touching.find((outage) => outage.start <= start);
    const later = touching.find((outage) => outage.start === end);
    if (earlier ? (earlier.end ?? Infinity) > end : reason === null) return;

    if (reason !== null && later) {
      const joinedStart = earlier?.start ?? start;
      if (earlier) database.run('DELETE FROM outages WHERE id = ?', earlier.id);
      database.run('UPDATE outages SET started_at = ? WHERE id = ?', joinedStart, later.id);
      if (later.end === null) this.#open.set(serviceId, { ...later, start: joinedStart });
    } else if (earlier) {
      database.run('UPDATE outages SET ended_at = ? WHERE id = ?', reason === null ? start : end, earlier.id);
    } else {
      const insert = 'INSERT INTO outages (service_id, started_at, ended_at, reason) VALUES (?, ?, ?, ?)';
      database.run(insert, serviceId, start, end, reason);
    }
  }

  /** A service's outages that touch a stretch of time, oldest first. */
  affecting(serviceId: number, from: number, to: number): Span[] {
    const sql = `SELECT started_at AS start, ended_at AS end, reason FROM outages
                 WHERE service_id = ? AND started_at < ? AND (ended_at IS NULL OR ended_at > ?) ORDER BY started_at`;
    return this.database.all(sql, serviceId, to, from);
  }

  list(
    { openOnly, limit }: CheckedInput<'outages.list'>,
    serviceIds: readonly number[] | undefined,
    exceptIds: readonly number[],
  ): StoredOutage[] {
    const listed = '(SELECT value FROM json_each(?))';
    const ofServices = `${serviceIds ? `service_id IN ${listed} AND ` : ''}service_id NOT IN ${listed}`;
    const sql = `${SELECT} WHERE ${ofServices} AND ${openOnly ? 'ended_at IS NULL' : 'TRUE'} ORDER BY id DESC LIMIT ?`;
    return this.database.all(
      sql,
      ...(serviceIds ? [JSON.stringify(serviceIds)] : []),
      JSON.stringify(exceptIds),
      limit,
    );
  }

  /** For a service that was deleted, and its stored outages with it. */
  forget(serviceId: number): void {
    this.#open.delete(serviceId);
  }

  discardBefore(time: number): void {
    this.database.run('DELETE FROM outages WHERE ended_at < ?', time);
  }
}
