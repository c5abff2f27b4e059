import { z } from 'zod';
import { timeZone } from '../calendar/recurrence.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../duration.ts';
import { byId, command, done, id, instant, name, nothing, query } from './define.ts';
import { tag } from './inventory.ts';

export const MAX_PERIOD_MS = 3660 * DAY;

const percent = z.number().min(0).max(100);
const webAddress = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(2048);
const delay = z.int().min(100, 'must be at least 100ms').max(HOUR, 'must be at most 1h');

const figures = z.object({
  /** Null where nothing was measured; 100 where there is no service. */
  percent: z.number().nullable(),
  /** The share of the period that `percent` speaks for. */
  coveragePercent: z.number(),
  serviceCount: z.number(),
  /** Services that are down at the period's end. */
  downCount: z.number(),
  downMs: z.number(),
  outageCount: z.number(),
  meanRepairMs: z.number().nullable(),
});

/** A node must have one of the tags, if there are any, and pass the rule. */
const selection = z.object({
  tags: z.array(tag).max(100).default([]),
  rule: z.string().default(''),
  /** The services that count: names, or patterns after `~`. None means all. */
  services: z.array(z.string().trim().min(1).max(200)).max(200).default([]),
  /** Whether nodes that are listed without alarms count. */
  includeMuted: z.boolean().optional(),
});

export const categoryDraft = selection.extend({
  id: id.optional(),
  name,
  description: z.string().max(2000).default(''),
  normal: percent.default(99.99),
  warning: percent.default(97),
});

export const category = categoryDraft.extend({ id });

const availabilityReport = z.object({
  from: instant,
  to: instant,
  total: figures,
  days: z.array(figures.pick({ percent: true, coveragePercent: true, downMs: true }).extend({ start: instant })),
  nodes: z.array(
    figures.extend({
      id,
      label: z.string(),
      services: z.array(figures.extend({ id, name: z.string(), address: z.string() })),
    }),
  ),
});

export const availabilitySettings = z.object({
  windowMs: z
    .int()
    .min(SECOND, 'must be at least 1s')
    .max(92 * DAY, 'must be at most 92d')
    .default(DAY),
  /** Figures go out once no outage has begun or ended for this long… */
  quietMs: delay.default(20 * SECOND),
  /** …or this long after the first that did… */
  longestWaitMs: delay.default(45 * SECOND),
  /** …or after this many… */
  maxEvents: z.int().min(1).max(1_000_000).default(100),
  /** …and this often when nothing happens. */
  idleMs: delay.default(MINUTE),
  /** A subscriber is dropped after this many failures in a row. */
  maxFailures: z.int().min(1).max(1000).default(5),
  /** A subscribe event is honoured for these URLs, and those below them. */
  allowedUrls: z.array(webAddress).max(100).default([]),
});

const subscriberSettings = z.object({
  url: webAddress,
  format: z.enum(['xml', 'json']).default('xml'),
  /** Null is all of them. */
  categoryId: id.nullable().default(null),
  user: z.string().max(200).default(''),
});

/** Saving takes a dropped subscriber back. A password that is left out stays as it is, for the same server. */
export const subscriberDraft = subscriberSettings.extend({
  id: id.optional(),
  password: z.string().max(1000).optional(),
});

const subscriber = subscriberSettings.extend({
  id,
  hasPassword: z.boolean(),
  /** Whether a subscribe event made it, and so an unsubscribe event may remove it. */
  byEvent: z.boolean(),
  failures: z.number(),
  dropped: z.boolean(),
  lastError: z.string().nullable(),
  lastSentAt: instant.nullable(),
});

export const availabilityCalls = {
  'availability.categories': query({
    summary: "Each category's availability over the rolling window, or over another that ends now.",
    input: z.object({ windowMs: z.int().min(SECOND, 'must be at least 1s').max(MAX_PERIOD_MS).optional() }),
    output: z.object({ windowMs: z.number(), categories: z.array(category.extend(figures.shape)) }),
  }),
  'availability.report': query({
    summary: 'Availability by day, node and service, of a category, a node or all that is not muted.',
    input: z.object({
      categoryId: id.optional(),
      nodeId: id.optional(),
      /** Left out: the rolling window, and now. */
      from: instant.min(0).optional(),
      to: instant.optional(),
      /** Where the days begin. */
      zone: timeZone.default('UTC'),
    }),
    output: availabilityReport,
  }),
  'availability.settings': query({
    summary: 'The window and the pace of updates.',
    input: nothing,
    output: availabilitySettings,
  }),
  'availability.configure': command({ summary: 'Replaces those settings.', input: availabilitySettings, output: done }),
  'categories.preview': query({
    summary: 'What a selection would hold: the counts, and its first nodes.',
    input: selection,
    output: z.object({
      nodeCount: z.number(),
      serviceCount: z.number(),
      nodes: z.array(z.object({ id, label: z.string(), services: z.array(z.string()) })),
    }),
  }),
  'categories.save': command({ summary: 'Adds or replaces a category.', input: categoryDraft, output: category }),
  'categories.delete': command({ summary: 'Deletes a category, and its own subscribers.', input: byId, output: done }),
  'subscribers.list': query({ summary: 'Who is sent the figures.', input: nothing, output: z.array(subscriber) }),
  'subscribers.save': command({
    summary: 'Adds or replaces a subscriber, and sends it the figures.',
    input: subscriberDraft,
    output: subscriber,
  }),
  'subscribers.delete': command({ summary: 'Deletes a subscriber.', input: byId, output: done }),
};

export const availabilityEvents = { 'availability.changed': nothing, 'subscribers.changed': nothing };

export type Figures = z.output<typeof figures>;
export type Selection = z.output<typeof selection>;
export type CategoryDraft = z.output<typeof categoryDraft>;
export type Category = z.output<typeof category>;
export type AvailabilityReport = z.output<typeof availabilityReport>;
export type AvailabilitySettings = z.output<typeof availabilitySettings>;
export type SubscriberDraft = z.output<typeof subscriberDraft>;
export type Subscriber = z.output<typeof subscriber>;
