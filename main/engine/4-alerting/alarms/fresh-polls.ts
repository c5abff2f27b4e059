import type { WantedPoll } from '#shared/alarms/outages.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Context } from '../../runtime/context.ts';

interface Parts {
  context: Context;
  inventory: Pick<Inventory, 'services'>;
  polling: Pick<Polling, 'poller' | 'board'>;
}

/** Polls a service out of turn, once for however many nodes need to know how it is. */
export class FreshPolls {
  /** The nodes that wait for each service's poll. */
  readonly #waiting = new Map<number, Set<number>>();
  /** When each service's last such poll began, and what the board had after it. */
  readonly #ended = new Map<number, { startedAt: number; left: number | null }>();

  constructor(
    private readonly parts: Parts,
    private readonly wake: (nodeId: number) => void,
  ) {}

  /** A poll that found nothing leaves no time on the board, yet asking again would not help. */
  polledAt(serviceId: number, onBoard: number | null): number | null {
    const ended = this.#ended.get(serviceId);
    return ended?.left === onBoard ? Math.max(ended.startedAt, onBoard ?? 0) : onBoard;
  }

  /** Starts those that are not under way. The asker is woken after each. */
  request({ serviceIds, since }: WantedPoll, asker: number): void {
    const { context } = this.parts;
    const idle = serviceIds.filter((id) => !this.#waiting.get(id)?.add(asker));
    for (const id of idle) this.#waiting.set(id, new Set([asker]));
    // The clock may have been set back since `since`.
    if (idle.length > 0) context.guard(() => this.#poll(idle, Math.max(since, context.now())));
  }

  forget(serviceId: number): void {
    this.#ended.delete(serviceId);
  }

  #poll(serviceIds: number[], startedAt: number): Promise<void> {
    const { inventory, polling } = this.parts;
    const services = serviceIds.flatMap((id) => inventory.services.get(id) ?? []);
    return polling.poller.pollNow(services, 'confirm').finally(() => {
      for (const id of serviceIds) {
        if (inventory.services.has(id)) this.#ended.set(id, { startedAt, left: polling.board.of(id).polledAt });
        this.#waiting.get(id)?.forEach(this.wake);
        this.#waiting.delete(id);
      }
    });
  }
}
