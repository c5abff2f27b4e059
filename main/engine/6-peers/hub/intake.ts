import { setImmediate } from 'node:timers/promises';
import type { JetStreamManager, JsMsg, StreamInfo } from '@nats-io/jetstream';
import { onAbort } from '#protocols/abort.ts';
import { unpack } from '#protocols/nats/envelope.ts';
import { isSignedBy } from '#protocols/nats/sealing.ts';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid } from '#shared/errors.ts';
import { resultBatch, type PeerResult, type ResultBatch } from '#shared/peers/reports.ts';
import { RESULTS_STREAM, senderOf, SIGNATURE_HEADER, subjectOf } from '#shared/peers/subjects.ts';
import { LinkedAbort } from '../../runtime/linked-abort.ts';
import { pause } from '../../runtime/pause.ts';
import type { PeerAddress } from './dispatcher.ts';
import type { HubParts } from './parts.ts';

const PLACE_FACT = 'resultsStreamPlace';
/** How often the stream is emptied of what has been stored. */
const SETTLING_MS = 2.5 * SECOND;
const BATCHES_IN_FLIGHT = 32;
const LONGEST_WAIT_MS = 10 * SECOND;

/** All up to `sequence` is safe in the database. A stream that is made anew counts from 1 again. */
interface StreamPosition {
  streamCreated: string;
  sequence: number;
}

/** By the engine's clock, and never in its future. */
function correctTimes(result: PeerResult, correctionMs: number, now: number): void {
  const shiftMs = Math.max(correctionMs, result.time - now);
  result.time = Math.round(result.time - shiftMs);
  if (result.kind !== 'poll') return;
  result.standsUntil = Math.round(result.standsUntil - shiftMs);
  if (result.first) result.first.time = Math.round(result.first.time - shiftMs);
}

/**
 * Takes the results stream into the engine, in order. A batch's serial is committed with its samples, outages,
 * gaps and traps, so a batch that comes again, from the peer or after a crash, changes nothing.
 */
export class Intake {
  isCaughtUp = false;
  readonly #taken = new Emitter();
  #sequence = 0;

  constructor(
    private readonly parts: HubParts,
    private readonly ended: AbortSignal,
    private readonly refuse: (subject: string, error: unknown) => void,
  ) {}

  async run(manager: JetStreamManager, { created, state }: StreamInfo): Promise<void> {
    const { database } = this.parts.runtime;
    await this.parts.remoteBoard.ready;
    const place = database.readFact(PLACE_FACT) as StreamPosition | undefined;
    const isSameStream = place?.streamCreated === created && place.sequence <= state.last_seq;
    this.#sequence = Math.max(isSameStream ? place.sequence : 0, state.first_seq - 1);
    this.isCaughtUp = this.#sequence >= state.last_seq;
    const consumer = await manager.jetstream().consumers.get(RESULTS_STREAM, { opt_start_seq: this.#sequence + 1 });
    const messages = await consumer.consume({ max_messages: BATCHES_IN_FLIGHT, abort_on_missing_resource: true });
    onAbort(this.ended, () => messages.stop());
    const takeAll = async () => {
      for await (const message of messages) {
        await this.#take(message);
        await setImmediate();
      }
    };
    await Promise.all([takeAll(), this.#keepPlace(manager, created)]);
  }

  /** Resolves once a peer's batches are in as far as this one, or that has taken too long. */
  async through(peer: PeerAddress, serial: number): Promise<void> {
    const arrived = new LinkedAbort(this.ended);
    const look = () => this.#serialOf(peer) >= serial && arrived.abort();
    const stopLooking = this.#taken.on(look);
    look();
    await pause(LONGEST_WAIT_MS, arrived.signal).catch(() => undefined);
    stopLooking();
    arrived.release();
  }

  async #keepPlace({ streams }: JetStreamManager, streamCreated: string): Promise<never> {
    const { database } = this.parts.runtime;
    for (let kept = 0; ;) {
      const sequence = this.#sequence;
      await pause(SETTLING_MS, this.ended);
      if (sequence === kept || database.isDiskFull) continue;
      database.writeFact(PLACE_FACT, { streamCreated, sequence } satisfies StreamPosition);
      await database.durable();
      await streams.purge(RESULTS_STREAM, { seq: sequence + 1 });
      kept = sequence;
    }
  }

  async #take(message: JsMsg): Promise<void> {
    const { subject, seq, info } = message;
    const batch = this.#read(message);
    if (batch?.results.some(({ kind }) => kind === 'trap')) await this.parts.events.traps.prepare();
    if (this.parts.runtime.stopping.aborted) return;
    this.ended.throwIfAborted();
    if (batch) this.#store(senderOf(subject), batch);
    [this.#sequence, this.isCaughtUp] = [seq, info.pending < BATCHES_IN_FLIGHT];
    this.#taken.emit();
  }

  #read({ subject, data, headers }: JsMsg): ResultBatch | undefined {
    try {
      const { signing } = this.parts.roster.admitted(senderOf(subject));
      const batch = unpack(resultBatch, data);
      const mustBeSigned = signing && batch.serial >= signing.fromSerial;
      if (mustBeSigned && !isSignedBy(signing.publicKey, data, headers?.get(SIGNATURE_HEADER) ?? ''))
        throw invalid('The results are not signed by the peer that they name.');
      return batch;
    } catch (error) {
      this.refuse(subject, error);
      return undefined;
    }
  }

  #store(peer: PeerAddress, { serial, results }: ResultBatch): void {
    const { runtime, roster, events, history, counts } = this.parts;
    if (serial <= this.#serialOf(peer)) return;
    const [correctionMs, now] = [roster.correctionMs(peer.peerId), Date.now()];
    for (const result of results) correctTimes(result, correctionMs, now);

    const traps = results.filter((result) => result.kind === 'trap');
    history.transaction(() => {
      events.traps.takeForwarded(traps, peer.location);
      for (const result of results) {
        try {
          counts[this.#apply(result, peer) ? 'stored' : 'superseded']++;
        } catch (error) {
          // One result that cannot be stored must not hold up all those behind it.
          this.refuse(subjectOf(peer.location, 'results', peer.peerId), error);
        }
      }
      runtime.database.run('REPLACE INTO peer_serials VALUES (?, ?, ?)', peer.location, peer.peerId, serial);
    });
  }

  #apply(result: PeerResult, { location, peerId }: PeerAddress): boolean {
    const { inventory, remoteBoard, collection } = this.parts;
    if (result.kind === 'trap') return true;
    if (result.kind === 'poll') {
      const service = this.#serviceAt(location, result.serviceId);
      return service !== undefined && remoteBoard.take(service, result, peerId);
    }
    if (inventory.nodes.get(result.nodeId)?.location !== location) return false;
    return collection.collector.takeRemote(result, peerId);
  }

  /** A peer speaks only for what is polled at its own location. */
  #serviceAt(location: string, serviceId: number) {
    const { services, nodes } = this.parts.inventory;
    const service = services.get(serviceId);
    const node = service && nodes.get(service.nodeId);
    return node?.location === location && !node.paused && !service?.paused ? service : undefined;
  }

  #serialOf({ location, peerId }: PeerAddress): number {
    const sql = 'SELECT serial FROM peer_serials WHERE location = ? AND peer_id = ?';
    return this.parts.runtime.database.get<{ serial: number }>(sql, location, peerId)?.serial ?? 0;
  }
}
