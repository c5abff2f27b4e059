import type { Alarm } from '#shared/alarms/alarm.ts';
import type { PagingExplanation } from '#shared/api/paging.ts';
import { notFound } from '#shared/errors.ts';
import { explainPages, type Explanation } from '#shared/paging/explanation.ts';
import type { Alarms } from '../alarms/lifecycle.ts';
import type { Rules } from '../rules/rules.ts';
import type { EscalationStore, PagingRecord } from './escalation-store.ts';
import type { Outbox } from './outbox.ts';

export interface ExplainParts {
  alarms: Alarms;
  rules: Rules;
  store: EscalationStore;
  outbox: Outbox;
}

type Verdict = Pick<PagingRecord, 'text' | 'policyIds'>;

/** The rules' verdict on an alarm, and what has come of it at the root that pages for it. */
function explain({ outbox }: ExplainParts, root: Alarm, { text, policyIds }: Verdict): Explanation {
  if (policyIds.length === 0) return { outcome: 'not-paged', text };
  const pages = outbox.pagesOf(root.id).filter((page) => page.policyIds?.some((id) => policyIds.includes(id)) ?? true);
  const outcome = explainPages(root, pages);
  return { ...outcome, text: `${text} ${outcome.text}` };
}

/** Pages go out in the root's name, also those that were chosen only for what is behind it. */
function explainRoot(parts: ExplainParts, root: Alarm, record: Verdict | undefined): Explanation {
  const pages = parts.outbox.pagesOf(root.id);
  const isPaging = pages.length > 0 || parts.store.of(root.id).length > 0;
  if (record?.text && (record.policyIds.length > 0 || !isPaging)) return explain(parts, root, record);
  if (!isPaging) return withoutRules(parts);
  const outcome = explainPages(root, pages);
  return record?.text
    ? { ...outcome, text: `No rule chooses this alarm itself, but it pages for what is behind it. ${outcome.text}` }
    : outcome;
}

function withoutRules({ rules }: ExplainParts): Explanation {
  const hasRules = rules.policies.rules.length > 0;
  const text = hasRules ? 'No paging rule was tried on it.' : 'Nobody is paged, as there are no paging rules.';
  return { outcome: 'not-paged', text };
}

/** Why an alarm, and each of those that are listed under it, did or did not page. */
export function explainPaging(parts: ExplainParts, alarmId: number): PagingExplanation {
  const { alarms, store } = parts;
  const alarm = alarms.get(alarmId);
  if (!alarm) throw notFound(`There is no alarm ${alarmId}.`);
  const record = store.record(alarmId);
  if (alarm.causeId === null) {
    const listed = store
      .groupsUnder(alarmId)
      .map((group) => ({ ...explain(parts, alarm, group), alarmIds: group.alarmIds }));
    return { ...explainRoot(parts, alarm, record), listed };
  }
  const root = record?.text ? alarms.get(record.rootId) : undefined;
  const throughRoot = root && record ? explain(parts, root, record) : withoutRules(parts);
  const own = explainPages(alarm, parts.outbox.pagesOf(alarmId));
  if (own.outcome !== 'paged') return { ...throughRoot, listed: [] };
  return { outcome: 'paged', text: `${own.text} That was before it was listed. ${throughRoot.text}`, listed: [] };
}
