import type { EventName } from '#shared/api/contract.ts';
import { Emitter } from '#shared/emitter.ts';
import type { Notice, Unsubscribe } from '#shared/transport/connection.ts';

/** What the engine pushes, and whether any client would take it. */
export class Notices extends Emitter<Notice> {
  readonly #clients = new Set<{ without: readonly string[] }>();

  listen(listener: (notice: Notice) => void, without: readonly string[] = []): Unsubscribe {
    const client = { without };
    const stop = this.on((notice) => without.includes(notice.event) || listener(notice));
    this.#clients.add(client);
    return () => {
      this.#clients.delete(client);
      stop();
    };
  }

  isWanted(event: EventName): boolean {
    for (const { without } of this.#clients) if (!without.includes(event)) return true;
    return false;
  }
}
