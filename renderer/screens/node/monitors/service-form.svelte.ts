import type { ProbeResult } from '#shared/monitors/result.ts';
import { entryFor } from '#renderer/registry/monitor-kinds.ts';
import { Task } from '#renderer/state/task.svelte.ts';
import type { ServiceSettings } from './form-context.ts';

/** A service's settings while they are edited, for a node or for a template. */
export class ServiceForm {
  name = $state('');
  config = $state(entryFor('http').initial());
  intervalMs = $state<number | null>(null);
  timeoutMs = $state(3000);
  retries = $state(1);

  readonly test = new Task<ProbeResult>();
  readonly entry = $derived(entryFor(this.config.kind));
  readonly draft: ServiceSettings = $derived({
    name: this.name.trim() || this.entry.nameOf(this.config),
    config: this.config,
    intervalMs: this.intervalMs ?? undefined,
    timeoutMs: this.timeoutMs,
    retries: this.retries,
  });

  constructor(settings: Partial<ServiceSettings> = {}) {
    this.take(settings);
  }

  /** What is left out stays as it is. */
  take({ name, config, intervalMs, timeoutMs, retries }: Partial<ServiceSettings>): void {
    this.name ||= name ?? '';
    this.config = config ? $state.snapshot(config) : this.config;
    this.intervalMs = intervalMs ?? this.intervalMs;
    this.timeoutMs = timeoutMs ?? this.timeoutMs;
    this.retries = retries ?? this.retries;
  }
}
