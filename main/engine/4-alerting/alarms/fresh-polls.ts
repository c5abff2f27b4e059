import type { ServiceRecord } from '../../1-inventory/records.ts';
import type { Poller } from '../../2-monitoring/polling/poller.ts';

interface Poll {
  startedAt: number;
  /** The nodes that wait for it. Null once it has ended. */
  waiting: Set<number> | null;
}

/** Polls a node out of turn, once for however many nodes need to know how it is. */
export class FreshPolls {
  readonly #latest = new Map<number, Poll>();

  constructor(
    private readonly poller: Poller,
    private readonly wake: (nodeId: number) => void,
  ) {}

  /**
   * Whether a poll of a node that began at `since` or later has ended, whatever it found. If not, `stale` are polled,
   * unless a poll is under way, and `asker` is woken afterwards to ask again.
   */
  ensure(nodeId: number, stale: readonly ServiceRecord[], since: number, asker: number): boolean {
    if (stale.length === 0) return true;
    const latest = this.#latest.get(nodeId);
    if (latest?.waiting) latest.waiting.add(asker);
    else if (latest && latest.startedAt >= since && latest.startedAt <= Math.max(since, Date.now())) return true;
    // The clock may have been set back since `since`.
    else void this.#poll(nodeId, stale, { startedAt: Math.max(since, Date.now()), waiting: new Set([asker]) });
    return false;
  }

  forget(nodeId: number): void {
    this.#latest.delete(nodeId);
  }

  async #poll(nodeId: number, services: readonly ServiceRecord[], poll: Poll): Promise<void> {
    this.#latest.set(nodeId, poll);
    await this.poller.pollNow(services, 'confirm');
    poll.waiting?.forEach(this.wake);
    poll.waiting = null;
  }
}
