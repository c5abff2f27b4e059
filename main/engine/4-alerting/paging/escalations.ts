import type { Alarm } from '#shared/alarms/alarm.ts';
import { formatDuration } from '#shared/duration.ts';
import { severityRank } from '#shared/events/severity.ts';
import { firstStep } from '#shared/paging/planner.ts';
import type { PagingRule } from '#shared/paging/rule.ts';
import { decidePaging, type Verdict } from '#shared/paging/verdict.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { Backlog } from '../../runtime/backlog.ts';
import type { Context } from '../../runtime/context.ts';
import type { Alarms } from '../alarms/lifecycle.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Rules } from '../rules/rules.ts';
import type { EscalationStore } from './escalation-store.ts';
import type { Outbox } from './outbox.ts';

/** For more nodes than this, it is quicker to look at every open alarm again than to find theirs. */
const MOST_NODES_LOOKED_UP = 1000;

export interface EscalationParts {
  context: Context;
  inventory: Inventory;
  alarms: Alarms;
  maintenance: Pick<Maintenance, 'isActive' | 'changed'>;
  rules: Rules;
  store: EscalationStore;
  outbox: Pick<Outbox, 'add' | 'pagesOf' | 'withdraw' | 'followUp' | 'unheard'>;
}

export function showWait({ alarms, store }: Pick<EscalationParts, 'alarms' | 'store'>, alarmId: number): void {
  alarms.setNotice(alarmId, store.of(alarmId).find(({ waiting }) => waiting !== null)?.waiting ?? null);
}

/**
 * Starts and stops policies, as `decidePaging` says. It does so in the transaction that changes an alarm, and looks at
 * the open alarms again whenever the rules might see them otherwise.
 */
export class Escalations {
  readonly backlog: Backlog;
  /** The alarm that is losing its acknowledgement for the sake of new policies alone. */
  #recalledId: number | undefined;

  constructor(private readonly parts: EscalationParts) {
    const { context, inventory, alarms, maintenance, rules } = parts;
    this.backlog = new Backlog(context, (id) => this.#review(alarms.get(id), { isNews: false }));
    alarms.raised.on((alarm) => this.#review(alarm, { isNews: true }));
    alarms.changed.on(({ alarm, before }) => this.#follow(alarm, before));
    for (const ending of [alarms.acknowledged, alarms.cleared]) ending.on((alarm) => this.stop(alarm));

    const reviewNodes = (nodeIds: number[]) => {
      if (rules.policies.rules.length === 0) return;
      if (nodeIds.length > MOST_NODES_LOOKED_UP) return this.reviewAll();
      for (const nodeId of nodeIds) for (const { id } of alarms.unfinished(nodeId)) this.backlog.add(id);
    };
    inventory.changed.on((changes) =>
      reviewNodes(changes.flatMap(({ id, before, after }) => (before && after ? id : []))),
    );
    maintenance.changed.on(reviewNodes);
    rules.changed.on(() => this.reviewAll());
  }

  reviewAll(): void {
    for (const id of this.parts.alarms.openIds()) this.backlog.add(id);
  }

  /** For an alarm that has cleared or been acknowledged. The policies of the latter are remembered as having run. */
  stop(alarm: Alarm): void {
    const { alarms, store, outbox } = this.parts;
    const hasCleared = alarm.clearedAt !== null;
    const because = hasCleared ? 'the alarm has cleared' : 'the alarm was acknowledged';
    const escalations = store.of(alarm.id);
    for (const escalation of escalations) {
      if (hasCleared) store.delete(escalation);
      else store.save({ ...escalation, dueAt: null, waiting: null });
    }
    if (escalations.some(({ dueAt }) => dueAt !== null))
      alarms.note(alarm.id, 'paging', `Paging has stopped, as ${because}.`);
    if (escalations.length > 0) alarms.setNotice(alarm.id, null);
    outbox.withdraw(alarm.id, because);
    outbox.followUp(alarm);
  }

  /** Deletes a policy, and says so on the alarms that it was paging for. */
  deletePolicy(id: number): undefined {
    const { context, alarms, store, rules } = this.parts;
    const { name } = rules.policies.policy(id);
    context.transaction(() => {
      const underWay = store.underWay(id);
      rules.policies.deletePolicy(id);
      for (const { alarmId } of underWay) {
        alarms.note(alarmId, 'paging', `The policy "${name}" has stopped, as it was deleted.`);
        showWait(this.parts, alarmId);
      }
    });
  }

  #follow(alarm: Alarm, before: Alarm): void {
    const isWorse = severityRank(alarm.severity) > severityRank(before.severity);
    const isReopened = before.acknowledgedAt !== null && alarm.acknowledgedAt === null;
    const hasReturned = before.recoveredAt !== null && alarm.recoveredAt === null;
    const hasMoved = alarm.causeId !== before.causeId;
    if (isWorse || isReopened) this.#renew(alarm);
    if (hasMoved) this.#move(alarm, before);
    if (isWorse || isReopened || hasReturned || hasMoved) this.#review(alarm, { isNews: true });
  }

  /** The alarm needs attention again, so the policies that are done with it start afresh. A recall spares those who know. */
  #renew({ id }: Alarm): void {
    const { alarms, store, outbox } = this.parts;
    const record = store.record(id) ?? { alarmId: id, rootId: id, text: '', policyIds: [], episode: 0 };
    store.saveRecord({ ...record, episode: record.episode + 1 });
    const sent = id === this.#recalledId ? outbox.pagesOf(id).filter(({ state }) => state === 'sent') : [];
    for (const escalation of store.of(id)) {
      const isSpared = sent.some(({ policyIds }) => policyIds?.includes(escalation.policyId) ?? true);
      if (escalation.dueAt === null && !isSpared) store.delete(escalation);
    }
    for (const listedId of alarms.openIds(id)) this.backlog.add(listedId);
  }

  /** While an alarm is listed its own policies wait, so that it does not page from the start each time it comes out. */
  #move({ id, causeId }: Alarm, before: Alarm): void {
    const { store, outbox } = this.parts;
    if (causeId === null) this.#wake(id);
    else if (before.causeId === null && !outbox.pagesOf(id).some(({ state }) => state === 'sent')) {
      // Nobody has heard of it yet, and now nobody needs to.
      outbox.withdraw(id, `alarm ${causeId} explains it`);
      for (const escalation of store.of(id)) store.delete(escalation);
      showWait(this.parts, id);
    }
  }

  #review(alarm: Alarm | undefined, { isNews }: { isNews: boolean }): void {
    const { context, alarms, maintenance, rules, store } = this.parts;
    if (alarm?.clearedAt !== null || alarm.recoveredAt !== null || rules.policies.rules.length === 0) return;
    const root = alarm.causeId === null ? alarm : alarms.get(alarm.causeId);
    // One whose cause has cleared is about to be moved, and is looked at then.
    if (root?.clearedAt !== null || root.causeId !== null) return;

    const choice = rules.matcher.choose(alarm);
    const verdict = decidePaging({
      alarm,
      root,
      choice,
      rootPolicyIds: (root === alarm ? choice : rules.matcher.choose(root)).chosen.map(({ policyId }) => policyId),
      startedPolicyIds: store.of(root.id).map(({ policyId }) => policyId),
      inMaintenance: alarm.nodeId !== null && maintenance.isActive(alarm.nodeId, context.now()),
      isNews,
    });
    this.#record(alarm, root, verdict);
    for (const rule of verdict.start) this.#start(rule, root, alarm);
    if (verdict.unacknowledges) this.#recall(root, alarm);
  }

  #record(alarm: Alarm, root: Alarm, { text, kind, policyIds }: Verdict): void {
    const { alarms, store } = this.parts;
    const before = store.record(alarm.id);
    if (before?.rootId === root.id && before.text === text && before.policyIds.join() === policyIds.join()) return;
    store.saveRecord({ alarmId: alarm.id, rootId: root.id, text, policyIds, episode: before?.episode ?? 0 });
    if (kind && before?.text !== text) alarms.note(alarm.id, kind, text);
    // Whether maintenance holds a policy depends on what it was chosen for.
    this.#wake(root.id);
  }

  #wake(alarmId: number): void {
    const { context, store } = this.parts;
    for (const each of store.of(alarmId)) if (each.waiting !== null) store.save({ ...each, dueAt: context.now() });
  }

  #start(rule: PagingRule, root: Alarm, chosenFor: Alarm): void {
    const { context, alarms, rules, store } = this.parts;
    const policy = rules.policies.policy(rule.policyId);
    const now = context.now();
    const { round, step, at } = firstStep(policy, now);
    store.save({ alarmId: root.id, policyId: policy.id, ruleId: rule.id, round, step, dueAt: at, waiting: null });
    const behind = chosenFor === root ? '' : ` for alarm ${chosenFor.id}, on ${chosenFor.node}, which is behind it`;
    const delay = at > now ? ` Its first step is in ${formatDuration(at - now)}.` : '';
    alarms.note(root.id, 'paging', `The rule "${rule.name}" starts the policy "${policy.name}"${behind}.${delay}`);
  }

  #recall(root: Alarm, listed: Alarm): void {
    this.#recalledId = root.id;
    const note = `It has also cut off ${listed.node}, for which others are paged.`;
    try {
      this.parts.alarms.unacknowledge([root.id], { note });
    } finally {
      this.#recalledId = undefined;
    }
  }
}
