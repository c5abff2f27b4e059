import type { Alarm } from '#shared/alarms/alarm.ts';
import { DAY, formatDuration, MINUTE } from '#shared/duration.ts';
import { severityRank } from '#shared/events/severity.ts';
import { alarmMessage, formatMoment, type AlarmSource } from '#shared/paging/message.ts';
import {
  explainSkip,
  firstStep,
  takeTurn,
  type Directory,
  type Next,
  type Position,
  type StepTaken,
} from '#shared/paging/planner.ts';
import type { Policy } from '#shared/paging/policy.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Database } from '../../runtime/database.ts';
import type { Alarms } from '../alarms/lifecycle.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Policies } from '../rules/policies.ts';
import type { RuleMatcher } from '../rules/rule-matcher.ts';
import { UNDELIVERED_NOTICE, type Outbox } from './outbox.ts';

const LAST_SEEN_FACT = 'lastAlarmSeenByPaging';
/** Few enough not to hold the engine up. */
const TURNS_AT_ONCE = 1000;
const IN_MAINTENANCE = 'Paging is held while the node is in maintenance.';

interface Parts {
  database: Database;
  inventory: Inventory;
  alarms: Alarms;
  maintenance: Maintenance;
  policies: Policies;
  matcher: RuleMatcher;
  outbox: Outbox;
  /** Each directory remembers its answers, so it serves one moment. */
  openDirectory(): Directory;
}

interface Escalation extends Position {
  alarmId: number;
  policyId: number;
  ruleId: number | null;
  waiting: string | null;
}

/** Why an alarm pages nobody, as the end of a sentence. */
function silenceOf({ clearedAt, acknowledgedAt, causeId }: Alarm): string | null {
  if (clearedAt !== null) return 'the alarm has cleared';
  if (acknowledgedAt !== null) return 'the alarm was acknowledged';
  return causeId === null ? null : `alarm ${causeId} explains it`;
}

export function waitingWords({ at }: { at: number | null }): string {
  return at === null
    ? 'Nobody can be paged, and nobody is due on duty. The page waits until that changes.'
    : `Nobody is on duty. The page waits for the next person, on ${formatMoment(at)}.`;
}

/** Runs policies on alarms. A turn's pages and the next turn's time are written together, so a crash loses neither. */
export class Escalations {
  constructor(private readonly parts: Parts) {}

  /** Follows the alarms from now on, and catches up with what they did while the engine was starting. */
  start(): void {
    const { database, alarms, outbox } = this.parts;
    alarms.raised.on((alarm) => this.#welcome(alarm));
    alarms.acknowledged.on((alarm) => this.#stop(alarm));
    alarms.cleared.on((alarm) => this.#stop(alarm));
    alarms.changed.on(({ alarm, before }) => this.#reconsider(alarm, before));
    outbox.unheard.on((alarmId) => this.#skipDelay(alarmId));

    database.transaction(() => {
      const lastSeen = Number(database.readFact(LAST_SEEN_FACT) ?? 0);
      for (const alarm of alarms.open()) if (alarm.id > lastSeen) this.#welcome(alarm);
      for (const alarm of outbox.unfinishedAlarmIds().flatMap((id) => alarms.get(id) ?? []))
        if (alarm.clearedAt !== null) this.#stop(alarm);
    });
  }

  /** Has those that wait look again, since people, schedules or channels have changed. */
  wake(): void {
    this.parts.database.run('UPDATE escalations SET due_at = ? WHERE waiting IS NOT NULL', Date.now());
  }

  /** Deletes a policy, and says so on the alarms that it was paging for. */
  deletePolicy(id: number): undefined {
    const { database, alarms, policies } = this.parts;
    const { name } = policies.policy(id);
    const sql = 'SELECT alarm_id AS alarmId FROM escalations WHERE policy_id = ? AND due_at IS NOT NULL';
    database.transaction(() => {
      const underWay = database.all<{ alarmId: number }>(sql, id);
      policies.deletePolicy(id);
      for (const { alarmId } of underWay) {
        alarms.note(alarmId, 'paging', `The policy "${name}" has stopped, as it was deleted.`);
        this.#showWait(alarmId);
      }
    });
  }

  takeDueTurns(): void {
    const { database } = this.parts;
    const now = Date.now();
    const due = database.all<Escalation>(
      `SELECT alarm_id AS alarmId, policy_id AS policyId, rule_id AS ruleId, round, step, waiting
       FROM escalations WHERE due_at <= ? ORDER BY due_at LIMIT ?`,
      now,
      TURNS_AT_ONCE,
    );
    if (due.length === 0) return;
    const directory = this.parts.openDirectory();
    database.transaction(() => due.forEach((escalation) => this.#takeTurn(escalation, now, directory)));
  }

  #welcome(alarm: Alarm): void {
    this.parts.database.writeFact(LAST_SEEN_FACT, alarm.id);
    if (this.parts.policies.rules.length === 0) return;
    const silence = silenceOf(alarm);
    if (silence) this.parts.alarms.note(alarm.id, 'not-paged', `Nobody is paged, as ${silence}.`);
    else this.#begin(alarm);
  }

  #reconsider(alarm: Alarm, before: Alarm): void {
    if (silenceOf(alarm)) return void (silenceOf(before) ?? this.#stop(alarm));
    if (silenceOf(before) || severityRank(alarm.severity) > severityRank(before.severity)) this.#begin(alarm);
  }

  /** Starts each policy that the rules choose, but for one that is already under way. */
  #begin(alarm: Alarm): void {
    const { database, alarms, policies, matcher } = this.parts;
    const { chosen, passedOver } = matcher.choose(alarm);
    if (chosen.length === 0 && passedOver.length > 0) {
      const reasons = passedOver.slice(0, 10).map(({ rule, why }) => `${rule}: ${why}`);
      if (passedOver.length > reasons.length) reasons.push(`And ${passedOver.length - reasons.length} more.`);
      alarms.note(alarm.id, 'not-paged', ['No rule chooses this alarm.', ...reasons].join('\n'));
    }
    for (const rule of chosen) {
      const policy = policies.policy(rule.policyId);
      const now = Date.now();
      const { at } = firstStep(policy, now);
      const started = database.run(
        `INSERT INTO escalations (alarm_id, policy_id, rule_id, round, step, due_at) VALUES (?, ?, ?, 0, 0, ?)
         ON CONFLICT DO UPDATE SET rule_id = excluded.rule_id, round = 0, step = 0, due_at = excluded.due_at
         WHERE due_at IS NULL`,
        alarm.id,
        policy.id,
        rule.id,
        at,
      );
      const delay = at > now ? ` Its first step is in ${formatDuration(at - now)}.` : '';
      if (started)
        alarms.note(alarm.id, 'paging', `The rule "${rule.name}" starts the policy "${policy.name}".${delay}`);
    }
  }

  #stop(alarm: Alarm): void {
    const { database, alarms, outbox } = this.parts;
    const because = silenceOf(alarm);
    if (!because) return;
    const stopped = database.all<{ underWay: number }>(
      'DELETE FROM escalations WHERE alarm_id = ? RETURNING due_at IS NOT NULL AS underWay',
      alarm.id,
    );
    if (stopped.some(({ underWay }) => underWay)) alarms.note(alarm.id, 'paging', `Paging has stopped, as ${because}.`);
    if (stopped.length > 0) alarms.setNotice(alarm.id, null);
    outbox.withdraw(alarm.id, because);
    outbox.followUp(alarm);
  }

  /** A step whose pages were all refused has found nobody either. */
  #skipDelay(alarmId: number): void {
    const sql = 'UPDATE escalations SET due_at = ? WHERE alarm_id = ? AND step > 0 AND due_at IS NOT NULL';
    if (this.parts.database.run(sql, Date.now(), alarmId) === 0)
      this.parts.alarms.setNotice(alarmId, UNDELIVERED_NOTICE);
  }

  #takeTurn(escalation: Escalation, now: number, directory: Directory): void {
    const { alarms, policies, maintenance } = this.parts;
    const alarm = alarms.get(escalation.alarmId);
    if (!alarm) return;
    if (silenceOf(alarm)) return this.#stop(alarm);
    if (alarm.nodeId !== null && maintenance.isActive(alarm.nodeId, now))
      return this.#move(escalation, escalation, now + MINUTE, IN_MAINTENANCE);

    const policy = policies.policy(escalation.policyId);
    const { taken, next } = takeTurn(policy, escalation, now, directory);
    if (next.why === 'nobody-on-duty') {
      const waiting = waitingWords(next);
      if (waiting !== escalation.waiting) for (const step of taken) this.#carryOut(step, alarm, policy, escalation);
      // The directory sees only so far ahead.
      return this.#move(escalation, next, next.at ?? now + DAY, waiting);
    }
    for (const step of taken) this.#carryOut(step, alarm, policy, escalation);
    this.#goOn(escalation, next, policy);
  }

  #goOn(escalation: Escalation, next: Next, policy: Policy): void {
    if (next.why !== 'finished') return this.#move(escalation, next, next.at, null);
    this.parts.alarms.note(escalation.alarmId, 'paging', `The policy "${policy.name}" has no more steps.`);
    this.#move(escalation, escalation, null, null);
  }

  #carryOut(
    { round, step, recipients, skipped }: StepTaken,
    alarm: Alarm,
    policy: Policy,
    { ruleId }: Escalation,
  ): void {
    const { alarms, outbox, policies } = this.parts;
    const title = `Step ${step + 1} of "${policy.name}"${round > 0 ? ` (repeat ${round})` : ''}`;
    const names = [...new Set(recipients.map(({ name }) => name))].join(', ');
    const outcome = `${title} ${names ? `pages ${names}` : 'finds nobody'}.`;
    alarms.note(alarm.id, names ? 'paging' : 'not-paged', [outcome, ...skipped.map(explainSkip)].join(' '));
    if (!names) return;
    const wording = policies.rules.find(({ id }) => id === ruleId) ?? { subject: '', text: '' };
    const message = alarmMessage(alarm, this.#placeOf(alarm), wording, `${title}.`);
    for (const recipient of recipients) outbox.add(alarm.id, recipient, message, policy.tellRecovery);
  }

  #move(
    { alarmId, policyId, waiting: before }: Escalation,
    { round, step }: Position,
    dueAt: number | null,
    waiting: string | null,
  ): void {
    const { database, alarms } = this.parts;
    const sql =
      'UPDATE escalations SET round = ?, step = ?, due_at = ?, waiting = ? WHERE alarm_id = ? AND policy_id = ?';
    database.run(sql, round, step, dueAt, waiting, alarmId, policyId);
    if (waiting && waiting !== before) alarms.note(alarmId, 'waiting', waiting);
    this.#showWait(alarmId);
  }

  #showWait(alarmId: number): void {
    const { database, alarms } = this.parts;
    const anyWait = database.get<{ waiting: string }>(
      'SELECT waiting FROM escalations WHERE alarm_id = ? AND waiting IS NOT NULL',
      alarmId,
    );
    alarms.setNotice(alarmId, anyWait?.waiting ?? null);
  }

  #placeOf({ nodeId, serviceId }: Alarm): AlarmSource {
    const { nodes, services } = this.parts.inventory;
    const service = services.get(serviceId ?? 0);
    return { address: service?.address ?? nodes.get(nodeId ?? 0)?.interfaces[0]?.address, service: service?.name };
  }
}
