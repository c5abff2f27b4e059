import events from './events/001-events.ts';
import series from './history/001-series.ts';

/**
 * The migrations of each bulk file, append only. A backup holds the tables of all files together, so no two may share
 * a name.
 */
export const bulkMigrations = {
  history: [series],
  events: [events],
} as const satisfies Record<string, readonly string[]>;

export type BulkName = keyof typeof bulkMigrations;

export const bulkNames = Object.keys(bulkMigrations) as BulkName[];
