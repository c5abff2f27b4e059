import { z } from 'zod';
import { severity } from '../events/event.ts';
import { channel, channelDraft, mailAddress } from '../paging/channel.ts';
import { explanation } from '../paging/explanation.ts';
import { pageKind } from '../paging/message.ts';
import { policy, policyDraft } from '../paging/policy.ts';
import { pagingRule, pagingRuleDraft } from '../paging/rule.ts';
import { byId, command, done, id, instant, nothing, query } from './define.ts';

export const MAX_PAGES_LISTED = 5000;

const page = z.object({
  id,
  alarmId: id,
  kind: pageKind,
  channel: z.string(),
  recipient: z.string(),
  title: z.string(),
  /** A page is `withdrawn` if its alarm was answered or had cleared before it could be sent. */
  state: z.enum(['waiting', 'sent', 'failed', 'withdrawn']),
  queuedAt: instant,
  dueAt: instant,
  sentAt: instant.nullable(),
  attempts: z.number(),
  /** Why it has not been sent, or that it went in a digest. */
  detail: z.string(),
});

const forecastStep = z.object({
  at: instant,
  /** From 1. */
  step: z.number(),
  paged: z.array(z.object({ name: z.string(), channel: z.string() })),
  skipped: z.array(z.string()),
  /** What follows, where that is not simply the next step. */
  outlook: z.string().nullable(),
});

const forecast = z.object({
  severity,
  inMaintenance: z.boolean(),
  /** The node raises no alarms. Each node that it cuts off raises its own. */
  muted: z.boolean(),
  /** How many nodes could be reached no other way. */
  cutOffCount: z.number(),
  chosen: z.array(
    z.object({
      rule: z.string(),
      policy: z.string(),
      /** Where the rule fits only nodes that would be cut off: how many, and the first few. */
      behind: z.object({ count: z.number(), labels: z.array(z.string()) }).nullable(),
      steps: z.array(forecastStep),
    }),
  ),
  passedOver: z.array(z.object({ rule: z.string(), why: z.string() })),
});

/** `listed` has the alarms that are listed under it, those with the same story together. */
const pagingExplanation = explanation.extend({ listed: z.array(explanation.extend({ alarmIds: z.array(id) })) });

const ids = z.object({ ids: z.array(id).min(1).max(MAX_PAGES_LISTED) });

export const pagingCalls = {
  'channels.list': query({
    summary: 'The channels that pages go through, without their secrets.',
    input: nothing,
    output: z.array(channel),
  }),
  'channels.save': command({
    summary: 'Adds a channel or, with an id, replaces one.',
    input: channelDraft,
    output: byId,
  }),
  'channels.delete': command({
    summary: 'Deletes a channel that no policy names, with its pages.',
    input: byId,
    output: done,
  }),
  'channels.test': command({
    summary: 'Sends a test through a channel, saved or not. A mail goes to `to`, or else to its sender.',
    input: channelDraft.extend({ to: mailAddress.optional() }),
    output: done,
  }),
  'paging.policies': query({ summary: 'The escalation policies.', input: nothing, output: z.array(policy) }),
  'paging.savePolicy': command({
    summary: 'Adds a policy or, with an id, replaces one.',
    input: policyDraft,
    output: byId,
  }),
  'paging.deletePolicy': command({ summary: 'Deletes a policy that no rule uses.', input: byId, output: done }),
  'paging.rules': query({
    summary: 'The rules that choose alarms for policies.',
    input: nothing,
    output: z.array(pagingRule),
  }),
  'paging.saveRule': command({
    summary: 'Adds a rule or, with an id, replaces one. It is tried on the open alarms too.',
    input: pagingRuleDraft,
    output: byId,
  }),
  'paging.deleteRule': command({
    summary: 'Deletes a rule. Paging that it has started goes on.',
    input: byId,
    output: done,
  }),
  'paging.forecast': query({
    summary: 'Who would be paged if a node or one of its services went down at a time, and nobody answered.',
    input: z.object({
      nodeId: id,
      serviceId: id.optional(),
      at: instant.min(0).max(Date.UTC(2200, 0)).optional(),
      /** In place of the outage's own. */
      severity: severity.optional(),
      uei: z.string().trim().min(1).max(256).optional(),
    }),
    output: forecast,
  }),
  'paging.explain': query({
    summary: 'Why an alarm, and each that is listed under it, did or did not page.',
    input: z.object({ alarmId: id }),
    output: pagingExplanation,
  }),
  'paging.outbox': query({ summary: 'The latest pages, newest first.', input: nothing, output: z.array(page) }),
  'paging.retry': command({ summary: 'Tries waiting or failed pages again now.', input: ids, output: done }),
  'paging.shown': command({
    summary: 'Says that a desktop page is on a screen.',
    input: z.object({ messageId: z.string().max(100) }),
    output: done,
  }),
};

export const pagingEvents = {
  /** Channels, policies or rules. */
  'paging.changed': nothing,
  'paging.outboxChanged': nothing,
  /** It counts as sent once someone answers with `paging.shown`. */
  'paging.desktop': z.object({
    messageId: z.string(),
    title: z.string(),
    text: z.string(),
    alarmId: id.optional(),
    /** It is good news or a test, and need not stay on the screen. */
    calm: z.boolean().optional(),
  }),
};

export type Page = z.output<typeof page>;
export type PagingExplanation = z.output<typeof pagingExplanation>;
export type Forecast = z.output<typeof forecast>;
export type ForecastStep = z.output<typeof forecastStep>;
