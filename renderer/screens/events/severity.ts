import { alarmSeverities } from '#shared/alarms/alarm.ts';
import { severities, severityName, type Severity } from '#shared/events/severity.ts';
import type { Tone } from '#renderer/components/types.ts';

export const severityTones: Record<Severity, Tone> = {
  indeterminate: 'unknown',
  cleared: 'up',
  normal: 'up',
  warning: 'warning',
  minor: 'warning',
  major: 'down',
  critical: 'down',
};

const choiceOf = <Level extends Severity>(value: Level) => ({ value, label: severityName(value) });

export const severityChoices = severities.map(choiceOf);
export const alarmSeverityChoices = alarmSeverities.map(choiceOf);

export const andUp = (severity: Severity) => `${severityName(severity)} and up`;

/** For choosing the least severity that counts. */
export const severityFloors = alarmSeverities.map((value) => ({ value, label: andUp(value) }));
