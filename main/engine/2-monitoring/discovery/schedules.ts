import type { ScanSchedule, ScanScheduleDraft } from '#shared/api/discovery.ts';
import { SECOND } from '#shared/duration.ts';
import { invalid, notFound } from '#shared/errors.ts';
import { TargetSet } from '#shared/targets.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Scans } from './scans.ts';

type Row = Omit<ScanSchedule, 'targets' | 'exclusions' | 'muteClients'> & {
  targets: string;
  exclusions: string;
  muteClients: number;
};

/** A run that is over two periods away was planned by a clock that was ahead. */
function isDue({ nextRunAt, everyMs }: ScanSchedule): boolean {
  if (nextRunAt === null || everyMs === null) return false;
  return nextRunAt <= Date.now() || nextRunAt > Date.now() + 2 * everyMs;
}

/** Saved ranges, scanned again when they are due. */
export class ScanSchedules {
  readonly #running = new Set<number>();

  constructor(
    private readonly runtime: Runtime,
    private readonly scans: Scans,
  ) {
    runtime.every(2 * SECOND, runtime.log.topic('discovery'), () => this.#startDue());
  }

  list(): ScanSchedule[] {
    const sql = `SELECT id, targets, exclusions, location, every_ms AS everyMs, last_run_at AS lastRunAt,
                        coalesce(last_run_at, saved_at) + every_ms AS nextRunAt, mute_clients AS muteClients
                 FROM scan_schedules ORDER BY id`;
    return this.runtime.database.all<Row>(sql).map((row) => ({
      ...row,
      targets: JSON.parse(row.targets) as string[],
      exclusions: JSON.parse(row.exclusions) as string[],
      muteClients: row.muteClients === 1,
    }));
  }

  save({ id, targets, exclusions, location, everyMs, muteClients }: ScanScheduleDraft): ScanSchedule {
    if (new TargetSet(targets, exclusions).size === 0) throw invalid('The exclusions leave nothing to scan.');
    const { database } = this.runtime;
    const values = [
      JSON.stringify(targets),
      JSON.stringify(exclusions),
      location,
      everyMs,
      Date.now(),
      Number(muteClients),
    ];
    if (id)
      database.run(
        `UPDATE scan_schedules SET targets = ?, exclusions = ?, location = ?, every_ms = ?, saved_at = ?, mute_clients = ?
         WHERE id = ?`,
        ...values,
        id,
      );
    else
      id = database.insert(
        `INSERT INTO scan_schedules (targets, exclusions, location, every_ms, saved_at, mute_clients)
         VALUES (?, ?, ?, ?, ?, ?)`,
        ...values,
      );
    this.#announce();
    return this.#get(id);
  }

  delete(id: number): undefined {
    this.runtime.database.run('DELETE FROM scan_schedules WHERE id = ?', this.#get(id).id);
    this.#announce();
  }

  #get(id: number): ScanSchedule {
    const schedule = this.list().find((candidate) => candidate.id === id);
    if (!schedule) throw notFound(`There is no saved range ${id}.`);
    return schedule;
  }

  #startDue(): void {
    if (this.runtime.settings.current.pollingPaused) return;
    for (const { id, targets, exclusions, location, muteClients } of this.list().filter(isDue)) {
      if (this.#running.has(id)) continue;
      const scan = this.scans.start({ targets, exclusions, location, muteClients, communities: [] });
      this.#running.add(id);
      void scan.ended.then(() => this.#running.delete(id));
      this.runtime.database.run('UPDATE scan_schedules SET last_run_at = ? WHERE id = ?', Date.now(), id);
      this.#announce();
    }
  }

  #announce(): void {
    this.runtime.database.afterCommit(() => this.runtime.push('discovery.schedulesChanged', {}));
  }
}
