import { z } from 'zod';
import { identity } from '../devices/identity.ts';
import { MAX_PROFILE_LENGTH, profileProblem } from '../devices/profile.ts';
import { figure } from '../figures/figure.ts';
import { byId, command, done, id, nothing, query } from './define.ts';
import { uploadedFile } from './mibs.ts';

const text = z.string().max(MAX_PROFILE_LENGTH);

export const deviceProfileDraft = z.object({ name: z.string(), text });

const listed = deviceProfileDraft.extend({
  /** Null for a built-in one. */
  id: id.nullable(),
  /** The kinds of part that it reads. */
  kinds: z.array(figure.shape.kind),
  /** A built-in profile that one of the user's stands in for, or that one. */
  isReplacement: z.boolean(),
  /** Why a stored one is not used. */
  problem: z.string().nullable(),
});

const trial = z.object({
  /** Whether the tried profile's `match` fits the device. Null where none was given. */
  fits: z.boolean().nullable(),
  /** The profiles that apply, in the order of trust. */
  profiles: z.array(z.string()),
  identity,
  /** `isNew` marks those that the tried profile adds, or reads in place of another. */
  figures: z.array(figure.omit({ nodeId: true }).extend({ isNew: z.boolean() })),
  problem: z.string().nullable(),
});

export const deviceProfileCalls = {
  'deviceProfiles.list': query({
    summary: "Lists the device profiles: the user's own, then the built-in ones.",
    input: nothing,
    output: z.array(listed),
  }),
  'deviceProfiles.check': query({
    summary: 'Lists what is wrong with the YAML or JSON of a device profile, by line.',
    input: z.object({ text }),
    output: z.array(profileProblem),
  }),
  'deviceProfiles.readFile': query({
    summary: 'Gives the text of a file, whatever its encoding.',
    input: uploadedFile,
    output: z.string(),
  }),
  'deviceProfiles.save': command({
    summary: 'Adds a device profile or, with an id, replaces one. Devices are read by it from their next reading.',
    input: z.object({ id: id.optional(), text }),
    output: z.object({ id, name: z.string() }),
  }),
  'deviceProfiles.delete': command({
    summary: "Deletes one of the user's device profiles.",
    input: byId,
    output: done,
  }),
  'deviceProfiles.try': command({
    summary: 'Reads a node or a saved walk by the saved profiles and one more, and stores nothing.',
    input: z.object({
      text: text.optional(),
      on: z.union([z.object({ nodeId: id }), z.object({ walk: uploadedFile })]),
    }),
    output: trial,
  }),
};

export const deviceProfileEvents = { 'deviceProfiles.changed': nothing };

export type ListedProfile = z.output<typeof listed>;
export type ProfileTrial = z.output<typeof trial>;
