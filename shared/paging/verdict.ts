/** Which policies page for an alarm, and why. Nothing here sends, waits or stores. */
import type { Alarm } from '../alarms/alarm.ts';
import type { PagingRule } from './rule.ts';

const MOST_REASONS = 10;

/** What the rules make of an alarm, and of the outages that it stands for. */
export interface Choice {
  /** One rule for each policy. */
  chosen: PagingRule[];
  passedOver: { rule: string; why: string }[];
  /** No rule fits, and it is trouble that must reach somebody. */
  isFallback?: boolean;
}

export interface PagingCase {
  alarm: Alarm;
  /** The alarm that pages for it: itself, or the one that it is listed under. */
  root: Alarm;
  choice: Choice;
  /** The policies that the rules choose for the root itself. */
  rootPolicyIds: readonly number[];
  /** Those that have been started for the root since it last needed attention. */
  startedPolicyIds: readonly number[];
  inMaintenance: boolean;
  /** It has just been listed, or has got worse, so whoever acknowledged the root did not know of it. */
  isNews: boolean;
}

export interface Verdict {
  text: string;
  /** Files the text on the alarm's timeline. Null where other entries there say as much. */
  kind: 'paging' | 'not-paged' | null;
  /** The policies by which the root pages for it. */
  policyIds: number[];
  start: PagingRule[];
  /** The root loses its acknowledgement, which is what would stop the new policies. */
  unacknowledges: boolean;
}

const quoted = (rules: readonly PagingRule[]) => rules.map(({ name }) => `"${name}"`).join(' and ');

const rulesChoose = (rules: readonly PagingRule[]) =>
  rules.length === 1 ? `The rule ${quoted(rules)} chooses` : `The rules ${quoted(rules)} choose`;

function noRuleChooses({ passedOver }: Choice): string {
  const reasons = passedOver.slice(0, MOST_REASONS).map(({ rule, why }) => `${rule}: ${why}`);
  if (passedOver.length > reasons.length) reasons.push(`And ${passedOver.length - reasons.length} more.`);
  return ['No rule chooses this alarm.', ...reasons].join('\n');
}

/**
 * For an open alarm. Rules see the alarms that a cause hides, and the cause pages for them: each policy runs once for
 * one fault, however many of its alarms it was chosen for.
 */
export function decidePaging(facts: PagingCase): Verdict {
  const { alarm, root, choice, rootPolicyIds, startedPolicyIds, inMaintenance, isNews } = facts;
  const policyIds = choice.chosen.map(({ policyId }) => policyId);
  const quiet = (text: string): Verdict => ({ text, kind: 'not-paged', policyIds, start: [], unacknowledges: false });
  const start = choice.chosen.filter(({ policyId }) => !startedPolicyIds.includes(policyId));
  const paging = (text: string): Verdict => ({ ...quiet(text), kind: 'paging', start });

  if (policyIds.length === 0) return quiet(noRuleChooses(choice));
  if (alarm.acknowledgedAt !== null) return { ...quiet(`${rulesChoose(choice.chosen)} it.`), kind: null };
  if (choice.isFallback)
    return paging(
      `No rule chooses it, but Nightjar's own trouble must be heard of, so ${quoted(choice.chosen)} takes it.`,
    );
  if (alarm.id === root.id) return { ...paging(`${rulesChoose(choice.chosen)} it.`), kind: null };

  if (inMaintenance) return quiet('Nobody is paged for it while its node is in maintenance.');
  const own = choice.chosen.filter(({ policyId }) => !rootPolicyIds.includes(policyId));
  if (own.length === 0)
    return quiet(`It needs no page of its own, as alarm ${root.id} pages the same people for its cause.`);
  const throughRoot = paging(`${rulesChoose(own)} it, so alarm ${root.id}, its cause, pages for it.`);
  if (root.acknowledgedAt === null) return throughRoot;
  const unheard = own.filter((rule) => start.includes(rule));
  if (isNews && unheard.length > 0) return { ...throughRoot, start: unheard, unacknowledges: true };
  return quiet(`${rulesChoose(own)} it, but alarm ${root.id}, its cause, has been acknowledged.`);
}

/**
 * Whether a policy's steps wait for maintenance to end. A cause's maintenance silences the policies that it would start
 * itself, and not those that were chosen only for what it cuts off.
 */
export function isHeldByMaintenance(
  root: { inMaintenance: boolean; choosesPolicy: boolean },
  /** For each listed alarm that the policy was chosen for, whether its node is in maintenance. */
  listed: Iterable<boolean>,
): boolean {
  if (root.choosesPolicy) return root.inMaintenance;
  let isHeld = root.inMaintenance;
  for (const inMaintenance of listed) {
    if (!inMaintenance) return false;
    isHeld = true;
  }
  return isHeld;
}
