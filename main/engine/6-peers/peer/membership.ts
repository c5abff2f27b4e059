import { Emitter } from '#shared/emitter.ts';
import type { Beat } from '#shared/peers/reports.ts';
import { MISSED_BEATS, ownerOf } from '#shared/peers/sharing.ts';

/**
 * The peers of this location that take a share. Another's silence is counted in this peer's own heartbeats as they come
 * back from NATS, so a peer that is itself cut off keeps its share and takes nobody else's.
 */
export class Membership {
  readonly changed = new Emitter();
  /** How many heartbeats each of the others has missed. */
  readonly #missed = new Map<string, number>();
  #members: string[];

  constructor(
    private readonly ownId: string,
    others: readonly string[] = [],
  ) {
    for (const id of others) this.#missed.set(id, 0);
    this.#members = [ownId, ...others];
  }

  get others(): string[] {
    return [...this.#missed.keys()];
  }

  owns(nodeId: number): boolean {
    return ownerOf(nodeId, this.#members) === this.ownId;
  }

  /** Says whether the peer is a newcomer. */
  hear(peerId: string, state: Beat['state']): boolean {
    const isNew = !this.#missed.has(peerId) && state === 'polling';
    if (state === 'polling') this.#missed.set(peerId, 0);
    else this.#missed.delete(peerId);
    this.#review();
    return isNew;
  }

  hearOwnBeat(): void {
    for (const [id, missed] of this.#missed) {
      if (missed >= MISSED_BEATS) this.#missed.delete(id);
      else this.#missed.set(id, missed + 1);
    }
    this.#review();
  }

  #review(): void {
    if (this.#missed.size === this.#members.length - 1) return;
    this.#members = [this.ownId, ...this.others];
    this.changed.emit();
  }
}
