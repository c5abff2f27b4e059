/** The stores of alarms and paging, without SQL. A test holds them to the same histories as the real ones. */
import { Emitter } from '#shared/emitter.ts';

const isOpen = ({ clearedAt }) => clearedAt === null;

class Alarms {
  #all = [];
  #byKey = new Map();
  #entries = [];

  get = (id) => this.#all[id - 1];
  latest = (key) => this.get(this.#byKey.get(key)?.at(-1));
  openIds = (causeId) =>
    this.#all.filter(isOpen).flatMap((alarm) => (!causeId || alarm.causeId === causeId ? alarm.id : []));
  standing = () => this.#all.filter(({ recoveredAt }) => recoveredAt === null);
  unfinished = (id) => this.#all.filter((each) => each.nodeId === id && (each.recoveredAt === null || isOpen(each)));
  calmSince = (time) => this.#all.filter((each) => isOpen(each) && (each.recoveredAt ?? Infinity) <= time);
  addEntry = (id, entry) => this.#entries[id - 1].push(entry);
  timeline = (id) => this.#entries[id - 1];
  update = (before, changes) => (this.#all[before.id - 1] = { ...before, ...changes });

  listedUnder(id, limit) {
    const listed = this.openIds(id).map(this.get);
    return { count: listed.length, alarms: listed.slice(0, limit) };
  }

  recoveriesSince(key, time, limit) {
    const endedAlone = ({ raisedAt, recoveredAt, clearedAt, causeId }) =>
      raisedAt >= time && (recoveredAt ?? Infinity) <= (clearedAt ?? -1) && causeId === null;
    return (this.#byKey.get(key) ?? []).slice(-limit).map(this.get).filter(endedAlone).length;
  }

  add(fields) {
    const alarm = { id: this.#all.length + 1, ...fields };
    this.#all.push(alarm);
    this.#entries.push([]);
    this.#byKey.set(alarm.key, [...(this.#byKey.get(alarm.key) ?? []), alarm.id]);
    return alarm;
  }
}

class Escalations {
  #all = [];
  #records = [];

  of = (id) => this.#all.filter(({ alarmId }) => alarmId === id).sort((a, b) => a.policyId - b.policyId);
  record = (id) => this.#records[id];
  saveRecord = (record) => (this.#records[record.alarmId] = record);

  due = (now, limit) =>
    this.#all
      .filter(({ dueAt }) => dueAt !== null && dueAt <= now)
      .sort((a, b) => a.dueAt - b.dueAt || a.alarmId - b.alarmId || a.policyId - b.policyId)
      .slice(0, limit);

  chosenUnder = (id, policyId) =>
    this.#records
      .filter(({ alarmId, rootId, policyIds }) => rootId === id && alarmId !== id && policyIds.includes(policyId))
      .map(({ alarmId }) => alarmId);

  save(escalation) {
    this.delete(escalation);
    this.#all.push(escalation);
  }

  delete({ alarmId, policyId }) {
    this.#all = this.#all.filter((each) => each.alarmId !== alarmId || each.policyId !== policyId);
  }

  wake(now) {
    this.#all = this.#all.map((each) => (each.waiting === null ? each : { ...each, dueAt: now }));
  }
}

class HeldProblems {
  #byKey = new Map();

  hold = (held) => this.#byKey.set(held.problem.key, held);
  drop = (key) => void this.#byKey.delete(key);
  makeAllDue = (now) => this.#byKey.forEach((held) => (held.dueAt ??= now));
  due = (now) =>
    [...this.#byKey.values()]
      .filter(({ dueAt }) => dueAt !== null && dueAt <= now)
      .sort((a, b) => a.dueAt - b.dueAt || (a.problem.key < b.problem.key ? -1 : 1));
}

export const memoryStores = () => ({ alarms: new Alarms(), escalations: new Escalations(), held: new HeldProblems() });

/** Keeps every page. Each waits until `deliver` is called. */
export class Outbox {
  pages = [];
  unheard = new Emitter();

  pagesOf = (id) => this.pages.filter(({ alarmId }) => alarmId === id);
  followUp = () => undefined;

  add(alarmId, { name }, message, { policy }) {
    const [step] = /Step \d[^.]*/.exec(message.text);
    this.pages.push({ alarmId, recipient: name, policyIds: [policy.id], step, message, state: 'waiting' });
  }

  withdraw(alarmId) {
    for (const page of this.pagesOf(alarmId)) if (page.state === 'waiting') page.state = 'withdrawn';
  }

  deliver() {
    for (const page of this.pages) if (page.state === 'waiting') page.state = 'sent';
  }
}
