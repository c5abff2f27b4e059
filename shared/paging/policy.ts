import { z } from 'zod';
import { id, name } from '../api/define.ts';
import { DAY, SECOND } from '../duration.ts';
import { mailAddress } from './channel.ts';

export const MAX_DELAY_MS = 30 * DAY;

/** A `schedule` stands for whoever is on call in it. */
const target = z.union([
  z.object({ kind: z.enum(['person', 'group', 'schedule', 'channel']), id }),
  z.object({ kind: z.literal('address'), address: mailAddress }),
]);

const delay = z.int().min(0).max(MAX_DELAY_MS, 'must be at most 30d');

const step = z.object({
  /** After the step before or, for the first, after the alarm. */
  delayMs: delay.default(0),
  targets: z.array(target).min(1, 'must name someone to page').max(100),
});

export const policy = z.object({
  id,
  name,
  steps: z.array(step).min(1, 'must have at least one step').max(50),
  /** Starts again `afterMs` after the last step: `times` more times or, with null, for as long as it takes. */
  repeat: z
    .object({ afterMs: delay.min(SECOND, 'must be at least 1s'), times: z.int().min(1).max(1000).nullable() })
    .nullable()
    .default(null),
  /** Whether those who were paged hear that the alarm has cleared. */
  tellRecovery: z.boolean().default(true),
});

export const policyDraft = policy.partial({ id: true });

export type Target = z.output<typeof target>;
export type Step = z.output<typeof step>;
export type Policy = z.output<typeof policy>;
export type PolicyInput = z.input<typeof policyDraft>;
