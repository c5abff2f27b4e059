import { z } from 'zod';
import { oneLine, port, secretOr, text, textFor, timeout, type Secret } from './fields.ts';
import { compileJavaPattern } from './java-pattern.ts';
import { parseStatusRanges } from './status-ranges.ts';

export const MAX_PAGES = 50;

/** Empty is no test. */
const pattern = textFor(compileJavaPattern).default('');
const longText = z.string().max(65_536);
const host = oneLine.trim().regex(/^[^\s/@?#\\]*$/, 'must be a host name or an address alone');

const parameter = z.object({
  name: text.min(1),
  value: secretOr(longText).default(''),
  /** Left out, the name decides. */
  secret: z.boolean().optional(),
});

const header = parameter.extend({
  name: text.regex(/^[\w!#$%&'*+.^`|~-]+$/, 'must be the name of a header, without spaces or a colon'),
  value: secretOr(longText.regex(/^[^\r\n\0]*$/, 'must be one line')).default(''),
});

const variable = z.object({ name: text.trim().min(1), group: z.int().min(0) });

export const pageFields = z.object({
  name: z.string().trim().max(100).default(''),
  method: z.enum(['GET', 'POST']).default('GET'),
  scheme: z.enum(['http', 'https']).default('http'),
  /** Where to connect. Empty is the service's address. */
  host: host.default(''),
  /** Null is 80, or 443 for https. */
  port: port.nullable().default(null),
  path: oneLine.default('/'),
  query: secretOr(oneLine).default(''),
  /** The name for the Host header, SNI and cookies. Empty is `host`. */
  virtualHost: host.default(''),
  httpVersion: z.enum(['1.0', '1.1']).default('1.1'),
  userAgent: oneLine.default(''),
  /** `user:password`, for Basic authentication. */
  userInfo: secretOr(oneLine).default(''),
  /** The address family that is required. */
  family: z.literal([4, 6]).nullable().default(null),
  verifyCertificate: z.boolean().default(true),
  /** Null is the service's. */
  timeoutMs: timeout.nullable().default(null),
  parameters: z.array(parameter).max(200).default([]),
  headers: z.array(header).max(100).default([]),
  statusRanges: textFor(parseStatusRanges).default('100-399'),
  successMatch: pattern,
  failureMatch: pattern,
  /** The reason when `failureMatch` is found, with `${1}` for its groups. */
  failureMessage: text.default(''),
  locationMatch: pattern,
  /** Groups of `successMatch`, which later steps use as `${name}`. */
  variables: z.array(variable).max(100).default([]),
  /** Charts the step's time under this name. */
  seriesName: z.string().trim().max(100).default(''),
});

export const pageStep = pageFields.superRefine(
  ({ successMatch, variables }, context) => {
    const groups = successMatch && variables.length > 0 ? compileJavaPattern(successMatch).groups : -1;
    for (const { name, group } of variables.filter((each) => each.group > groups)) {
      const lack = successMatch ? `the success pattern has no group ${group}` : 'the step has no success pattern';
      context.addIssue({ code: 'custom', path: ['variables'], message: `"${name}" cannot be captured: ${lack}.` });
    }
  },
  { when: ({ issues }) => issues.length === 0 },
);

/** The service's own retries repeat a single page that got no answer. */
export const pageSequenceConfig = z.object({
  kind: z.literal('page-sequence'),
  pages: z.array(pageStep).min(1, 'must hold at least one page').max(MAX_PAGES),
  sequenceRetries: z.int().min(0).max(10).default(0),
  /** A further attempt starts no sooner than one time-out after the one before it. */
  strictTimeout: z.boolean().default(false),
  useSystemProxy: z.boolean().default(false),
});

export type PageStep = z.output<typeof pageStep>;
export type PageField = z.output<typeof parameter>;
export type PageSequenceConfig = z.output<typeof pageSequenceConfig>;

export const soundsSecret = (name: string) =>
  /pass|pwd|(^|[^a-z])(pw|pin|otp|key)($|[^a-z])|secret|token|credential|api.?key|authorization|cookie/i.test(name);

export const isSecretField = ({ name, value, secret }: PageField) =>
  typeof value !== 'string' || (secret ?? soundsSecret(name));

export const isSecretQuery = (query: Secret) =>
  typeof query !== 'string' || [...new URLSearchParams(query).keys()].some(soundsSecret);

export const stepTitle = ({ name, path }: PageStep) => name || path.replace(/\?.*/, '') || '/';

export const portOfStep = ({ port, scheme }: PageStep) => port ?? (scheme === 'https' ? 443 : 80);

/** Replaces each `${name}` that has a value. Others stay as written. */
export const expand = (text: string, valueOf: (name: string) => string | undefined) =>
  text.replace(/\$\{([^{}]+)\}/g, (whole, name: string) => valueOf(name) ?? whole);
