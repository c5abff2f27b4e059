import { z } from 'zod';

/** What one step of a page sequence sent and got. It holds no secret. */
const pageTrace = z.object({
  name: z.string(),
  /** A step after the one that failed is `skipped`. */
  status: z.enum(['up', 'down', 'unknown', 'skipped']),
  latencyMs: z.number().nullable(),
  reason: z.string(),
  /** Such as `POST https://example.org/login`. */
  request: z.string().optional(),
  /** The form's fields and the step's own headers. */
  sent: z.array(z.string()).optional(),
  httpStatus: z.number().optional(),
  /** Where the redirects ended, or where one that was not followed points. */
  location: z.string().optional(),
  matched: z.string().optional(),
  variables: z.record(z.string(), z.string()).optional(),
});

export type PageTrace = z.output<typeof pageTrace>;

/** What one attempt at a service found. */
export const probeResult = z.object({
  /** `unresponsive` took the connection and then said nothing; `unknown` is a fault on our side. */
  status: z.enum(['up', 'down', 'unresponsive', 'unknown']),
  reason: z.string(),
  /** The median, where there were several measurements. Null unless up. */
  latencyMs: z.number().nullable(),
  spread: z.object({ minMs: z.number(), maxMs: z.number(), lossPercent: z.number() }).optional(),
  /** Further numbers to keep in history, each under its own name, whether up or down. */
  values: z.record(z.string(), z.number()).optional(),
  /** When the first certificate that was seen runs out. */
  certificateExpiresAt: z.number().optional(),
  pages: z.array(pageTrace).optional(),
});

export type ProbeResult = z.output<typeof probeResult>;
