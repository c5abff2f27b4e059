import { z } from 'zod';
import { id, name } from '../api/define.ts';
import { localZone, timeZone } from '../calendar/recurrence.ts';
import { messageOf } from '../errors.ts';
import { parseDuty } from './duty-text.ts';

export const colours = ['blue', 'teal', 'violet', 'pink', 'sand', 'sky', 'olive', 'plum', 'rust', 'slate'] as const;
export type Colour = (typeof colours)[number];

/** A duty text for each period, such as `MoWeFr800-1700`. None means always. */
export const dutyHours = z
  .array(
    z.string().superRefine((text, context) => {
      try {
        if (parseDuty(text).length === 0) context.addIssue('cannot be blank');
      } catch (error) {
        context.addIssue(messageOf(error));
      }
    }),
  )
  .max(200);

const contactKinds = ['email', 'phone', 'other'] as const;

export const contact = z
  .object({
    kind: z.enum(contactKinds),
    value: z.string().trim().min(1).max(254),
    /** Such as `mobile` or `pager`. */
    label: z.string().trim().max(100).default(''),
  })
  .refine(
    ({ kind, value }) => kind !== 'email' || /^[^\s\p{Cc}@,;<>]+@[^\s\p{Cc}@,;<>]+$/u.test(value),
    'must be one e-mail address, such as noc@example.com',
  );

export const personDraft = z.object({
  id: id.optional(),
  /** What scripts and OpenNMS know the person by. */
  userId: name,
  name,
  /** Left out, it stays as it is, or is the least used. */
  colour: z.enum(colours).optional(),
  zone: timeZone.default(localZone),
  contacts: z.array(contact).max(20).default([]),
  hours: dutyHours.default([]),
  note: z.string().max(2000).default(''),
});

export const groupDraft = z.object({
  id: id.optional(),
  name,
  memberIds: z.array(id).max(10_000).default([]),
  zone: timeZone.default(localZone),
  hours: dutyHours.default([]),
  note: z.string().max(2000).default(''),
});

export const person = personDraft.extend({ id, colour: z.enum(colours) });
export const group = groupDraft.extend({ id });

export type Contact = z.output<typeof contact>;
export type PersonInput = z.input<typeof personDraft>;
export type Person = z.output<typeof person>;
export type GroupInput = z.input<typeof groupDraft>;
export type Group = z.output<typeof group>;

export function leastUsedColour(people: readonly Pick<Person, 'colour'>[]): Colour {
  const uses = (colour: Colour) => people.filter((other) => other.colour === colour).length;
  return colours.reduce((least, colour) => (uses(colour) < uses(least) ? colour : least));
}
