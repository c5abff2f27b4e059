import type { Alarm, Problem } from '#shared/alarms/alarm.ts';
import { formatDuration } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, notFound } from '#shared/errors.ts';
import { severityRank, type Severity } from '#shared/events/severity.ts';
import type { Context } from '../../runtime/context.ts';
import type { AlarmSettingsStore } from './settings.ts';
import type { AlarmRecords } from './store.ts';

/** Who did something by hand, and what they had to say. */
interface Signature {
  by?: string;
  note?: string;
}

interface AlarmChange {
  alarm: Alarm;
  before: Alarm;
}

/** A timeline entry's kind says what was done, so its text says only by whom and why. */
function signed({ by, note }: Signature, otherwise: string): string {
  if (!by) return note || otherwise;
  return note ? `By ${by}: ${note}` : `By ${by}.`;
}
const isWorse = (problem: Problem, alarm: Alarm) => severityRank(problem.severity) > severityRank(alarm.severity);
const unacknowledged = { acknowledgedAt: null, acknowledgedBy: null };

/**
 * The life of every alarm. Its emitters fire inside the writing transaction, so what a listener writes is committed with
 * the change. They fire for an alarm that is listed under another too: its `causeId` is not null.
 */
export class Alarms {
  readonly raised = new Emitter<Alarm>();
  /** An open alarm repeated, changed severity or words, lost its acknowledgement, or went under a cause or came out. */
  readonly changed = new Emitter<AlarmChange>();
  readonly acknowledged = new Emitter<Alarm>();
  /** `recoveredAt` is null if the problem was not seen to end, as when it is cleared by hand. */
  readonly cleared = new Emitter<Alarm>();
  /** The id of an alarm whose timeline or notice is new. */
  readonly noted = new Emitter<number>();

  constructor(
    private readonly context: Context,
    private readonly store: AlarmRecords,
    private readonly settings: Pick<AlarmSettingsStore, 'current'>,
  ) {}

  get(id: number): Alarm | undefined {
    return this.store.get(id);
  }

  /** Of those that are not listed under another. */
  openRootCounts(): { severity: Severity; open: number }[] {
    return this.store.openRootCounts();
  }

  /** Oldest first: of all, or of those that are listed under one. */
  openIds(causeId?: number): number[] {
    return this.store.openIds(causeId);
  }

  /** The open alarms under one: how many, and the first few. */
  listedUnder(id: number, limit: number): { count: number; alarms: Alarm[] } {
    return this.store.listedUnder(id, limit);
  }

  /** A node's alarms that are open, or whose problem has not been seen to end. */
  unfinished(nodeId: number): Alarm[] {
    return this.store.unfinished(nodeId);
  }

  /** Those whose problem has not been seen to end, though they may have been cleared by hand. */
  allStanding(): Alarm[] {
    return this.store.standing();
  }

  /** The alarm for a problem that has not been seen to end, though it may have been cleared by hand. */
  standing(key: string): Alarm | undefined {
    const latest = this.store.latest(key);
    return latest?.recoveredAt === null ? latest : undefined;
  }

  /** Raises an alarm, or counts one more of the open alarm with the same key. */
  raise(problem: Problem): Alarm {
    return this.#write(() => {
      const latest = this.store.latest(problem.key);
      if (latest?.clearedAt === null) return this.#repeat(latest, problem);
      if (latest?.recoveredAt === null) this.store.update(latest, { recoveredAt: this.context.now() });
      return this.#add(problem);
    });
  }

  /** Gives a standing problem a new severity and words. A worse one needs attention again, whatever was done before. */
  revise(alarm: Alarm, problem: Problem): void {
    const { severity, message } = problem;
    if (isWorse(problem, alarm) && alarm.clearedAt !== null) return void this.raise(problem);
    this.#write(() => {
      this.note(alarm.id, 'changed', `Now ${severity}: ${message}`);
      this.#change(alarm, {
        severity,
        message,
        lastAt: this.context.now(),
        ...(isWorse(problem, alarm) && unacknowledged),
      });
    });
  }

  /** For words that follow a figure, and are no news. */
  reword(alarm: Alarm, message: string): void {
    if (message !== alarm.message) this.#write(() => this.#change(alarm, { message }));
  }

  /** Lists an alarm under its root cause or, with none, lets it stand by itself. */
  listUnder(alarm: Alarm, causeId: number | null): Alarm {
    if (alarm.causeId === causeId) return alarm;
    return this.#write(() => {
      if (causeId === null)
        this.note(alarm.id, 'released', 'It has not been seen to recover, and no other alarm explains it.');
      else this.#noteCause(alarm.id, causeId);
      return this.#change(alarm, { causeId });
    });
  }

  /** The problem has ended. That clears its alarm, unless it is flapping. */
  recover(key: string, reason: string): void {
    const alarm = this.standing(key);
    if (!alarm) return;
    const recoveredAt = this.context.now();
    this.#write(() => {
      if (alarm.flapping && alarm.clearedAt === null) this.#change(alarm, { recoveredAt });
      else this.#close(alarm, reason, { recoveredAt });
    });
  }

  /** Nothing watches the problem any more, so its alarm goes, flapping or not. */
  withdraw(alarm: Alarm, reason: string): void {
    this.#write(() => {
      const closed = this.#close(alarm, reason);
      this.store.update(closed, { recoveredAt: alarm.recoveredAt ?? this.context.now() });
    });
  }

  /** Clears the flapping alarms that have been well for long enough. */
  clearSteady(): void {
    const { flapSteadyMs } = this.settings.current;
    for (const alarm of this.store.calmSince(this.context.now() - flapSteadyMs))
      this.#write(() => this.#close(alarm, `It has been steady for ${formatDuration(flapSteadyMs)}.`));
  }

  /** All or none. One that has cleared meanwhile is passed over, unless they all have. */
  acknowledge(ids: readonly number[], signature: Signature = {}): void {
    this.#forEachOpen(ids, (alarm) => {
      if (alarm.acknowledgedAt !== null) return signature.note && this.note(alarm.id, 'note', signature.note);
      this.note(alarm.id, 'acknowledged', signed(signature, 'Someone is on it.'));
      const changes = { acknowledgedAt: this.context.now(), acknowledgedBy: signature.by ?? null };
      this.#tell(this.acknowledged, this.store.update(alarm, changes));
    });
  }

  unacknowledge(ids: readonly number[], signature: Signature = {}): void {
    this.#forEachOpen(ids, (alarm) => {
      if (alarm.acknowledgedAt === null) return;
      this.note(alarm.id, 'unacknowledged', signed(signature, 'Nobody is on it any more.'));
      this.#change(alarm, unacknowledged);
    });
  }

  clear(ids: readonly number[], signature: Signature = {}): void {
    this.#forEachOpen(ids, (alarm) => this.#close(alarm, signed(signature, 'By hand.')));
  }

  /** Adds to an alarm's timeline. `kind` is a lower-case word, such as `paged`. */
  note(id: number, kind: string, text: string): void {
    this.store.addEntry(id, { time: this.context.now(), kind, text });
    this.#tell(this.noted, id);
  }

  /** Shows one line on an open alarm, until it is replaced, set to null, or the alarm clears. */
  setNotice(id: number, notice: string | null): void {
    const alarm = this.get(id);
    if (alarm?.clearedAt !== null || alarm.notice === notice) return;
    this.store.update(alarm, { notice });
    this.#tell(this.noted, id);
  }

  #add(problem: Problem): Alarm {
    const { flapCount, flapWindowMs, flapSteadyMs } = this.settings.current;
    const now = this.context.now();
    const flapping = this.store.recoveriesSince(problem.key, now - flapWindowMs, flapCount - 1) === flapCount - 1;
    const alarm = this.store.add({
      serviceId: null,
      instructions: '',
      causeId: null,
      ...problem,
      count: flapping ? flapCount : 1,
      raisedAt: now,
      lastAt: now,
      flapping,
      recoveredAt: null,
      ...unacknowledged,
      clearedAt: null,
      notice: null,
    });
    this.note(alarm.id, 'raised', alarm.message);
    if (flapping) {
      const often = `It was raised ${flapCount} times within ${formatDuration(flapWindowMs)}`;
      this.note(
        alarm.id,
        'flapping',
        `${often}, so it stays open until it is steady for ${formatDuration(flapSteadyMs)}.`,
      );
    }
    if (alarm.causeId !== null) this.#noteCause(alarm.id, alarm.causeId);
    this.#tell(this.raised, alarm);
    return alarm;
  }

  #repeat(alarm: Alarm, problem: Problem): Alarm {
    const attention = isWorse(problem, alarm) && unacknowledged;
    if (problem.causeId && problem.causeId !== alarm.causeId) this.#noteCause(alarm.id, problem.causeId);
    return this.#change(alarm, {
      ...problem,
      count: alarm.count + 1,
      lastAt: this.context.now(),
      recoveredAt: null,
      ...attention,
    });
  }

  #change(before: Alarm, changes: Partial<Alarm>): Alarm {
    const alarm = this.store.update(before, changes);
    if (alarm.clearedAt === null) this.#tell(this.changed, { alarm, before });
    return alarm;
  }

  #close(alarm: Alarm, reason: string, changes: Partial<Alarm> = {}): Alarm {
    const wasOpen = alarm.clearedAt === null;
    const closed = this.store.update(alarm, {
      ...changes,
      clearedAt: alarm.clearedAt ?? this.context.now(),
      notice: null,
    });
    this.note(alarm.id, wasOpen ? 'cleared' : 'recovered', reason);
    if (wasOpen) this.#tell(this.cleared, closed);
    return closed;
  }

  #noteCause(id: number, causeId: number): void {
    this.note(id, 'listed', `Under alarm ${causeId}: ${this.get(causeId)?.message ?? ''}`);
  }

  #forEachOpen(ids: readonly number[], act: (alarm: Alarm) => unknown): void {
    this.#write(() => {
      let acted = false;
      for (const id of ids) {
        const alarm = this.get(id);
        if (!alarm) throw notFound(`There is no alarm ${id}.`);
        if (alarm.clearedAt !== null) continue;
        act(alarm);
        acted = true;
      }
      if (!acted)
        throw conflict(
          ids.length === 1 ? `Alarm ${ids[0]} has already cleared.` : 'Those alarms have already cleared.',
        );
    });
  }

  #write<Result>(work: () => Result): Result {
    return this.context.transaction(work);
  }

  /** A listener that fails must not cost the alarm its place. */
  #tell<Value>(emitter: Emitter<Value>, value: Value): void {
    this.context.guard(() => emitter.emit(value));
  }
}
