import { setImmediate } from 'node:timers/promises';
import type { pagingCalls } from '#shared/api/paging.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { keepWorkingOff } from '../../runtime/backlog.ts';
import { Batch } from '../../runtime/batch.ts';
import { contextOf } from '../../runtime/context.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Alarming } from '../alarms/alarms.ts';
import type { Channels } from '../channels/channels.ts';
import type { OnCallFeature } from '../on-call/on-call.ts';
import type { Policies } from '../rules/policies.ts';
import type { Rules } from '../rules/rules.ts';
import { watchChannels } from './channel-health.ts';
import { TeamDirectory } from './directory.ts';
import { EscalationStore } from './escalation-store.ts';
import { Escalations } from './escalations.ts';
import { pagingHandlers } from './handlers.ts';
import { Outbox } from './outbox.ts';
import { Sender } from './sender.ts';
import { Turns } from './turns.ts';

const TICK_MS = 500;
const PUSH_MS = 300;
const CLOCK_FACT = 'pagingClock';
const SET_BACK_FROM_MS = 5 * SECOND;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  categories: Categories;
  onCall: OnCallFeature;
  channels: Channels;
  rules: Rules;
  alarms: Alarming;
}

export interface Paging {
  channels: Channels;
  policies: Policies;
  handlers: Handlers<typeof pagingCalls>;
}

/** Steps and pages that were timed by a clock which was ahead must not wait for it to come round again. */
function followClockBack(runtime: Runtime, timed: { shiftBy(ms: number): void }[]): void {
  const { database } = runtime;
  let before = Number(database.readFact(CLOCK_FACT) ?? 0);
  let written = before;
  runtime.every(TICK_MS, runtime.log.topic('paging'), () => {
    const now = Date.now();
    const stepMs = now - before;
    before = now;
    if (stepMs > -SET_BACK_FROM_MS && now - written < MINUTE) return;
    database.transaction(() => {
      if (stepMs <= -SET_BACK_FROM_MS) for (const each of timed) each.shiftBy(stepMs);
      database.writeFact(CLOCK_FACT, (written = now));
    });
  });
}

export function startPaging(earlier: Parts): Paging {
  const { runtime, onCall, channels, rules } = earlier;
  const { alarms, maintenance, upstreamOf } = earlier.alarms;
  const { policies } = rules;
  const log = runtime.log.topic('paging');
  const context = contextOf(runtime, 'paging');
  const store = new EscalationStore(runtime.database);
  const outbox = new Outbox(runtime.database, alarms, channels);
  const openDirectory = () => new TeamDirectory({ onCall, channels, policies });
  const parts = { ...earlier, context, alarms, maintenance, upstreamOf, store, outbox, openDirectory };
  const [escalations, turns] = [new Escalations(parts), new Turns(parts)];
  const sender = new Sender(runtime, log, outbox, channels);

  // What the alarms did while the engine was starting, or a command had the data folder.
  context.transaction(() => {
    for (const alarm of outbox.unfinishedAlarmIds().flatMap((id) => alarms.get(id) ?? []))
      if (alarm.clearedAt !== null) escalations.stop(alarm);
  });
  if (!runtime.options.oneOff) {
    escalations.reviewAll();
    keepWorkingOff(escalations.backlog, runtime, context);
  }
  for (const { changed } of [onCall, policies, channels]) changed.on(() => turns.wake());
  channels.changed.on((id) => outbox.hasten(id));
  followClockBack(runtime, [store, outbox]);
  runtime.every(TICK_MS, log, async () => {
    try {
      while (turns.takeSome() && !runtime.stopping.aborted) await setImmediate();
    } finally {
      // Pages that are already queued go out even if a turn fails.
      if (!runtime.stopping.aborted) sender.dispatch();
    }
  });

  const news = new Batch<void>(PUSH_MS, () => runtime.push('paging.outboxChanged', {}));
  outbox.changed.on(() => news.add());
  for (const { changed } of [policies, channels]) changed.on(() => runtime.push('paging.changed', {}));
  watchChannels(parts);
  return { channels, policies, handlers: pagingHandlers({ ...parts, escalations }) };
}
