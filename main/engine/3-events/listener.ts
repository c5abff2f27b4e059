import { hostAndPort } from '#shared/address.ts';
import type { ListenerStatus } from '#shared/api/events.ts';
import { MINUTE } from '#shared/duration.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import type { Logger } from '../runtime/log.ts';

const REMEMBERED_SENDERS = 100;
const LOGGED_REFUSALS_A_MINUTE = 10;
/** Added to a port that only the administrator may take: 162 becomes 10162, as is usual. */
const UNPRIVILEGED_OFFSET = 10_000;

export interface ListenAddress {
  host: string;
  port: number;
}

interface Server {
  address: { address: string; port: number };
  close(): Promise<void>;
}

function explain(error: unknown, { host, port }: ListenAddress): Pick<ListenerStatus, 'problem' | 'suggestedPort'> {
  const suggestedPort = port < 1024 ? port + UNPRIVILEGED_OFFSET : port < 65_535 ? port + 1 : port - 1;
  const advice = `Use port ${suggestedPort} instead, and have the senders use it too.`;
  switch (codeOf(error)) {
    case 'EACCES':
    case 'EPERM':
      return { problem: `This user is not permitted to listen on port ${port}. ${advice}`, suggestedPort };
    case 'EADDRINUSE':
      return { problem: `Another program is listening on port ${port}. ${advice}`, suggestedPort };
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
      return { problem: `${host} is not an address of this computer.`, suggestedPort: null };
    default:
      return { problem: `Listening on ${hostAndPort(host, port)} failed: ${messageOf(error)}.`, suggestedPort: null };
  }
}

/** Keeps a server open where the settings want it, and counts what comes of it. */
export class Listener<Opened extends Server> {
  server: Opened | undefined;
  readonly counts = { accepted: 0, refused: 0, dropped: 0 };
  #place: ListenAddress | null = null;
  #failure: ReturnType<typeof explain> | undefined;
  #moving = Promise.resolve();
  readonly #refusals = new Map<string, ListenerStatus['refusals'][number]>();
  #logged = { since: 0, count: 0 };

  constructor(
    /** In the plural: `traps`. */
    private readonly what: string,
    private readonly log: Logger,
    private readonly open: (place: ListenAddress) => Promise<Opened>,
  ) {}

  get problem(): string | null {
    return this.#failure ? `Nightjar is not receiving ${this.what}. ${this.#failure.problem}` : null;
  }

  /** Null closes it. It never rejects: a failure is in the status. */
  moveTo(place: ListenAddress | null): Promise<void> {
    return (this.#moving = this.#moving.then(() => this.#move(place)));
  }

  /** Tries again where it could not start, as when an address came late or a port has been freed. */
  async retry(): Promise<void> {
    await this.#moving;
    if (this.#failure) await this.moveTo(this.#place);
  }

  refuse(sender: string, reason: string): void {
    this.counts.refused++;
    const time = Date.now();
    const earlier = this.#refusals.get(sender);
    this.#refusals.delete(sender);
    this.#refusals.set(sender, { sender, count: (earlier?.count ?? 0) + 1, reason, time });
    const [oldest = ''] = this.#refusals.keys();
    if (this.#refusals.size > REMEMBERED_SENDERS) this.#refusals.delete(oldest);

    if (time - this.#logged.since > MINUTE) this.#logged = { since: time, count: 0 };
    if (earlier?.reason !== reason && this.#logged.count++ < LOGGED_REFUSALS_A_MINUTE) {
      this.log.warning(`Refused ${this.what} from ${sender}. ${reason}`);
    }
  }

  async status(): Promise<Omit<ListenerStatus, 'fromFlag'>> {
    await this.#moving;
    const address = this.server?.address;
    return {
      listening: address ? { host: address.address, port: address.port } : null,
      ...(this.#failure ?? { problem: null, suggestedPort: null }),
      ...this.counts,
      refusals: [...this.#refusals.values()].reverse(),
    };
  }

  async #move(place: ListenAddress | null): Promise<void> {
    if (this.server && place?.host === this.#place?.host && place?.port === this.#place?.port) return;
    const known = this.problem;
    await this.server?.close();
    [this.server, this.#failure, this.#place] = [undefined, undefined, place];
    if (!place) return;
    try {
      this.server = await this.open(place);
      this.log.info(`Listening for ${this.what} on ${hostAndPort(place.host, this.server.address.port)}.`);
    } catch (error) {
      this.#failure = explain(error, place);
      if (this.problem && this.problem !== known) this.log.warning(this.problem);
    }
  }
}
