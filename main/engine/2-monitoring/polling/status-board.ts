import type { Service } from '#shared/api/inventory.ts';
import { Emitter } from '#shared/emitter.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import type { Status } from '#shared/status.ts';
import type { Database } from '../../runtime/database.ts';
import type { Gaps } from './gaps.ts';
import type { Outages } from './outages.ts';

export type LiveStatus = Pick<
  Service,
  'status' | 'reason' | 'since' | 'polledAt' | 'latencyMs' | 'lossPercent' | 'certificateExpiresAt'
>;

export interface StatusChange {
  serviceId: number;
  from: Status;
  to: Status;
  reason: string;
  before: Pick<LiveStatus, 'since' | 'polledAt'>;
}

const unmeasured = { latencyMs: null, lossPercent: null };

export const lossOf = (result: ProbeResult) => result.spread?.lossPercent ?? (result.status === 'up' ? 0 : 100);

/** What is known of each service now. It turns settled results into outages and gaps. */
export class StatusBoard {
  /** A new status, or a new reason for not being up. */
  readonly changed = new Emitter<StatusChange>();
  readonly #live = new Map<number, LiveStatus>();
  #lastReason = '';

  constructor(
    private readonly database: Database,
    private readonly outages: Outages,
    private readonly gaps: Gaps,
  ) {}

  of(serviceId: number): Readonly<LiveStatus> {
    return this.#live.get(serviceId) ?? this.add(serviceId, 'Not polled yet.');
  }

  /** Starts a service as unknown, since whenever its last measurement stopped counting. */
  add(serviceId: number, reason: string): LiveStatus {
    const since = Math.min(...[serviceId, null].map((owner) => this.gaps.openGap(owner)?.start ?? Date.now()));
    const live = {
      status: 'unknown' as const,
      reason,
      since,
      polledAt: null,
      certificateExpiresAt: null,
      ...unmeasured,
    };
    this.#live.set(serviceId, live);
    return live;
  }

  /**
   * Takes a result that needs no more confirming. For a failure, `time` is when it was first seen. An outage that it
   * ends lasted to `downUntil`: after unknown time, all that is known is that it was down until the watching stopped.
   */
  settle(serviceId: number, result: ProbeResult, time: number, downUntil?: number): void {
    const before = this.of(serviceId);
    if (result.status === 'unknown') this.doubt(serviceId, result.reason, time);
    else {
      this.#set(serviceId, time, {
        status: result.status === 'up' ? 'up' : 'down',
        reason: result.reason,
        polledAt: time,
        latencyMs: result.latencyMs,
        lossPercent: lossOf(result),
        certificateExpiresAt: result.certificateExpiresAt ?? before.certificateExpiresAt,
      });
    }
    this.#account(serviceId, result, time, downUntil ?? (before.status === 'unknown' ? before.since : time));
  }

  /** As `settle`, for a result that is too old to say how the service is now. */
  recordPast(serviceId: number, result: ProbeResult, time: number, downUntil: number): void {
    if (this.of(serviceId).status !== 'unknown') this.doubt(serviceId, 'Earlier results are still coming in.', time);
    this.#account(serviceId, result, time, downUntil);
  }

  pause(serviceId: number, time: number): void {
    const reason = 'Paused.';
    this.doubt(serviceId, reason, time);
    this.database.transaction(() => {
      this.gaps.open(serviceId, time, reason);
      this.outages.close(serviceId, this.of(serviceId).since, 'paused');
    });
  }

  /** Makes a service unknown. The gap is the caller's to record. */
  doubt(serviceId: number, reason: string, time: number): void {
    this.#set(serviceId, time, { status: 'unknown', reason, ...unmeasured });
  }

  remove(serviceId: number): void {
    this.#live.delete(serviceId);
    this.outages.forget(serviceId);
    this.gaps.forget(serviceId);
  }

  #account(serviceId: number, { status, reason }: ProbeResult, time: number, downUntil: number): void {
    if (status === 'unknown') return this.gaps.open(serviceId, time, reason);
    this.gaps.close(serviceId, time);
    if (status === 'up') this.outages.close(serviceId, downUntil, 'recovered', time);
    else this.outages.open(serviceId, time, reason);
  }

  #set(serviceId: number, time: number, news: Pick<LiveStatus, 'status' | 'reason'> & Partial<LiveStatus>): void {
    const before = this.of(serviceId);
    // Most services give the same reason, and so share one text.
    if (news.reason !== this.#lastReason) this.#lastReason = news.reason;
    const [{ status }, reason] = [news, this.#lastReason];
    const downSince = status === 'down' ? this.outages.openOutage(serviceId)?.start : undefined;
    const since = downSince ?? (status === before.status ? before.since : time);
    this.#live.set(serviceId, { ...before, ...news, reason, since });
    if (status !== before.status || (status !== 'up' && reason !== before.reason)) {
      this.changed.emit({ serviceId, from: before.status, to: status, reason, before });
    }
  }
}
