import { SECOND } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { RemotePoll } from '#shared/peers/reports.ts';
import type { Inventory, NodeChange } from '../1-inventory/inventory.ts';
import type { ServiceRecord } from '../1-inventory/records.ts';
import type { Latency } from '../2-monitoring/history/latency.ts';
import { isFailure, measurementsOf, settledAt, standsUntil } from '../2-monitoring/polling/confirmation.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** The reason of a gap that results which are still on their way may yet fill. */
const UNMEASURED = 'No peer measured it.';
/** What a result may spend on its way and still say how things are. */
const TRANSIT_MS = 5 * SECOND;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  latency: Latency;
  polling: Polling;
}

/** How far the results of one service have come. */
interface Mark {
  time: number;
  standsUntil: number;
  peerId?: string;
  /** The time between one peer's last result and another's first. The former may still have more, in its spool. */
  handover?: { peerId: string; from: number; to: number };
}

/** `since` is from when a service that has no result was waiting for one. */
const markAfter = (time: number | undefined, { intervalMs }: ServiceRecord, since: number): Mark =>
  time === undefined
    ? { time: 0, standsUntil: since + TRANSIT_MS }
    : { time, standsUntil: standsUntil(time + SECOND, intervalMs) };

/** Puts peers' polls on the status board, and accounts for the time in which there are none. */
export class RemoteBoard {
  /**
   * Settles once it is known how far each service had come before this start, or history has failed to say so in time.
   * Until then, nothing may be asked.
   */
  readonly ready: Promise<void>;
  readonly #marks = new Map<number, Mark>();
  readonly #startedAt = Date.now();

  constructor(private readonly parts: Parts) {
    const { runtime, inventory } = parts;
    this.ready = this.#resume().catch((error: unknown) => runtime.log.topic('peers').error(messageOf(error)));
    runtime.startAfter(this.ready);
    inventory.changed.on((changes) => changes.forEach((change) => this.#follow(change)));
  }

  /** Until when the latest poll speaks for the service. */
  knownUntil(service: ServiceRecord): number {
    return this.#markOf(service).standsUntil;
  }

  /** Makes a service unknown until its next poll comes. */
  doubt(service: ServiceRecord, reason: string): void {
    const { board } = this.parts.polling;
    this.#openGap(service);
    if (board.of(service.id).reason !== reason)
      board.doubt(service.id, reason, Math.min(this.knownUntil(service), Date.now()));
  }

  /** Says whether it was stored. It is not if another peer has reported on the same time. */
  take(service: ServiceRecord, poll: RemotePoll, peerId: string): boolean {
    const { board, gaps } = this.parts.polling;
    const mark = this.#markOf(service);
    const startedAt = (poll.first ?? poll).time;
    if (startedAt <= mark.time) return this.#takeLate(service, poll, peerId);

    if (gaps.openGap(service.id)?.reason === UNMEASURED) gaps.retract(service.id);
    if (startedAt > mark.standsUntil && !gaps.openGap(service.id)) gaps.open(service.id, mark.standsUntil, UNMEASURED);
    const downUntil = gaps.openGap(service.id)?.start ?? poll.time;
    if (mark.peerId && mark.peerId !== peerId) mark.handover = { peerId: mark.peerId, from: mark.time, to: startedAt };
    Object.assign(mark, { time: poll.time, standsUntil: poll.standsUntil, peerId });

    // What is long past enters history, and never the board, from which alarms are raised.
    const isPast = Date.now() > poll.standsUntil + TRANSIT_MS;
    if (isPast) board.recordPast(service.id, poll.result, settledAt(poll), downUntil);
    else board.settle(service.id, poll.result, settledAt(poll), downUntil);
    this.#measure(service, poll, isPast);
    return true;
  }

  /** From a peer that was cut off, and whose share another has since taken. It counts where nothing else is known. */
  #takeLate(service: ServiceRecord, poll: RemotePoll, peerId: string): boolean {
    const { gaps, outages } = this.parts.polling;
    const { handover } = this.#markOf(service);
    const isHandedOver = handover?.peerId === peerId && poll.time > handover.from && poll.time < handover.to;
    const roomUntil = isHandedOver ? handover.to : gaps.endOfGapAt(service.id, poll.time, UNMEASURED);
    if (roomUntil === undefined || poll.result.status === 'unknown') return false;
    if (isHandedOver) handover.from = poll.time;
    const span = { start: settledAt(poll), end: Math.min(poll.standsUntil, roomUntil) };
    gaps.fill(service.id, span, UNMEASURED);
    outages.amend(service.id, span, isFailure(poll.result) ? poll.result.reason : null);
    this.#measure(service, poll, true);
    return true;
  }

  #measure(service: ServiceRecord, poll: RemotePoll, isPast: boolean): void {
    const { measured } = this.parts.polling.poller;
    for (const { result, time } of measurementsOf(poll)) measured.emit({ service, result, time, isPast });
  }

  #openGap(service: ServiceRecord): void {
    const { gaps } = this.parts.polling;
    if (!gaps.openGap(service.id)) gaps.open(service.id, Math.min(this.knownUntil(service), Date.now()), UNMEASURED);
  }

  /** After a start, history says how far each service had come, to the second. */
  async #resume(): Promise<void> {
    const { runtime, inventory, latency } = this.parts;
    const services = [...inventory.nodes.values()].flatMap((node) => (node.location === LOCAL ? [] : node.services));
    if (services.length === 0) return;
    const times = await latency.lastMeasured(services);
    runtime.database.transaction(() => {
      for (const [index, service] of services.entries()) {
        if (!inventory.services.has(service.id)) continue;
        this.#marks.set(service.id, markAfter(times[index], service, service.createdAt));
        this.#openGap(service);
      }
    });
  }

  /** A service that has no mark yet is new, or was polled here until now. */
  #markOf(service: ServiceRecord): Mark {
    let mark = this.#marks.get(service.id);
    if (mark) return mark;
    const { polledAt } = this.parts.polling.board.of(service.id);
    mark = markAfter(polledAt ?? undefined, service, Math.max(service.createdAt, this.#startedAt));
    this.#marks.set(service.id, mark);
    return mark;
  }

  #follow({ before, after }: NodeChange): void {
    if (!before || before.location === LOCAL) return;
    for (const { id } of before.services)
      if (after?.location === LOCAL || !this.parts.inventory.services.has(id)) this.#marks.delete(id);
  }
}
