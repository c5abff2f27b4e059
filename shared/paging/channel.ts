import { z } from 'zod';
import { id, name } from '../api/define.ts';

/** One bare address. It may have a dotless domain, as `root@localhost` does. */
export const mailAddress = z
  .string()
  .trim()
  .max(254)
  .regex(/^[^\s\p{Cc}@<>(),;:"\\]+@[^\s\p{Cc}@<>(),;:"\\]+$/u, 'must be one e-mail address, such as noc@example.com');

export const webUrl = z
  .url({ protocol: /^https?$/, error: 'must be a URL that starts with https:// or http://' })
  .max(4000)
  .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must not hold a user or password');
const headerValue = z
  .string()
  .trim()
  .max(4000)
  .regex(/^[ -~]*$/, 'must be one line of ASCII');

const channelConfig = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('email'),
    host: z
      .string()
      .trim()
      .max(253)
      .regex(/^[\w.:-]+$/, 'must be a host name or an address'),
    port: z.int().min(1).max(65_535).default(587),
    security: z.enum(['starttls', 'tls', 'none']).default('starttls'),
    from: mailAddress,
    user: z.string().trim().max(254).default(''),
    /** PEM. If given, it is trusted in place of the public authorities. */
    authority: z
      .string()
      .trim()
      .max(100_000)
      .regex(/^$|-----BEGIN CERTIFICATE-----/, 'must be a certificate in PEM form')
      .default(''),
  }),
  z.object({ kind: z.literal('desktop') }),
  z.object({ kind: z.literal('slack') }),
  z.object({ kind: z.literal('teams') }),
  z.object({ kind: z.literal('ntfy'), server: webUrl }),
  z.object({ kind: z.literal('pagerduty'), endpoint: webUrl }),
  z.object({ kind: z.literal('webhook') }),
]);

/** Whoever knows a webhook's URL or an ntfy topic can post to it, so those are secrets too. */
const channelSecrets = z
  .object({
    password: z.string().max(1000),
    url: webUrl,
    authorization: headerValue,
    topic: z
      .string()
      .trim()
      .regex(/^[\w-]{1,64}$/, 'must be up to 64 letters, digits, hyphens and underscores'),
    token: headerValue,
    routingKey: z.string().trim().length(32, 'must be 32 characters long'),
  })
  .partial();

export const secretNames = channelSecrets.keyof().options;

/** What a form starts with. */
export const blankSecrets = () => Object.fromEntries(secretNames.map((name) => [name, ''])) as Required<ChannelSecrets>;

/** A secret that is left out stays as it is, and an empty one is removed. */
export const channelDraft = z.object({
  id: id.optional(),
  name,
  config: channelConfig,
  secrets: channelSecrets.default({}),
});

export const channel = z.object({
  id,
  name: z.string(),
  config: channelConfig,
  storedSecrets: z.array(channelSecrets.keyof()),
  /** Why its last page did not get through, or why its secrets cannot be read. */
  problem: z.string().nullable(),
});

export type ChannelConfig = z.output<typeof channelConfig>;
export type ChannelKind = ChannelConfig['kind'];
export type ConfigOf<Kind extends ChannelKind> = Extract<ChannelConfig, { kind: Kind }>;
export type ChannelSecrets = z.output<typeof channelSecrets>;
export type ChannelDraft = z.output<typeof channelDraft>;
export type Channel = z.output<typeof channel>;
