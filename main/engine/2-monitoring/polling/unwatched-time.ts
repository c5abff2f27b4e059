import { SECOND } from '#shared/duration.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Database } from '../../runtime/database.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { CLOCK_CHECK_MS, type ClockWatch } from './clock-watch.ts';
import type { Gaps } from './gaps.ts';
import type { Scheduler } from './scheduler.ts';
import type { StatusBoard } from './status-board.ts';

export const PAUSED = 'Polling is paused.';
/** The fact that says until when the engine was last known to be watching. */
const HEARTBEAT = 'watchedUntil';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  gaps: Gaps;
  board: StatusBoard;
  scheduler: Scheduler;
  clock: ClockWatch;
}

/** Opens the gap that began when the engine last ran. */
export function accountForTimeOff(database: Database, gaps: Gaps): void {
  if (gaps.openGap(null)) return;
  gaps.open(null, Number(database.readFact(HEARTBEAT) ?? Date.now()), 'Nightjar was not running.');
}

/** Records as unknown the time when the engine is asleep or paused, and keeps the heartbeat. */
export function accountForUnwatchedTime({ runtime, inventory, gaps, board, scheduler, clock }: Parts): void {
  const { database, settings } = runtime;
  const log = runtime.log.topic('polling');
  const doubtAll = (reason: string, time: number) => {
    for (const { id, nodeId, paused } of inventory.services.values()) {
      if (!paused && !inventory.node(nodeId).paused && gaps.isPolledHere(id)) board.doubt(id, reason, time);
    }
  };
  const heartbeat = () => database.writeFact(HEARTBEAT, Date.now());

  const followPause = () => {
    if (settings.current.pollingPaused) {
      gaps.open(null, Date.now(), PAUSED);
      doubtAll(PAUSED, Date.now());
    } else gaps.close(null, Date.now());
  };
  gaps.endBy(Date.now());
  heartbeat();
  followPause();
  settings.changed.on(followPause);
  // A poll that was under way, or asked for, says nothing about the paused time after it.
  runtime.every(5 * SECOND, log, () => settings.current.pollingPaused && doubtAll(PAUSED, Date.now()));

  clock.absent.on(({ start, end, reason }) =>
    runtime.background(log, () => {
      log.warning(`${reason} Nothing is known of the time since ${new Date(start).toISOString()}.`);
      doubtAll(reason, start);
      scheduler.startAfresh();
      gaps.add({ serviceId: null, start, end, reason });
    }),
  );
  clock.setBack.on((now) => runtime.background(log, () => gaps.endBy(now)));
  runtime.every(CLOCK_CHECK_MS, log, () => clock.check());
  runtime.every(SECOND, log, () => {
    clock.check();
    heartbeat();
  });
  runtime.onStop(heartbeat);
}
