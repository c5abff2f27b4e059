import type { pagingCalls } from '#shared/api/paging.ts';
import type { Target } from '#shared/paging/policy.ts';
import type { Alarming } from '../alarms/alarms.ts';
import type { Availability } from '../availability/availability.ts';
import type { Events } from '../events/events.ts';
import type { Inventory } from '../inventory/inventory.ts';
import type { OnCallFeature } from '../on-call/on-call.ts';
import { Batch } from '../runtime/batch.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Channels } from './channel-store.ts';
import { Chooser } from './choosing.ts';
import { Courier } from './courier.ts';
import { TeamDirectory } from './directory.ts';
import { Escalations } from './escalations.ts';
import { pagingHandlers } from './handlers.ts';
import { Outbox } from './outbox.ts';
import { Playbook } from './playbook.ts';

const TICK_MS = 500;
const PUSH_MS = 300;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  events: Events;
  alarms: Alarming;
  availability: Availability;
  onCall: OnCallFeature;
}

export interface Paging {
  channels: Channels;
  playbook: Playbook;
  handlers: Handlers<typeof pagingCalls>;
}

/** A policy can name only what exists, and what it names cannot be deleted. */
function openPlaybook({ runtime, onCall }: Parts, channels: Channels): Playbook {
  const rosters = { person: onCall.people, group: onCall.groups, schedule: onCall.schedules };
  function exists(target: Target): boolean {
    if (target.kind === 'address') return true;
    if (target.kind === 'channel') return channels.find(target.id) !== undefined;
    return rosters[target.kind].find(target.id) !== undefined;
  }
  const playbook = new Playbook(runtime.database, exists);
  for (const kind of ['person', 'group', 'schedule'] as const)
    rosters[kind].guardDelete((id) => playbook.whatNames(kind, id));
  return playbook;
}

function watchHealth({ runtime, availability }: Parts, channels: Channels, playbook: Playbook): void {
  runtime.healthChecks.push(
    () => {
      const { failing } = channels;
      return failing ? `Pages do not get through "${failing.name}". ${failing.problem} See Settings, Channels.` : null;
    },
    () => {
      const isGone = (categoryId: number | null) => categoryId !== null && !availability.categories.find(categoryId);
      const orphan = playbook.rules.find(({ enabled, categoryId }) => enabled && isGone(categoryId));
      return orphan
        ? `The paging rule "${orphan.name}" chooses no alarms, as its category was deleted. Edit the rule.`
        : null;
    },
  );
}

export function startPaging(earlier: Parts): Paging {
  const { runtime, inventory, onCall } = earlier;
  const { database } = runtime;
  const { alarms, maintenance } = earlier.alarms;
  const { categories } = earlier.availability;
  const log = runtime.log.topic('paging');

  const channels = new Channels(runtime);
  const playbook = openPlaybook(earlier, channels);
  const chooser = new Chooser(playbook, inventory, categories);
  const outbox = new Outbox(database, alarms, channels);
  const openDirectory = () => new TeamDirectory(onCall, channels);
  const parts = {
    ...earlier,
    database,
    alarms,
    maintenance,
    categories,
    channels,
    playbook,
    chooser,
    outbox,
    openDirectory,
  };
  const escalations = new Escalations(parts);
  const courier = new Courier(runtime, log, outbox, channels);

  escalations.start();
  for (const { changed } of [onCall, playbook, channels, maintenance]) changed.on(() => escalations.wake());
  channels.changed.on((id) => outbox.hasten(id));
  runtime.every(TICK_MS, log, () => {
    // Pages that are already queued go out even if a turn fails.
    runtime.background(log, () => escalations.takeDueTurns());
    courier.dispatch();
  });

  const news = new Batch<void>(PUSH_MS, () => runtime.push('paging.outboxChanged', {}));
  outbox.changed.on(() => news.add());
  for (const { changed } of [playbook, channels]) changed.on(() => runtime.push('paging.changed', {}));
  watchHealth(earlier, channels, playbook);
  return { channels, playbook, handlers: pagingHandlers({ ...parts, escalations }) };
}
