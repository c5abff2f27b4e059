import type { Alarm } from '#shared/alarms/alarm.ts';
import { DAY, MINUTE } from '#shared/duration.ts';
import { alarmMessage, formatMoment, MOST_NAMED_BEHIND, type Behind } from '#shared/paging/message.ts';
import {
  explainSkip,
  takeTurn,
  takeTurnAvoiding,
  type FallbackDirectory,
  type StepTaken,
} from '#shared/paging/planner.ts';
import type { Policy } from '#shared/paging/policy.ts';
import { isHeldByMaintenance } from '#shared/paging/verdict.ts';
import type { Escalation } from './escalation-store.ts';
import { showWait, type EscalationParts } from './escalations.ts';
import { UNDELIVERED_NOTICE } from './outbox.ts';

/** Few enough not to hold the polls up. */
const TURNS_AT_ONCE = 100;
const IN_MAINTENANCE = 'Paging is held while the node is in maintenance.';

interface Parts extends EscalationParts {
  /** Each directory remembers its answers, so it serves one moment. */
  openDirectory(): FallbackDirectory;
}

export function waitingWords({ at }: { at: number | null }): string {
  return at === null
    ? 'Nobody can be paged, and nobody is due on duty. The page waits until that changes.'
    : `Nobody is on duty. The page waits for the next person, on ${formatMoment(at)}.`;
}

/** Takes the policies' steps. A turn's pages and the next turn's time are written together, so a crash loses neither. */
export class Turns {
  constructor(private readonly parts: Parts) {
    parts.outbox.unheard.on((alarmId) => this.#skipDelay(alarmId));
    parts.maintenance.changed.on(() => this.wake());
  }

  /** Has those that wait look again, since people, schedules, channels or maintenance have changed. */
  wake(): void {
    this.parts.store.wake(this.parts.context.now());
  }

  /** Says whether more may be due. */
  takeSome(): boolean {
    const { context, store, openDirectory } = this.parts;
    const now = context.now();
    const due = store.due(now, TURNS_AT_ONCE);
    if (due.length === 0) return false;
    const directory = openDirectory();
    context.transaction(() => due.forEach((escalation) => this.#take(escalation, now, directory)));
    return due.length === TURNS_AT_ONCE;
  }

  /** A step whose pages were all refused has found nobody either. */
  #skipDelay(alarmId: number): void {
    const { context, alarms, store } = this.parts;
    const underWay = store.of(alarmId).filter(({ step, dueAt }) => step > 0 && dueAt !== null);
    for (const escalation of underWay) store.save({ ...escalation, dueAt: context.now() });
    if (underWay.length === 0) alarms.setNotice(alarmId, UNDELIVERED_NOTICE);
  }

  #take(escalation: Escalation, now: number, directory: FallbackDirectory): void {
    const { alarms, rules, store } = this.parts;
    const alarm = alarms.get(escalation.alarmId);
    if (alarm?.clearedAt !== null || alarm.acknowledgedAt !== null) return store.delete(escalation);
    const wait = (dueAt: number, waiting: string) => this.#move(escalation, { dueAt, waiting });
    if (alarm.causeId !== null) return wait(now + DAY, 'Its own paging is held while another alarm explains it.');
    if (this.#isHeld(alarm, escalation.policyId, now)) return wait(now + MINUTE, IN_MAINTENANCE);

    const policy = rules.policies.policy(escalation.policyId);
    const { taken, next } = (alarm.kind === 'engine' ? takeTurnAvoiding : takeTurn)(policy, escalation, now, directory);
    const waiting = next.why === 'nobody-on-duty' ? waitingWords(next) : null;
    if (!waiting || waiting !== escalation.waiting)
      for (const step of taken) this.#carryOut(step, alarm, policy, escalation);
    if (next.why === 'finished') {
      alarms.note(alarm.id, 'paging', `The policy "${policy.name}" has no more steps.`);
      return this.#move(escalation, { dueAt: null, waiting });
    }
    // The directory sees only so far ahead.
    this.#move(escalation, { round: next.round, step: next.step, dueAt: next.at ?? now + DAY, waiting });
  }

  #isHeld(root: Alarm, policyId: number, now: number): boolean {
    const { maintenance, store } = this.parts;
    const inMaintenance = ({ nodeId }: Alarm) => nodeId !== null && maintenance.isActive(nodeId, now);
    const chosen = this.#chosenUnder(root, policyId);
    function* listedInMaintenance() {
      for (const alarm of chosen) yield inMaintenance(alarm);
    }
    const choosesPolicy = store.record(root.id)?.policyIds.includes(policyId) ?? true;
    return isHeldByMaintenance({ inMaintenance: inMaintenance(root), choosesPolicy }, listedInMaintenance());
  }

  *#chosenUnder(root: Alarm, policyId: number): Generator<Alarm> {
    const { alarms, store } = this.parts;
    for (const id of store.chosenUnder(root.id, policyId)) {
      const alarm = alarms.get(id);
      if (alarm?.clearedAt === null && alarm.causeId === root.id) yield alarm;
    }
  }

  /** Those that the policy was chosen for are named first. */
  #behind(root: Alarm, policyId: number): Behind {
    const { count, alarms: first } = this.parts.alarms.listedUnder(root.id, MOST_NAMED_BEHIND);
    const chosen: Alarm[] = [];
    if (count > 0)
      for (const alarm of this.#chosenUnder(root, policyId)) if (chosen.push(alarm) >= MOST_NAMED_BEHIND) break;
    return { count, chosen, others: first.filter(({ id }) => !chosen.some((alarm) => alarm.id === id)) };
  }

  #carryOut(
    { round, step, recipients, skipped }: StepTaken,
    alarm: Alarm,
    policy: Policy,
    { ruleId }: Escalation,
  ): void {
    const { inventory, alarms, outbox, rules, store } = this.parts;
    const title = `Step ${step + 1} of "${policy.name}"${round > 0 ? ` (repeat ${round})` : ''}`;
    const names = [...new Set(recipients.map(({ name }) => name))].join(', ');
    const outcome = `${title} ${names ? `pages ${names}` : 'finds nobody'}.`;
    alarms.note(alarm.id, names ? 'paging' : 'not-paged', [outcome, ...skipped.map(explainSkip)].join(' '));
    if (!names) return;

    const service = inventory.services.get(alarm.serviceId ?? 0);
    const address = service?.address ?? inventory.nodes.get(alarm.nodeId ?? 0)?.interfaces[0]?.address;
    const wording = rules.policies.rules.find(({ id }) => id === ruleId) ?? { subject: '', text: '' };
    const behind = this.#behind(alarm, policy.id);
    const message = alarmMessage(alarm, { address, service: service?.name }, wording, `${title}.`, behind);
    const episode = store.record(alarm.id)?.episode ?? 0;
    for (const recipient of recipients) outbox.add(alarm.id, recipient, message, { policy, episode });
  }

  #move(before: Escalation, changes: Partial<Escalation>): void {
    const { alarms, store } = this.parts;
    store.save({ ...before, ...changes });
    if (changes.waiting && changes.waiting !== before.waiting) alarms.note(before.alarmId, 'waiting', changes.waiting);
    showWait(this.parts, before.alarmId);
  }
}
