import { jetstream } from '@nats-io/jetstream';
import { errors, headers, type Msg, type NatsConnection } from '@nats-io/transport-node';
import { onAbort } from '#protocols/abort.ts';
import { subscribe } from '#protocols/nats/connection.ts';
import { pack, unpack } from '#protocols/nats/envelope.ts';
import { digestOf, signerFor, type Signer } from '#protocols/nats/sealing.ts';
import { SECOND } from '#shared/duration.ts';
import { messageOf, unavailable } from '#shared/errors.ts';
import { order, type Answer } from '#shared/peers/jobs.ts';
import { beat, type Beat } from '#shared/peers/reports.ts';
import { DEFAULT_HEARTBEAT_MS } from '#shared/peers/sharing.ts';
import { PLAN_INDEX, senderOf, SIGNATURE_HEADER, subjectOf, type Topic } from '#shared/peers/subjects.ts';
import { networkJobRunners } from '../../2-monitoring/local-jobs.ts';
import type { Network } from '../../2-monitoring/polling/monitors/monitor.ts';
import type { Logger } from '../../runtime/log.ts';
import { pause } from '../../runtime/pause.ts';
import { JobRunner } from './job-runner.ts';
import type { Membership } from './membership.ts';
import { collectionKey, pollKey, type PeerPoller } from './peer-poller.ts';
import type { Identity, PlanStore } from './plan-store.ts';
import type { Spool } from './spool.ts';

const PUBLISH_TIMEOUT_MS = 10 * SECOND;
const HEADER_BYTES = 256;
/** A notice of a new plan can be missed, so it is also asked for after this many heartbeats. */
const BEATS_PER_FETCH = 12;

export interface SessionParts {
  identity: Identity;
  log: Logger;
  network: Network;
  plan: PlanStore;
  membership: Membership;
  spool: Spool;
  poller: PeerPoller;
  describe(): Pick<Beat, 'host' | 'version' | 'load' | 'problem'>;
}

/** A peer's dealings over one connection. */
export class Session {
  readonly #jobs: JobRunner;
  readonly #signer: Signer;
  #serial = 0;
  /** The heartbeat whose return counts towards the others' silence. One that is overtaken was held up on the way. */
  #awaitedSerial = 0;
  /** Those that have just said that they poll, and that the plan as this peer has it does not admit. */
  readonly #unvouched = new Set<string>();
  #planProblem: string | null = null;
  #isLeaving = false;

  constructor(
    private readonly parts: SessionParts,
    private readonly connection: NatsConnection,
    private readonly ended: AbortSignal,
  ) {
    const runners = {
      ...networkJobRunners,
      clock: () => Date.now(),
      poll: (input: { revision: string; serviceIds: number[] }) => this.#runNow(input, input.serviceIds.map(pollKey)),
      collect: (input: { revision: string; nodeId: number; rediscover?: boolean }) => {
        if (input.rediscover) parts.poller.rediscover(input.nodeId);
        return this.#runNow(input, [collectionKey(input.nodeId)]);
      },
    };
    this.#signer = signerFor(parts.identity);
    this.#jobs = new JobRunner({ runners, network: parts.network, ended, send: (answer) => this.#answer(answer) });
  }

  get #heartbeatMs(): number {
    return this.parts.plan.index?.heartbeatMs ?? DEFAULT_HEARTBEAT_MS;
  }

  async run(): Promise<void> {
    const { identity, plan, membership } = this.parts;
    this.#listen('beat', '*', (message) => this.#hear(message));
    this.#listen('plan', PLAN_INDEX, () => void this.#fetchPlan());
    this.#listen('order', identity.id, ({ data, subject }) =>
      this.#jobs.take(unpack(order, data, { key: this.#key(), subject })),
    );
    const stopFollowing = plan.indexChanged.on(() => {
      for (const id of this.#unvouched) if (plan.index?.keys[id]) membership.hear(id, 'polling');
      this.#beat();
    });
    onAbort(this.ended, stopFollowing);
    await Promise.all([this.#keepBeating(), this.#keepSending()]);
  }

  /** Hands over what it can, and tells the others, so that they take over at once. */
  async leave(): Promise<void> {
    this.#isLeaving = true;
    this.parts.spool.flush();
    while (this.parts.spool.bytes > 0 && (await this.#sendOldest()));
    this.#beat();
    await this.connection.flush();
  }

  #subject(topic: Topic, last = this.parts.identity.id): string {
    return subjectOf(this.parts.identity.location, topic, last);
  }

  #key(): Buffer {
    const { key } = this.parts.plan;
    if (!key) throw unavailable('This peer has not been admitted.');
    return key;
  }

  #listen(topic: Topic, last: string, take: (message: Msg) => void): void {
    subscribe(this.connection, this.#subject(topic, last), take, (subject, error) =>
      this.parts.log.warning(`A message on ${subject} was refused. ${messageOf(error)}`),
    );
  }

  #answer(answer: Answer): void {
    const subject = this.#subject('answer');
    this.connection.publish(subject, pack(answer, { key: this.#key(), subject }));
  }

  #hear({ subject, data }: Msg): void {
    const { identity, membership, plan } = this.parts;
    const { peerId } = senderOf(subject);
    const { serial, state } = unpack(beat, data);
    if (peerId === identity.id) return serial === this.#awaitedSerial ? membership.hearOwnBeat() : undefined;
    const isAdmitted = plan.index?.keys[peerId] !== undefined;
    if (state === 'polling' && !isAdmitted) this.#unvouched.add(peerId);
    // A newcomer is answered at once, so that it does not poll this peer's share for a whole heartbeat.
    if (membership.hear(peerId, isAdmitted ? state : 'waiting')) this.#beat();
  }

  #beat(): number {
    const { identity, plan, spool, describe } = this.parts;
    if (this.connection.isClosed()) return this.#serial;
    const described = describe();
    const signing = { publicKey: this.#signer.publicKey, fromSerial: spool.firstSignedSerial };
    const message: Beat = {
      ...described,
      serial: ++this.#serial,
      publicKey: identity.publicKey,
      vouched: plan.key ? { signing, proof: digestOf(plan.key, [identity.id, signing]) } : undefined,
      state: this.#isLeaving ? 'leaving' : plan.key ? 'polling' : 'waiting',
      heartbeatMs: this.#heartbeatMs,
      problem: (this.#planProblem ?? described.problem)?.slice(0, 1000) ?? null,
    };
    this.connection.publish(this.#subject('beat'), pack(message));
    return message.serial;
  }

  async #keepBeating(): Promise<never> {
    for (let count = 0; ; count++) {
      if (count % BEATS_PER_FETCH === 0 || this.#planProblem) void this.#fetchPlan();
      this.#awaitedSerial = this.#beat();
      this.#unvouched.clear();
      this.#jobs.cancelExpired();
      // In steps, so that a plan with a quicker heartbeat takes hold at once.
      const beatAt = performance.now();
      for (let leftMs; (leftMs = beatAt + this.#heartbeatMs - performance.now()) > 0;)
        await pause(Math.min(leftMs, SECOND / 4), this.ended);
    }
  }

  async #fetchPlan(): Promise<void> {
    const known = this.#planProblem;
    try {
      await this.parts.plan.fetch(this.connection);
      this.#planProblem = null;
    } catch (error) {
      const noStream = error instanceof errors.RequestError && error.isNoResponders();
      const why = noStream ? 'No engine has connected to this NATS server yet.' : messageOf(error);
      this.#planProblem = `The plan could not be fetched. ${why}`;
      if (this.#planProblem !== known && !this.ended.aborted) this.parts.log.warning(this.#planProblem);
    }
  }

  async #runNow({ revision }: { revision: string }, keys: string[]): Promise<number> {
    const { plan, poller, spool } = this.parts;
    if (plan.index?.revision !== revision) await plan.fetch(this.connection);
    await Promise.all(keys.map((key) => poller.runNow(key)));
    return spool.flush();
  }

  /** One batch at a time, so that they stay in order. */
  async #keepSending(): Promise<void> {
    let wake: (() => void) | undefined;
    const stopListening = this.parts.spool.written.on(() => wake?.());
    onAbort(this.ended, () => (stopListening(), wake?.()));
    while (!this.ended.aborted) {
      if (this.parts.spool.bytes === 0) await new Promise<void>((resolve) => (wake = resolve));
      else if (!(await this.#sendOldest())) await pause(SECOND, this.ended);
    }
  }

  /** Says whether to go on at once. If only the acknowledgement is lost, the batch's id and serial tell the repeat. */
  async #sendOldest(): Promise<boolean> {
    const { spool, identity, plan, log } = this.parts;
    // The engine would refuse what a peer sends before it is admitted, such as the traps that it has received.
    const batch = plan.key && spool.oldest();
    if (!batch) return false;
    const options = { msgID: `${identity.id}.${batch.serial}`, timeout: PUBLISH_TIMEOUT_MS, headers: headers() };
    options.headers.set(SIGNATURE_HEADER, this.#signer.sign(batch.message));
    try {
      // After a power cut its serial would otherwise be given again, to a batch that the engine takes for a repeat.
      await spool.durable();
      if (batch.message.length + HEADER_BYTES > (this.connection.info?.max_payload ?? Infinity))
        log.error(`A batch of ${batch.message.length} bytes was dropped. Raise max_payload on the NATS server.`);
      else await jetstream(this.connection).publish(this.#subject('results'), batch.message, options);
    } catch (error) {
      log.debug(`Results wait in the spool: ${messageOf(error)}`);
      return false;
    }
    spool.remove(batch);
    return true;
  }
}
