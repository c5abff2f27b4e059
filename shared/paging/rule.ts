import { z } from 'zod';
import type { Alarm } from '../alarms/alarm.ts';
import { id, name } from '../api/define.ts';
import { tag } from '../api/inventory.ts';
import { severity } from '../events/event.ts';
import { severityRank } from '../events/severity.ts';
import { MAX_RULE_LENGTH } from '../rules/rule.ts';

/** An alarm must pass every condition. One that is empty or null lets all alarms pass. */
export const pagingRule = z.object({
  id,
  name,
  enabled: z.boolean().default(true),
  policyId: id,
  minSeverity: severity.nullable().default(null),
  /** Any of them. */
  tags: z.array(tag).max(100).default([]),
  categoryId: id.nullable().default(null),
  /** Any of them. One that ends in `*` is a prefix. */
  ueis: z.array(z.string().trim().min(1).max(256)).max(100).default([]),
  /** A filter rule, such as `IPADDR IPLIKE 10.*.*.* & isHTTP`. */
  filter: z.string().trim().max(MAX_RULE_LENGTH).default(''),
  /** In place of the usual subject, and ahead of the usual text. Both take tokens such as `%nodelabel%`. */
  subject: z.string().trim().max(500).default(''),
  text: z.string().trim().max(5000).default(''),
});

export const pagingRuleDraft = pagingRule.partial({ id: true });

export type PagingRule = z.output<typeof pagingRule>;
export type PagingRuleInput = z.input<typeof pagingRuleDraft>;

/** An alarm as the rules see it. */
export interface Candidate extends Pick<Alarm, 'severity' | 'uei'> {
  tags: readonly string[];
  isIn(categoryId: number): boolean;
  passes(filter: string): boolean;
}

export const mismatches = {
  'switched-off': 'It is switched off.',
  severity: 'The alarm is not severe enough.',
  uei: 'The alarm has another UEI.',
  tag: 'The node has none of its tags.',
  category: 'The alarm is outside its category.',
  filter: 'The alarm does not pass its filter.',
};

const fits = (uei: string, wanted: string) =>
  wanted.endsWith('*') ? uei.startsWith(wanted.slice(0, -1)) : uei === wanted;

export const isSevereEnough = ({ minSeverity }: PagingRule, severity: Alarm['severity']) =>
  severityRank(severity) >= severityRank(minSeverity ?? severity);

/** The first condition that an alarm fails, or null if the rule chooses it. */
export function mismatchOf(rule: PagingRule, alarm: Candidate): keyof typeof mismatches | null {
  if (!rule.enabled) return 'switched-off';
  if (!isSevereEnough(rule, alarm.severity)) return 'severity';
  if (rule.ueis.length > 0 && !rule.ueis.some((wanted) => fits(alarm.uei, wanted))) return 'uei';
  if (rule.tags.length > 0 && !rule.tags.some((wanted) => alarm.tags.includes(wanted))) return 'tag';
  if (rule.categoryId !== null && !alarm.isIn(rule.categoryId)) return 'category';
  if (rule.filter && !alarm.passes(rule.filter)) return 'filter';
  return null;
}
