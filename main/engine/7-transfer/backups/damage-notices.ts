import path from 'node:path';
import type { Damage } from '#shared/api/backups.ts';
import { SECOND } from '#shared/duration.ts';
import { databaseFile, databaseNames } from '../../runtime/database-files.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { dismissDamageReports, readDamageReports } from '../../runtime/storage/damage-reports.ts';

/** Each repaired file is a problem, until the user has seen its report. */
export class DamageNotices {
  #reports: Damage[] = [];

  constructor(private readonly runtime: Runtime) {
    this.list();
    // Workers repair their own files, and write the reports.
    runtime.every(SECOND, runtime.log.topic('backups'), () => this.list());
    for (const name of databaseNames) {
      const fileName = path.basename(databaseFile('', name));
      runtime.health.watch({
        name: `damage-${name}`,
        severity: name === 'nightjar' ? 'critical' : 'major',
        problem: () => {
          const report = this.#reports.find(({ file }) => file === fileName);
          if (!report) return null;
          return `${report.summary} The damaged file is kept in ${report.setAsideIn}. Check the disk, then dismiss this in Settings → Backups.`;
        },
      });
    }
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
