import { untrack } from 'svelte';
import type { AlarmRow } from '#shared/alarms/alarm.ts';
import type { Payload } from '#shared/api/contract.ts';
import { severityRank } from '#shared/events/severity.ts';
import { appWide, listen } from '#renderer/state/engine.svelte.ts';
import { Query, type Loadable } from '#renderer/state/query.svelte.ts';

type Delta = Payload<'alarms.changed'>;

export const summary = appWide(() => new Query('alarms.summary', undefined, { refreshOn: ['alarms.changed'] }));

export const maintenanceQuery = () => new Query('maintenance.list', undefined, { refreshOn: ['maintenance.changed'] });

/** What nobody has taken comes first, then the worst, then the newest. */
const byUrgency = (a: AlarmRow, b: AlarmRow) =>
  Number(a.acknowledgedAt !== null) - Number(b.acknowledgedAt !== null) ||
  severityRank(b.severity) - severityRank(a.severity) ||
  b.id - a.id;

function applied(rows: AlarmRow[], { open, others }: Delta): AlarmRow[] {
  const replaced = new Set([...others, ...open.map(({ id }) => id)]);
  return [...rows.filter(({ id }) => !replaced.has(id)), ...open];
}

/** The open alarms, one for each root cause: loaded once, and then kept current from the engine's changes. */
export class OpenAlarms implements Loadable<AlarmRow[]> {
  readonly #query = new Query('alarms.list');
  #rows = $state.raw<AlarmRow[]>();
  /** Changes that came during a load, which its answer may or may not hold. */
  #meanwhile: Delta[] = [];
  readonly value = $derived(this.#rows?.toSorted(byUrgency));

  constructor() {
    listen('alarms.changed', (delta) => {
      if (this.#query.loading) this.#meanwhile.push(delta);
      this.#rows &&= applied(this.#rows, delta);
    });
    $effect(() => {
      const loaded = this.#query.value;
      if (loaded) untrack(() => (this.#rows = this.#meanwhile.splice(0).reduce(applied, loaded)));
    });
  }

  get error(): string | null {
    return this.#query.error;
  }

  reload(): void {
    this.#query.reload();
  }
}
