// What a repair must know of the tables. Unlike a migration, this changes with them.

/** SQLite does not notice damage within a value. In the columns of these names, which hold JSON, it shows. */
export const JSON_COLUMNS = new Set([
  ...['config', 'definition', 'details', 'detected_services', 'document', 'exclusions', 'facts', 'notice'],
  ...['corrections', 'detected'],
  ...['policy_ids', 'schedule', 'settings', 'shape', 'system', 'tags', 'targets', 'value'],
]);

/**
 * Which of a backup's rows may stand in for lost ones; all, where a table is not named. What was under way at the time
 * of the backup is no longer so, and samples have since moved to other blocks.
 */
export const STILL_TRUE: Record<string, string | null> = {
  outages: 'ended_at NOT NULL',
  gaps: 'ended_at NOT NULL',
  alarms: 'cleared_at NOT NULL',
  pages: "state <> 'waiting'",
  escalations: null,
  held_problems: null,
  parcels: null,
  series_blocks: null,
  series_journal: null,
};

/** A node that is still known by its addresses or services stays monitored, though its own row is lost. */
export const KEEP_MONITORED = `
  INSERT OR IGNORE INTO ip_interfaces (node_id, address, managed) SELECT node_id, address, 1 FROM services;
  INSERT OR IGNORE INTO nodes (id, created_at) SELECT node_id, unixepoch() * 1000 FROM ip_interfaces;
  DELETE FROM nodes WHERE id NOT IN (SELECT node_id FROM ip_interfaces)`;
