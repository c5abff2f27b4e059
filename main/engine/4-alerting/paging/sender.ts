import { MINUTE } from '#shared/duration.ts';
import { digestOf } from '#shared/paging/message.ts';
import type { Logger } from '../../runtime/log.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Channels } from '../channels/channels.ts';
import type { Destination, Outbox, QueuedPage } from './outbox.ts';

/** This many pages for one destination go as a digest. */
const DIGEST_FROM = 4;
const MAX_IN_DIGEST = 10_000;
/** A destination gets no more messages than this in a minute. What comes meanwhile gathers into a digest. */
const MESSAGES_A_MINUTE = 6;
const MAX_AT_ONCE = 32;

const keyOf = ({ channelId, address }: Destination) => `${channelId} ${address}`;

/** Carries pages from the outbox to their channels: one message at a time to each destination, so none holds up another. */
export class Sender {
  readonly #busy = new Set<string>();
  #recent: { key: string; sentAtMs: number }[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly log: Logger,
    private readonly outbox: Outbox,
    private readonly channels: Channels,
  ) {}

  dispatch(): void {
    this.#recent = this.#recent.filter(({ sentAtMs }) => performance.now() - sentAtMs < MINUTE);
    for (const destination of this.outbox.dueDestinations(Date.now())) {
      const key = keyOf(destination);
      if (this.#busy.has(key) || this.#busy.size >= MAX_AT_ONCE) continue;
      this.#busy.add(key);
      this.runtime.background(this.log, () => this.#drain(destination).finally(() => this.#busy.delete(key)));
    }
  }

  async #drain(destination: Destination): Promise<void> {
    const { stopping, database } = this.runtime;
    for (;;) {
      // After a power cut, nobody must hold a page for an alarm that was never stored. A failing disk stops no page.
      const syncedThrough = this.outbox.lastId;
      await database.durable().catch(() => undefined);
      if (stopping.aborted) return;
      const channel = this.channels.find(destination.channelId);
      const pages = channel ? this.#nextPages(destination, syncedThrough) : [];
      const [first] = pages;
      if (!channel || !first) return;
      const message = pages.length > 1 ? digestOf(pages.map((page) => page.message)) : first.message;
      const messageId = `${first.queuedAt}.${first.id}.${pages.length}`;
      const episodes = this.outbox.keepsIncidents(channel.id) ? this.outbox.episodesFor(first) : undefined;
      const envelope = { address: destination.address, message, messageId, episodes };
      const delivery = await this.channels.send(channel, envelope, stopping);
      // Its pages still wait, and go out after the next start.
      if (stopping.aborted) return;
      this.outbox.settle(pages, channel.id, delivery);
      if (!delivery.sent) return;
      this.#recent.push({ key: keyOf(destination), sentAtMs: performance.now() });
    }
  }

  /** The pages of the next message. */
  #nextPages(destination: Destination, throughId: number): QueuedPage[] {
    if (this.outbox.keepsIncidents(destination.channelId)) return this.outbox.waitingFor(destination, throughId, 1);
    if (this.#recent.filter(({ key }) => key === keyOf(destination)).length >= MESSAGES_A_MINUTE) return [];
    const waiting = this.outbox.waitingFor(destination, throughId, MAX_IN_DIGEST);
    return waiting.length >= DIGEST_FROM ? waiting : waiting.slice(0, 1);
  }
}
