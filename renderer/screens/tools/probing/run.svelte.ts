import type { NodeSummary } from '#shared/api/inventory.ts';
import { messageOf } from '#shared/errors.ts';
import { MAX_PAGE_ROWS } from '#shared/limits.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { findNodes } from '#renderer/state/nodes.svelte.ts';

/** Reports are drawn together, so that a quick pace costs no more than a slow one. */
const DRAW_DELAY_MS = 100;

/** A ping or a trace. It outlives its screen, so that one can look at a node or a reply and come back to it. */
export abstract class ProbeRun {
  /** As typed: an address, a name, or a node's label. */
  host = $state('');
  location = $state(LOCAL);
  intervalMs = $state<number | null>(1000);
  payloadBytes = $state<number | null>(56);
  dscp = $state<number | null>(0);

  running = $state(false);
  error = $state<string | null>(null);
  /** Known once the run has started. */
  target = $state.raw<{ address: string; location: string; limits: string[]; intervalMs: number } | null>(null);
  /** Asks the form to put the cursor in its host field. */
  wantsFocus = $state(false);
  #controller: AbortController | undefined;
  #drawIsDue = false;
  #namesakes = $state.raw<NodeSummary[]>([]);
  #lookUp: Promise<void> | undefined;

  /** Forgets the last run, and makes the call. */
  protected abstract call(signal: AbortSignal): Promise<unknown>;
  /** Publishes what has been reported. */
  protected abstract draw(): void;

  /** The host as the engine takes it. */
  get destination(): string {
    const isNamed = ({ label, location }: NodeSummary) => label === this.host.trim() && location === this.location;
    return this.#namesakes.find(isNamed)?.addresses[0] ?? this.host;
  }

  /** Takes the host as it is typed. A node's label brings its location along. */
  type(host: string): void {
    this.host = host;
    this.#lookUp = this.#findNamesakes().then(() => {
      const locations = this.#namesakes.map(({ location }) => location);
      if (this.host === host && !locations.includes(this.location)) this.location = locations[0] ?? this.location;
    });
  }

  async #findNamesakes(): Promise<void> {
    const label = this.host.trim();
    // Without an answer it counts as a name or an address, and the run says what is wrong.
    const found = await findNodes({ label }, MAX_PAGE_ROWS).catch(() => []);
    if (label === this.host.trim()) this.#namesakes = found.filter((node) => node.label === label);
  }

  protected get request() {
    const { destination: host, location, intervalMs, payloadBytes, dscp } = this;
    return {
      host,
      location,
      intervalMs: intervalMs ?? undefined,
      payloadBytes: payloadBytes ?? undefined,
      dscp: dscp ?? undefined,
    };
  }

  async start(): Promise<void> {
    this.stop();
    const { signal } = (this.#controller = new AbortController());
    [this.running, this.error, this.target] = [true, null, null];
    try {
      await Promise.all([this.#lookUp, this.#findNamesakes()]);
      signal.throwIfAborted();
      const calling = this.call(signal);
      this.draw();
      await calling;
    } catch (error) {
      if (!signal.aborted) this.error = messageOf(error);
    }
    if (!signal.aborted) this.running = false;
  }

  startAt(host: string, location: string): void {
    [this.host, this.location] = [host, location];
    void this.start();
  }

  stop(): void {
    this.#controller?.abort();
    this.running = false;
  }

  protected started({ address, limits }: { address: string; limits: string[] }): void {
    this.target = { address, location: this.location, limits, intervalMs: this.intervalMs ?? 1000 };
  }

  protected drawSoon(): void {
    if (this.#drawIsDue) return;
    this.#drawIsDue = true;
    setTimeout(() => {
      this.#drawIsDue = false;
      this.draw();
    }, DRAW_DELAY_MS);
  }
}
