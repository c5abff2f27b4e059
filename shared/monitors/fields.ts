import { z } from 'zod';
import { canonicalAddress } from '../address.ts';
import { MINUTE } from '../duration.ts';
import { messageOf } from '../errors.ts';
import { parseTextMatch } from './text-match.ts';

export const port = z.int().min(1).max(65_535);
export const timeout = z
  .int()
  .min(10, 'must be at least 10ms')
  .max(2 * MINUTE, 'must be at most 2m');
export const text = z.string().max(2048);

/** Text that `parse` accepts; its complaint becomes the field's. */
export const textFor = (parse: (text: string) => unknown) =>
  text.superRefine((value, context) => {
    try {
      parse(value);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  });

export const textMatch = textFor(parseTextMatch);

// A last label of digits alone would be read as part of an IPv4 address.
const isHostName = (host: string) => /^([\p{L}\p{N}_-]{1,63}\.)*(?!\d+\.?$)[\p{L}\p{N}_-]{1,63}\.?$/u.test(host);

export const virtualHost = text
  .trim()
  .refine(
    (host) => host === '' || isHostName(host) || canonicalAddress(host) !== null,
    'must be a host name alone, such as www.example.org, without a scheme, port or path',
  );

/** Text that is sent as part of one line of a protocol. */
export const oneLine = text.regex(/^[^\r\n\0]*$/, 'must be one line');

/** Stands for a secret that the engine keeps. Sent back unchanged, it keeps the secret. */
const storedSecret = z.object({ secretId: z.string().min(1).max(64) });

/** Plain text on its way into the engine and into a probe; everywhere else, a stand-in. */
export const secretOr = (plain: z.ZodString) => z.union([plain, storedSecret]);

export type Secret = string | z.output<typeof storedSecret>;
