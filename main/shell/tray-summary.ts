import { isDeepStrictEqual } from 'node:util';
import { alarmSeverities, type AlarmSummary } from '#shared/alarms/alarm.ts';
import { countOf } from '#shared/text.ts';
import type { Client, Unsubscribe } from '#shared/transport/connection.ts';
import { watchOnCall } from './on-call-lines.ts';

/** All that the tray shows of the user's own engine. */
export interface TraySummary {
  engine: 'not-started' | 'running' | 'lost';
  pollingPaused: boolean;
  /** Null while the engine cannot say. */
  alarms: AlarmSummary | null;
  /** A line for each schedule. */
  onCall: string[];
}

export function headline({ engine, pollingPaused }: TraySummary): string {
  if (engine === 'not-started') return 'Your network is not being polled yet';
  if (engine === 'lost') return 'Not polling: the engine is not running';
  return pollingPaused ? 'Polling is paused' : 'Polling your network';
}

export function alarmLine({ open, unacknowledged, worst }: AlarmSummary): string {
  if (open === 0) return 'No open alarms';
  const waiting = unacknowledged === 0 ? 'acknowledged' : `${unacknowledged} not acknowledged`;
  return `${countOf(open, 'open alarm')} (${open > 1 ? 'the worst is ' : ''}${worst}), ${waiting}`;
}

/** The severity that the icon is marked with. An alarm that is less than a warning has no mark. */
export const markOf = ({ alarms }: TraySummary) => alarmSeverities.find((severity) => severity === alarms?.worst);

/** Tells the summary now and at each change. */
export function watchSummary(client: Client, onChange: (summary: TraySummary) => void): Unsubscribe {
  let summary: TraySummary = { engine: 'not-started', pollingPaused: false, alarms: null, onCall: [] };
  const update = (change: Partial<TraySummary>) => onChange((summary = { ...summary, ...change }));

  async function load(): Promise<void> {
    const [{ pollingPaused }, alarms] = await Promise.all([client.call('settings.get'), client.call('alarms.summary')]);
    update({ engine: 'running', pollingPaused, alarms });
  }

  const markLost = () => update({ engine: 'lost', alarms: null });
  const stops = [
    client.onLink(({ state }) => (state === 'connected' ? void load().catch(markLost) : markLost())),
    client.on('settings.changed', ({ pollingPaused }) => update({ pollingPaused })),
    // Redrawing closes the tray's menu on some desktops, so an alarm that only repeats does not.
    client.on(
      'alarms.revised',
      ({ summary: alarms }) => isDeepStrictEqual(alarms, summary.alarms) || update({ alarms }),
    ),
    watchOnCall(client, (onCall) => isDeepStrictEqual(onCall, summary.onCall) || update({ onCall })),
  ];
  onChange(summary);
  return () => stops.forEach((stop) => stop());
}
