import { capitalised } from '../text.ts';

/** From the least to the most severe, as OpenNMS numbers them from 1. */
export const severities = ['indeterminate', 'cleared', 'normal', 'warning', 'minor', 'major', 'critical'] as const;

export type Severity = (typeof severities)[number];

/** 1 for indeterminate to 7 for critical. */
export const severityRank = (severity: Severity) => severities.indexOf(severity) + 1;

export const severityName = (severity: Severity) => capitalised(severity);

export const worseSeverity = (a: Severity, b: Severity) => (severityRank(b) > severityRank(a) ? b : a);

/** Reads a name in any letter case, or a rank. */
export function parseSeverity(text: string): Severity | undefined {
  const wanted = text.trim().toLowerCase();
  return severities.find((severity, index) => wanted === severity || wanted === String(index + 1));
}
