import { severityName } from '../events/severity.ts';
import type { Alarm } from './alarm.ts';

/** The few words that say where an alarm stands. */
export function stateOf({ clearedAt, acknowledgedAt, acknowledgedBy, flapping }: Alarm): string {
  if (clearedAt !== null) return 'Cleared';
  if (acknowledgedAt !== null) return acknowledgedBy ? `Acknowledged by ${acknowledgedBy}` : 'Acknowledged';
  return flapping ? 'Flapping' : 'Open';
}

/** The columns of a list of alarms, as the engine filters and exports them and as the window copies them. */
export const alarmColumns = {
  severity: { title: 'Severity', value: (alarm: Alarm) => severityName(alarm.severity) },
  node: { title: 'Node', value: (alarm: Alarm) => alarm.node },
  alarm: { title: 'Alarm', value: (alarm: Alarm) => alarm.message },
  state: { title: 'State', value: stateOf },
  count: { title: 'Count', value: (alarm: Alarm) => alarm.count },
  raised: { title: 'Raised', value: (alarm: Alarm) => new Date(alarm.raisedAt).toISOString() },
};

export type AlarmColumnName = keyof typeof alarmColumns;
export const alarmColumnNames = Object.keys(alarmColumns) as [AlarmColumnName, ...AlarmColumnName[]];

export const alarmCells = (alarm: Alarm) => Object.values(alarmColumns).map(({ value }) => value(alarm));
