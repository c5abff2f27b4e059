import path from 'node:path';
import type { Damage } from '#shared/api/backups.ts';
import { SECOND } from '#shared/duration.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { dismissDamageReports, readDamageReports } from '../../runtime/storage/damage-reports.ts';

/** Each repair is a problem of its own, until the user has seen its report. */
export class DamageNotices {
  #reports: Damage[] = [];

  constructor(private readonly runtime: Runtime) {
    this.list();
    // Workers repair their own files, and write the reports.
    runtime.every(SECOND, runtime.log.topic('backups'), () => this.list());
    runtime.health.watchAll(() =>
      this.#reports.map(({ file, time, summary, setAsideIn }) => ({
        name: `damage-${path.basename(file, '.db')}/${time}`,
        severity: file === 'nightjar.db' ? 'critical' : 'major',
        message: `${summary} The damaged file is kept in ${setAsideIn}. Check the disk, then dismiss this in Settings → Backups.`,
      })),
    );
  }

  /** Newest first. */
  list(): Damage[] {
    const known = this.#reports.length;
    this.#reports = readDamageReports(this.runtime.options.dataFolder);
    if (this.#reports.length !== known) this.runtime.push('backups.changed', {});
    return this.#reports;
  }

  dismiss(): undefined {
    dismissDamageReports(this.runtime.options.dataFolder);
    this.list();
  }
}
