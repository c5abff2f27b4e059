import { z } from 'zod';
import { command, done, instant, nothing, query } from './define.ts';

export const backup = z.object({
  /** Its file's name in the backups folder. */
  name: z.string(),
  kind: z.enum(['automatic', 'manual', 'before-restore']),
  createdAt: instant,
  sizeBytes: z.number(),
});

/** A database that was damaged, and has been rebuilt. The damaged file was moved out of the way as it was. */
export const damage = z.object({
  time: instant,
  /** What showed the damage, mostly in SQLite's words. */
  reason: z.string(),
  setAsideIn: z.string(),
  /** The database's name, such as `events.db`. */
  file: z.string(),
  /** What was lost and what was done, in plain words. */
  summary: z.string(),
});

const byName = backup.pick({ name: true });

export const backupCalls = {
  'backups.list': query({
    summary: 'The backups, newest first, the damage that is yet to be dismissed, and why daily backups fail.',
    input: nothing,
    output: z.object({
      folder: z.string(),
      backups: z.array(backup),
      /** The newest of `damages`. */
      damage: damage.nullable(),
      damages: z.array(damage),
      problem: z.string().nullable(),
    }),
  }),
  'backups.create': command({
    summary: 'Copies all the data into one file, while the engine runs.',
    input: nothing,
    output: backup,
  }),
  'backups.restore': command({
    summary: 'Checks a backup and restarts the engine on it. The present data becomes a backup.',
    input: byName,
    output: done,
  }),
  'backups.delete': command({ summary: 'Deletes a backup.', input: byName, output: done }),
  'backups.dismissDamage': command({ summary: 'Ends the problem of repaired damage.', input: nothing, output: done }),
};

export const backupEvents = { 'backups.changed': nothing };

export type Backup = z.output<typeof backup>;
export type Damage = z.output<typeof damage>;
