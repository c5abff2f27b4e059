import { SECOND } from '#shared/duration.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { RemotePoll } from '#shared/peers/reports.ts';
import type { Inventory, NodeChange } from '../1-inventory/inventory.ts';
import type { ServiceRecord } from '../1-inventory/records.ts';
import type { History } from '../2-monitoring/history/history.ts';
import { isFailure, measurementsOf, settledAt, standsUntil } from '../2-monitoring/polling/confirmation.ts';
import type { Polling } from '../2-monitoring/polling/polling.ts';
import type { Runtime } from '../runtime/runtime.ts';

/** The reason of a gap that results which are still on their way may yet fill. */
const UNMEASURED = 'No peer measured it.';
/** What a result may spend on its way and still say how things are. */
const TRANSIT_MS = 5 * SECOND;
/** Late results may have been written after the newest one: about as many as fit into a takeover. */
const SAMPLES_OUT_OF_ORDER = 30;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  history: History;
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

/** Puts peers' polls on the status board, and accounts for the time in which there are none. */
export class RemoteBoard {
  readonly #marks = new Map<number, Mark>();

  constructor(private readonly parts: Parts) {
    const { runtime, inventory } = parts;
    const remote = [...inventory.nodes.values()].filter(({ location }) => location !== LOCAL);
    if (remote.length > 0) {
      runtime.database.transaction(() => {
        for (const service of remote.flatMap(({ services }) => services)) this.#openGap(service);
      });
    }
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

  /** After a start, history says how far a service had come, to the second. */
  #markOf({ id, nodeId, intervalMs, createdAt }: ServiceRecord): Mark {
    let mark = this.#marks.get(id);
    if (mark) return mark;
    const samples = this.parts.history.latest({ nodeId, key: `latency:${id}` }, SAMPLES_OUT_OF_ORDER);
    const time = SECOND * Math.max(0, ...samples.map(([seconds]) => seconds));
    const until = samples.length > 0 ? standsUntil(time + SECOND, intervalMs) : createdAt + TRANSIT_MS;
    this.#marks.set(id, (mark = { time, standsUntil: until }));
    return mark;
  }

  #follow({ before, after }: NodeChange): void {
    if (!before || before.location === LOCAL) return;
    for (const { id } of before.services)
      if (after?.location === LOCAL || !this.parts.inventory.services.has(id)) this.#marks.delete(id);
  }
}
