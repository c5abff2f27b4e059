import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import type { Msg, NatsConnection } from '@nats-io/transport-node';
import { subscribe } from '#protocols/nats/connection.ts';
import { unpack } from '#protocols/nats/envelope.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { messageOf, unavailable } from '#shared/errors.ts';
import { beat } from '#shared/peers/reports.ts';
import { ownerOf } from '#shared/peers/sharing.ts';
import { senderOf, subjectOf, type Topic } from '#shared/peers/subjects.ts';
import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { RunJob } from '../../2-monitoring/network/job-router.ts';
import { pause } from '../../runtime/pause.ts';
import type { KnownPeer } from '../roster.ts';
import { Dispatcher, type PeerAddress } from './dispatcher.ts';
import { Intake } from './intake.ts';
import type { HubParts } from './parts.ts';
import { Planner } from './planner.ts';
import { ensureStream, plansStream, resultsStream } from './streams.ts';

/** A slower round trip says too little about the peer's clock. */
const LONGEST_CLOCK_TRIP_MS = SECOND;

/** The engine's dealings with all peers over one connection. */
export class Hub {
  readonly intake: Intake;
  readonly #dispatcher: Dispatcher;
  readonly #startedAtMs = performance.now();
  readonly #clockReadAtMs = new Map<string, number>();
  #planner: Planner | undefined;
  #refusalToldAtMs = -Infinity;
  #turn = 0;

  constructor(
    private readonly parts: HubParts,
    private readonly connection: NatsConnection,
    private readonly ended: AbortSignal,
  ) {
    this.#dispatcher = new Dispatcher(parts, connection, ended);
    this.intake = new Intake(parts, ended, (subject, error) => this.#refuse(subject, error));
  }

  async run(onReady: () => void): Promise<void> {
    if (!this.connection.info?.jetstream) throw unavailable('JetStream is switched off on the server');
    const manager = await jetstreamManager(this.connection);
    const [results] = await Promise.all([ensureStream(manager, resultsStream), ensureStream(manager, plansStream)]);
    this.ended.throwIfAborted();
    this.#planner = new Planner(this.parts, jetstream(this.connection), this.ended);
    this.#listen('beat', (message) => this.#hear(message));
    this.#listen('answer', (message) => this.#dispatcher.takeAnswer(message));
    const work = Promise.all([this.#planner.failure, this.intake.run(manager, results), this.#keepRenewing()]);
    onReady();
    await work;
  }

  /** By turns, so that a scan is spread over a location's peers. */
  readonly runOnAnyPeer: RunJob = async (location, name, input, options) => {
    const peerIds = await this.#peersAt(location, options.signal);
    const peerId = peerIds[this.#turn++ % peerIds.length] ?? '';
    return this.#dispatcher.run({ location, peerId }, name, input, options);
  };

  /** Has each service polled by the peer whose share it is in, and resolves once the results are on the board. */
  async poll(location: string, services: readonly ServiceRecord[]): Promise<void> {
    const [peerIds, revision] = [await this.#peersAt(location), await this.#currentRevision(location)];
    const pollOn = async (peer: PeerAddress) => {
      const serviceIds = services.flatMap(({ id, nodeId }) => (ownerOf(nodeId, peerIds) === peer.peerId ? id : []));
      if (serviceIds.length === 0) return;
      const serial = await this.#dispatcher.run(peer, 'poll', { revision, serviceIds }, { signal: this.ended });
      await this.intake.through(peer, serial);
    };
    await Promise.all(peerIds.map((peerId) => pollOn({ location, peerId })));
  }

  async collect({ id: nodeId, location }: NodeRecord, rediscover: boolean): Promise<void> {
    const peer = { location, peerId: ownerOf(nodeId, await this.#peersAt(location)) ?? '' };
    const input = { nodeId, rediscover, revision: await this.#currentRevision(location) };
    await this.intake.through(peer, await this.#dispatcher.run(peer, 'collect', input, { signal: this.ended }));
  }

  async #currentRevision(location: string): Promise<string> {
    await this.#planner?.publish();
    return this.#planner?.revisionOf(location) ?? '';
  }

  /** Just after connecting, peers are given the time to be heard; so is one that is about to get its plan. */
  async #peersAt(location: string, signal = this.ended): Promise<string[]> {
    const { roster, settings } = this.parts;
    const patienceMs = 1.5 * settings.current.heartbeatMs;
    const askedAtMs = performance.now();
    const isJoining = () =>
      roster.list().some((peer) => peer.location === location && peer.admitted && peer.state === 'waiting');
    for (;;) {
      const peerIds = roster.pollingAt(location);
      if (peerIds.length > 0) return peerIds;
      const waitedMs = performance.now() - (isJoining() ? askedAtMs : this.#startedAtMs);
      if (waitedMs > patienceMs) throw unavailable(`No peer at ${location} is polling.`);
      await pause(100, signal);
    }
  }

  #listen(topic: Topic, take: (message: Msg) => void): void {
    const takeUnlessStopping = (message: Msg) => this.parts.runtime.stopping.aborted || take(message);
    subscribe(this.connection, subjectOf('*', topic, '*'), takeUnlessStopping, (...refused) =>
      this.#refuse(...refused),
    );
  }

  #refuse(subject: string, error: unknown): void {
    this.parts.counts.refusedMessages++;
    if (performance.now() - this.#refusalToldAtMs < MINUTE) return;
    this.#refusalToldAtMs = performance.now();
    this.parts.runtime.log.topic('peers').warning(`A message on ${subject} was refused. ${messageOf(error)}`);
  }

  #hear({ subject, data }: Msg): void {
    const { location, peerId } = senderOf(subject);
    const peer = this.parts.roster.hear(location, peerId, unpack(beat, data));
    const isDue = performance.now() - (this.#clockReadAtMs.get(peerId) ?? -Infinity) > MINUTE;
    if (isDue && peer.admitted && peer.beat.state === 'polling') void this.#readClock(peer);
  }

  /** As NTP does: the peer's time is taken to be from the middle of the round trip. */
  async #readClock(peer: KnownPeer): Promise<void> {
    const { id: peerId, location } = peer;
    const askedAt = Date.now();
    this.#clockReadAtMs.set(peerId, performance.now());
    const told = await this.#dispatcher
      .run({ location, peerId }, 'clock', {}, { signal: this.ended })
      .catch(() => null);
    const tripMs = Date.now() - askedAt;
    if (told === null || tripMs > LONGEST_CLOCK_TRIP_MS) this.#clockReadAtMs.delete(peerId);
    else peer.clockOffsetMs = Math.round(told - askedAt - tripMs / 2);
  }

  async #keepRenewing(): Promise<never> {
    for (;;) {
      await pause(Math.min(SECOND, this.parts.settings.current.heartbeatMs), this.ended);
      this.#dispatcher.renew();
    }
  }
}
