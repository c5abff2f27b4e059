import { DAY, HOUR } from '#shared/duration.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Templates } from '../../1-inventory/templates/templates.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Remote } from '../network/remote.ts';
import { CLOCK_CHECK_MS, ClockWatch } from './clock-watch.ts';
import { Gaps } from './gaps.ts';
import type { Network } from './monitors/monitor.ts';
import { Outages } from './outages.ts';
import { Poller } from './poller.ts';
import { Scheduler } from './scheduler.ts';
import { StatusBoard } from './status-board.ts';
import { accountForTimeOff, accountForUnwatchedTime, PAUSED } from './unwatched-time.ts';

export { PAUSED };

export interface Polling {
  scheduler: Scheduler;
  poller: Poller;
  board: StatusBoard;
  outages: Outages;
  gaps: Gaps;
}

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  templates: Templates;
  network: Network;
  remote: Remote;
}

export function startPolling(parts: Parts): Polling {
  const { runtime, inventory } = parts;
  const { database, settings, options } = runtime;
  const log = runtime.log.topic('polling');
  const locationOf = (serviceId: number) =>
    inventory.nodes.get(inventory.services.get(serviceId)?.nodeId ?? 0)?.location;
  const gaps = new Gaps(database, (serviceId) => locationOf(serviceId) === LOCAL);
  const outages = new Outages(database);
  const board = new StatusBoard(database, outages, gaps);
  const scheduler = new Scheduler(runtime);
  const clock = new ClockWatch();

  accountForTimeOff(database, gaps);
  const waiting = settings.current.pollingPaused ? PAUSED : 'Not polled yet.';
  for (const id of inventory.services.keys()) board.add(id, options.oneOff ? 'Nightjar is not running.' : waiting);
  const poller = new Poller({ ...parts, scheduler, board, gaps, clock });
  const polling = { scheduler, poller, board, outages, gaps };

  runtime.every(HOUR, log, () => {
    const oldestKept = runtime.retentionClock.now() - settings.current.retentionDays * DAY;
    outages.discardBefore(oldestKept);
    gaps.discardBefore(oldestKept);
  });
  logStatusChanges(parts, board);
  followMoves(parts, polling);
  if (options.oneOff) {
    // Without its ticks, the watch would take every wait for a stall.
    const ticking = setInterval(() => clock.check(), CLOCK_CHECK_MS);
    runtime.onStop(() => clearInterval(ticking));
  } else accountForUnwatchedTime({ ...parts, ...polling, clock });
  return polling;
}

/** What was seen from one location says nothing of another. */
function followMoves({ runtime, inventory }: Parts, { gaps, board }: Polling): void {
  inventory.changed.on((changes) => {
    for (const { before, after } of changes) {
      if (!before || !after || before.location === after.location) continue;
      runtime.database.transaction(() => {
        for (const { id, createdAt, paused } of after.services) {
          if (before.location === LOCAL) gaps.inherit(id, createdAt, Date.now());
          if (!paused && !after.paused) board.doubt(id, `Not polled from ${after.location} yet.`, Date.now());
        }
      });
    }
  });
}

function logStatusChanges({ runtime, inventory }: Parts, board: StatusBoard): void {
  const log = runtime.log.topic('polling');
  board.changed.on(({ serviceId, from, to, reason }) => {
    const { name, nodeId } = inventory.service(serviceId);
    const level = from === to || (from !== 'down' && to !== 'down') ? 'debug' : to === 'down' ? 'warning' : 'info';
    log[level](`${name} on ${inventory.node(nodeId).label} is ${to}: ${reason}`);
  });
}
