import { z } from 'zod';
import { id, instant } from '../api/define.ts';
import { severity } from '../events/event.ts';
import type { PartName } from '../figures/figure.ts';

/** A `health` alarm is of a device's part, an `event` one comes from an event, and an `engine` one is Nightjar's own. */
const alarmKinds = ['node', 'service', 'threshold', 'health', 'event', 'engine'] as const;

export const alarm = z.object({
  id,
  /** Problems with one key are one alarm for as long as it is open. */
  key: z.string(),
  kind: z.enum(alarmKinds),
  uei: z.string(),
  severity,
  /** The node may since have been deleted. */
  nodeId: id.nullable(),
  /** The node's label or, with no node, the address that the alarm is about. */
  node: z.string().nullable(),
  serviceId: id.nullable(),
  message: z.string(),
  /** What an operator should do about it. */
  instructions: z.string(),
  count: z.number(),
  raisedAt: instant,
  lastAt: instant,
  /** The alarm that this one is listed under, as its root cause. Null if it stands by itself. */
  causeId: id.nullable(),
  /** It keeps coming back, so it stays open until it has been well for a while. */
  flapping: z.boolean(),
  /** When the problem was seen to end. A flapping alarm is still open then. */
  recoveredAt: instant.nullable(),
  acknowledgedAt: instant.nullable(),
  acknowledgedBy: z.string().nullable(),
  clearedAt: instant.nullable(),
  /** One line on what is being done about it, such as "Waiting for the next person on duty." */
  notice: z.string().nullable(),
});

/** `listedCount` is how many alarms are listed under it: the open ones while it is open, else all. */
export const alarmRow = alarm.extend({ listedCount: z.number() });

/** `kind` is a lower-case word such as `raised`, `acknowledged`, `note` or `paged`. */
export const timelineEntry = z.object({ id, time: instant, kind: z.string(), text: z.string() });

/** Of the open alarms that are not listed under another. */
export const alarmSummary = z.object({ open: z.number(), unacknowledged: z.number(), worst: severity.nullable() });

export type Alarm = z.output<typeof alarm>;
export type AlarmRow = z.output<typeof alarmRow>;
export type TimelineEntry = z.output<typeof timelineEntry>;
export type AlarmSummary = z.output<typeof alarmSummary>;

/** Something that is wrong. */
export type Problem = Pick<Alarm, 'key' | 'kind' | 'uei' | 'severity' | 'nodeId' | 'node' | 'message'> &
  Partial<Pick<Alarm, 'serviceId' | 'instructions' | 'causeId'>>;

export const nodeKey = (nodeId: number) => `node:${nodeId}`;
export const serviceKey = (serviceId: number) => `service:${serviceId}`;
export const healthKey = (nodeId: number, { kind, part }: PartName) => `health:${nodeId}:${kind}:${part}`;

/** What a `health` alarm is about. */
export function partIn({ key }: Pick<Alarm, 'key'>): PartName {
  const [, , kind, ...name] = key.split(':');
  return { kind: kind as PartName['kind'], part: name.join(':') };
}

/** The severities that a threshold or a notification can be set to. */
export const alarmSeverities = ['warning', 'minor', 'major', 'critical'] as const;
