import { z } from 'zod';
import { id, instant, name } from '../api/define.ts';
import { localZone, recurrence, timeZone, wallTime } from '../calendar/recurrence.ts';
import { dutyHours } from './people.ts';

export const MAX_SHIFTS = 20_000;

export const newKey = () => Math.random().toString(36).slice(2, 12).padEnd(10, '0');

/** Tells a schedule's parts apart through edits, and goes into the calendar export's UIDs. */
const key = z.string().regex(/^[\w-]{1,64}$/);
const date = z.iso.date();

/** People take turns. Each turn ends at the next hand-off. */
export const rotation = z.object({
  key: key.default(newKey),
  name: name.default('Rotation'),
  personIds: z.array(id).min(1, 'needs at least one person').max(200),
  /** The first hand-off. The others are at the same time of day. */
  start: wallTime,
  everyDays: z.int().min(1).max(366),
  /** The first date on which no turn starts. */
  until: date.nullable().default(null),
  /** Limits it to these hours. A turn that has none of them is nobody's. */
  hours: dutyHours.default([]),
});

export const shift = z.object({
  key: key.default(newKey),
  personId: id,
  when: recurrence,
  /** A repeating shift starts on no date before `from`, after `through` or in `except`. */
  from: date.nullable().default(null),
  through: date.nullable().default(null),
  except: z.array(date).max(5000).default([]),
});

const override = z
  .object({
    key: key.default(newKey),
    personId: id,
    /** Whose time is taken over. With null it is everyone's, and any gap. */
    replacesId: id.nullable().default(null),
    start: wallTime,
    end: wallTime,
    /** The two halves of a swap share this. */
    swap: key.nullable().default(null),
  })
  .refine(({ start, end }) => Date.parse(`${start}Z`) < Date.parse(`${end}Z`), 'must end after it starts');

/** Rotations and shifts are on call together, the fallback fills their gaps, and then overrides apply in order. */
export const scheduleDraft = z.object({
  id: id.optional(),
  /** The revision that was edited. If it is given and another has been saved since, this one is refused. */
  revision: z.int().optional(),
  name,
  description: z.string().max(2000).default(''),
  zone: timeZone.default(localZone),
  rotations: z.array(rotation).max(50).default([]),
  shifts: z.array(shift).max(MAX_SHIFTS).default([]),
  overrides: z.array(override).max(MAX_SHIFTS).default([]),
  fallbackId: id.nullable().default(null),
});

export const schedule = scheduleDraft.extend({ id, revision: z.int() });

export const onCall = z.object({
  personIds: z.array(id),
  /** When that changes. Null if it does not within a year. */
  until: instant.nullable(),
  /** Who is on call then. */
  nextIds: z.array(id),
});

export type Rotation = z.output<typeof rotation>;
export type Shift = z.output<typeof shift>;
export type Override = z.output<typeof override>;
export type ScheduleInput = z.input<typeof scheduleDraft>;
export type Schedule = z.output<typeof schedule>;
export type OnCall = z.output<typeof onCall>;

/** All that decides who is on call. */
export type Layers = Pick<Schedule, 'zone' | 'rotations' | 'shifts' | 'overrides' | 'fallbackId'>;

/** Everyone who has a part in a schedule. */
export function peopleIn({ rotations, shifts, overrides, fallbackId }: Layers): number[] {
  const ids = [
    ...rotations.flatMap(({ personIds }) => personIds),
    ...shifts.map(({ personId }) => personId),
    ...overrides.flatMap(({ personId, replacesId }) => [personId, replacesId]),
    fallbackId,
  ];
  return [...new Set(ids)].filter((personId) => personId !== null);
}
