import type { TraceReport } from '#shared/api/tools.ts';
import { Path, type Hop, type RouteChange } from '#shared/path/path.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { ProbeRun } from './run.svelte.ts';

class TraceRun extends ProbeRun {
  maxHops = $state<number | null>(30);

  hops = $state.raw<Hop[]>([]);
  /** The latest first. */
  changes = $state.raw<RouteChange[]>([]);
  /** Why probes are not leaving this computer at the moment. */
  unsent = $state<string | null>(null);
  #path = new Path();

  protected call(signal: AbortSignal) {
    [this.#path, this.unsent] = [new Path(), null];
    const request = { ...this.request, maxHops: this.maxHops ?? undefined };
    return engine.call('tools.trace', request, { signal, onProgress: (report) => signal.aborted || this.#add(report) });
  }

  #add(report: TraceReport): void {
    if (report.kind === 'started') return this.started(report);
    if (report.kind !== 'hostname') this.unsent = report.kind === 'unsent' ? report.reason : null;
    this.#path.add(report);
    this.drawSoon();
  }

  protected draw(): void {
    [this.hops, this.changes] = [this.#path.hops(), [...this.#path.changes].reverse()];
  }
}

export const traceRun = new TraceRun();
