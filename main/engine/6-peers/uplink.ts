import type { PeersStatus } from '#shared/api/peers.ts';
import { Emitter } from '#shared/emitter.ts';
import { messageOf, unavailable } from '#shared/errors.ts';
import { LinkedAbort } from '../runtime/linked-abort.ts';
import type { Hub } from './hub/hub.ts';
import type { HubParts } from './hub/parts.ts';

/** The engine's connection to NATS. The client's code is loaded only once there is a server to connect to. */
export class Uplink {
  readonly changed = new Emitter();
  readonly connected = new Emitter();
  readonly counts: PeersStatus['intake'] = { stored: 0, superseded: 0, refusedMessages: 0 };
  /** Why a server that is set up cannot be used. */
  problem: string | null = null;
  #hub: Hub | undefined;
  #current: { stopper: LinkedAbort; ended: Promise<void> } | undefined;

  constructor(private readonly parts: Omit<HubParts, 'counts'>) {
    parts.runtime.onStop(() => this.#current?.ended);
  }

  get isSetUp(): boolean {
    return this.parts.settings.server !== null;
  }

  get isConnected(): boolean {
    return this.#hub !== undefined;
  }

  get isCutOff(): boolean {
    return this.isSetUp && !this.isConnected;
  }

  get isCaughtUp(): boolean {
    return this.#hub?.intake.isCaughtUp ?? false;
  }

  hubFor(location: string): Hub {
    if (this.#hub) return this.#hub;
    const why = this.isSetUp ? 'Nightjar is not connected to NATS.' : 'Set up NATS in Settings, under Remote pollers.';
    throw unavailable(`${location} cannot be reached. ${this.problem ?? why}`);
  }

  /** Connects as the settings now say, and resolves once the first try has an outcome. */
  restart(): Promise<void> {
    const earlier = this.#current;
    earlier?.stopper.abort();
    const stopper = new LinkedAbort(this.parts.runtime.stopping);
    return new Promise((tried) => {
      const ended = Promise.resolve(earlier?.ended)
        .then(() => this.#run(stopper.signal, tried))
        .catch((error: unknown) => this.#tell(undefined, messageOf(error)))
        .finally(() => (stopper.release(), tried()));
      this.#current = { stopper, ended };
    });
  }

  async #run(signal: AbortSignal, tried: () => void): Promise<void> {
    const { runtime, settings } = this.parts;
    this.#tell(undefined, null);
    const access = runtime.options.oneOff ? null : settings.access();
    if (!access) return;
    const [{ stayConnected }, { Hub }] = await Promise.all([
      import('#protocols/nats/connection.ts'),
      import('./hub/hub.ts'),
    ]);
    await stayConnected(access, {
      name: 'nightjar engine',
      signal,
      session: (connection, ended) => {
        const hub = new Hub({ ...this.parts, counts: this.counts }, connection, ended);
        return hub.run(() => (this.#tell(hub, null), tried()));
      },
      onProblem: (problem) => (this.#tell(undefined, problem), tried()),
    });
  }

  #tell(hub: Hub | undefined, problem: string | null): void {
    const log = this.parts.runtime.log.topic('peers');
    if (hub) log.info('Connected to NATS.');
    else if (problem && problem !== this.problem) log.warning(problem);
    [this.#hub, this.problem] = [hub, problem];
    if (hub) this.connected.emit();
    this.changed.emit();
  }
}
