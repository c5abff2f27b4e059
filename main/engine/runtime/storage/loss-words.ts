/** Says in plain words what a repair lost, and what it did about that. */
import type { Backup } from '#shared/api/backups.ts';

/** A table that is not here goes by its own name. */
const CONTENTS: Record<string, string> = {
  alarm_timeline: "alarms' timelines",
  channels: 'paging channels',
  escalations: 'escalations under way',
  facts: 'settings',
  gaps: 'times without measurements',
  import_leftovers: 'unfinished imports',
  ip_interfaces: 'addresses',
  maintenance_schedules: 'maintenance windows',
  maintenance_terms: 'maintenance windows',
  mib_bookmarks: 'MIB bookmarks',
  parcels: 'the latest events and samples',
  peer_serials: 'peers',
  people_groups: 'groups',
  ports: 'interfaces',
  requisition_nodes: 'links to requisitions',
  schedules: 'on-call schedules',
  series: 'whole charts',
  series_blocks: 'stretches of history',
  series_journal: 'the latest samples',
  service_secrets: "services' passwords",
  snmp_profiles: 'SNMP profiles',
  template_opt_outs: 'exceptions to templates',
};
const MOST_NAMED = 6;
/** These come first, since they are what a person must see to. */
const WEIGHTIEST = ['nodes', 'services', 'channels', 'paging_rules', 'paging_policies', 'facts'];

export const contentsOf = (table: string) => CONTENTS[table] ?? table.replaceAll('_', ' ');

function listOf(tables: readonly string[]): string {
  const ordered = [...WEIGHTIEST.filter((table) => tables.includes(table)), ...tables];
  const names = [...new Set(ordered.map(contentsOf))];
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), 'more'] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

export interface Outcome {
  file: string;
  /** The tables with rows that could not be read, and that nothing replaces. */
  lost: string[];
  /** Those whose unreadable rows were taken from the backup. */
  refilled: string[];
  backup: Backup | undefined;
  /** Whether a backup could have helped. */
  wantedBackup: boolean;
  isLogDamaged: boolean;
}

export function summaryOf({ file, lost, refilled, backup, wantedBackup, isLogDamaged }: Outcome): string {
  const sentences = [`${file} was damaged. Nightjar has rebuilt it from all that could be read, and goes on.`];
  if (backup && refilled.length > 0) {
    const time = `${new Date(backup.createdAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
    sentences.push(
      `Among the ${listOf(refilled)}, what could not be read was taken from the backup of ${time}, so later changes to it are lost.`,
    );
  }
  if (lost.length > 0) sentences.push(`Among the ${listOf(lost)}, what could not be read is lost.`);
  if (wantedBackup && !backup) sentences.push('There is no good backup to take it from.');
  if (isLogDamaged) sentences.push('Some of the last changes before Nightjar stopped may be missing.');
  if (sentences.length === 1) sentences.push('Nothing was lost.');
  return sentences.join(' ');
}
