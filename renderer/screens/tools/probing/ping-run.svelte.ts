import type { Echo, PingReport } from '#shared/api/tools.ts';
import { Tally, type Sample } from '#shared/path/tally.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { ProbeRun } from './run.svelte.ts';

const ECHOES_KEPT = 500;

class PingRun extends ProbeRun {
  ttl = $state<number | null>(64);
  dontFragment = $state(false);
  recordRoute = $state(false);

  figures = $state.raw(new Tally().figures());
  samples = $state.raw<Sample[]>([]);
  /** The latest first. */
  echoes = $state.raw<Echo[]>([]);
  #tally = new Tally();
  #echoes: Echo[] = [];

  protected call(signal: AbortSignal) {
    [this.#tally, this.#echoes] = [new Tally(), []];
    const { ttl, dontFragment, recordRoute } = this;
    const request = { ...this.request, ttl: ttl ?? undefined, dontFragment, recordRoute };
    return engine.call('tools.ping', request, { signal, onProgress: (report) => signal.aborted || this.#add(report) });
  }

  #add(report: PingReport): void {
    if (report.kind === 'started') return this.started(report);
    if (report.outcome !== 'unsent') this.#tally.add({ sentAt: report.sentAt, rttMs: report.rttMs });
    this.#echoes.push(report);
    this.drawSoon();
  }

  protected draw(): void {
    this.#echoes = this.#echoes.sort((a, b) => b.sequence - a.sequence).slice(0, ECHOES_KEPT);
    [this.figures, this.samples, this.echoes] = [this.#tally.figures(), [...this.#tally.samples], [...this.#echoes]];
  }
}

export const pingRun = new PingRun();
