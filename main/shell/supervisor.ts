import { MINUTE, SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { cancelled, unavailable } from '#shared/errors.ts';
import type { CallOptions, Connection, LinkState, Notice, Unsubscribe } from '#shared/transport/connection.ts';
import { PortConnection, type Port } from '#shared/transport/messages.ts';
import type { FromEngine, ToEngine } from './channels.ts';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30 * SECOND;
/** An engine that ran this long was healthy, so its end starts the back-off afresh. */
const HEALTHY_AFTER_MS = MINUTE;
const STOP_WITHIN_MS = 10 * SECOND;
const STOPPED = 'The engine has been stopped.';

export interface EngineProcess extends Port<ToEngine, FromEngine> {
  /** Settles with the exit status. */
  exited: Promise<number>;
  kill(): void;
}

type State = { name: 'starting' } | { name: 'ready'; connection: Connection } | { name: 'out'; reason: string };

/** One lasting connection to an engine whose process may come and go. */
export class Supervisor implements Connection {
  readonly #notices = new Emitter<Notice>();
  readonly #stateChanged = new Emitter();
  #state: State = { name: 'starting' };
  #link: LinkState | undefined;
  #process: EngineProcess | undefined;
  #restart: NodeJS.Timeout | undefined;
  #pauseMs = FIRST_PAUSE_MS;
  #isStopping = false;

  constructor(private readonly spawn: () => EngineProcess) {}

  /** The latest `link` notice, for a listener that comes late. There is none until the first start has an outcome. */
  get link(): LinkState | undefined {
    return this.#link;
  }

  /** Does nothing if the engine has been started before. */
  start(): void {
    if (!this.#process && !this.#isStopping) void this.#run();
  }

  /** Waits for an engine that is starting; fails at once, with the reason, for one that could not start. */
  async call(name: string, input: unknown, options: CallOptions = {}): Promise<unknown> {
    while (this.#state.name === 'starting') await this.#nextState(options.signal);
    if (this.#state.name === 'out') throw unavailable(this.#state.reason);
    return this.#state.connection.call(name, input, options);
  }

  listen(listener: (notice: Notice) => void): Unsubscribe {
    return this.#notices.on(listener);
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    clearTimeout(this.#restart);
    this.#enter({ name: 'out', reason: STOPPED });
    if (this.#process) await dismiss(this.#process);
  }

  async #run(): Promise<void> {
    const startedAt = Date.now();
    const child = (this.#process = this.spawn());
    const connection = this.#connect(child);
    let reasonGiven: string | undefined;
    child.receive((message) => {
      if (!('lifecycle' in message) || this.#isStopping) return;
      if (message.lifecycle === 'ready') return this.#enter({ name: 'ready', connection }, { state: 'connected' });
      if (message.lifecycle === 'preparing')
        return this.#enter({ name: 'starting' }, { state: 'lost', reason: message.reason, isPreparing: true });
      reasonGiven = message.reason;
      void dismiss(child);
    });

    const status = await child.exited;
    if (this.#isStopping) return connection.abandon(STOPPED);
    const hadStarted = this.#state.name === 'ready';
    const reason = reasonGiven ?? unexpectedEnd(hadStarted, status);
    connection.abandon(reason);
    this.#enter(hadStarted ? { name: 'starting' } : { name: 'out', reason }, { state: 'lost', reason });

    if (hadStarted && Date.now() - startedAt >= HEALTHY_AFTER_MS) this.#pauseMs = FIRST_PAUSE_MS;
    this.#restart = setTimeout(() => void this.#run(), this.#pauseMs);
    this.#pauseMs = Math.min(this.#pauseMs * 2, LONGEST_PAUSE_MS);
  }

  #connect(child: EngineProcess): PortConnection {
    const connection = new PortConnection({
      send: (request) => child.send(request),
      receive: (listener) => child.receive((message) => 'lifecycle' in message || listener(message)),
    });
    connection.listen((notice) => {
      // The engine also starts again within its process, for a restore or after damage.
      if (notice.event === 'link') this.#link = notice.payload;
      this.#notices.emit(notice);
    });
    return connection;
  }

  #enter(state: State, link?: LinkState): void {
    this.#state = state;
    this.#stateChanged.emit();
    if (link) this.#notices.emit({ event: 'link', payload: (this.#link = link) });
  }

  #nextState(signal: AbortSignal | undefined): Promise<void> {
    if (signal?.aborted) return Promise.reject(cancelled());
    return new Promise((resolve) => {
      const wake = () => {
        stopWaiting();
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const stopWaiting = this.#stateChanged.on(wake);
      signal?.addEventListener('abort', wake);
    });
  }
}

function unexpectedEnd(hadStarted: boolean, status: number): string {
  const when = hadStarted ? 'unexpectedly' : 'while it was starting';
  return `The engine stopped ${when} (exit status ${status}). Nightjar is starting it again.`;
}

/** Asks a process to end, and kills it if it does not. */
async function dismiss(child: EngineProcess): Promise<void> {
  const deadline = setTimeout(() => child.kill(), STOP_WITHIN_MS);
  child.send({ stop: true });
  await child.exited;
  clearTimeout(deadline);
}
