import type { pagingCalls } from '#shared/api/paging.ts';
import type { Target } from '#shared/paging/policy.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Alarming } from '../alarms/alarms.ts';
import { Channels } from '../channels/channels.ts';
import type { OnCallFeature } from '../on-call/on-call.ts';
import { Policies } from '../rules/policies.ts';
import { RuleMatcher } from '../rules/rule-matcher.ts';
import { TeamDirectory } from './directory.ts';
import { Escalations } from './escalations.ts';
import { pagingHandlers } from './handlers.ts';
import { Outbox } from './outbox.ts';
import { Sender } from './sender.ts';

const TICK_MS = 500;
const PUSH_MS = 300;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  events: Events;
  alarms: Alarming;
  categories: Categories;
  onCall: OnCallFeature;
}

export interface Paging {
  channels: Channels;
  policies: Policies;
  handlers: Handlers<typeof pagingCalls>;
}

/** A policy can name only what exists, and what it names cannot be deleted. */
function openPolicies({ runtime, onCall }: Parts, channels: Channels): Policies {
  const rosters = { person: onCall.people, group: onCall.groups, schedule: onCall.schedules };
  function exists(target: Target): boolean {
    if (target.kind === 'address') return true;
    if (target.kind === 'channel') return channels.find(target.id) !== undefined;
    return rosters[target.kind].find(target.id) !== undefined;
  }
  const policies = new Policies(runtime.database, exists);
  for (const kind of ['person', 'group', 'schedule'] as const)
    rosters[kind].guardDelete((id) => policies.whatNames(kind, id));
  return policies;
}

function watchHealth({ runtime, categories }: Parts, channels: Channels, policies: Policies): void {
  runtime.health.watch(
    {
      name: 'channels',
      problem: () => {
        const { failing } = channels;
        return failing
          ? `Pages do not get through "${failing.name}". ${failing.problem} See Settings, Channels.`
          : null;
      },
    },
    {
      name: 'rules',
      problem: () => {
        const isGone = (categoryId: number | null) => categoryId !== null && !categories.find(categoryId);
        const orphan = policies.rules.find(({ enabled, categoryId }) => enabled && isGone(categoryId));
        return orphan
          ? `The paging rule "${orphan.name}" chooses no alarms, as its category was deleted. Edit the rule.`
          : null;
      },
    },
  );
}

export function startPaging(earlier: Parts): Paging {
  const { runtime, inventory, categories, onCall } = earlier;
  const { database } = runtime;
  const { alarms, maintenance } = earlier.alarms;
  const log = runtime.log.topic('paging');

  const channels = new Channels(runtime);
  const policies = openPolicies(earlier, channels);
  const matcher = new RuleMatcher(policies, inventory, categories);
  const outbox = new Outbox(database, alarms, channels);
  const openDirectory = () => new TeamDirectory(onCall, channels);
  const parts = {
    ...earlier,
    database,
    alarms,
    maintenance,
    channels,
    policies,
    matcher,
    outbox,
    openDirectory,
  };
  const escalations = new Escalations(parts);
  const sender = new Sender(runtime, log, outbox, channels);

  escalations.start();
  for (const { changed } of [onCall, policies, channels, maintenance]) changed.on(() => escalations.wake());
  channels.changed.on((id) => outbox.hasten(id));
  runtime.every(TICK_MS, log, () => {
    // Pages that are already queued go out even if a turn fails.
    runtime.background(log, () => escalations.takeDueTurns());
    sender.dispatch();
  });

  const news = new Batch<void>(PUSH_MS, () => runtime.push('paging.outboxChanged', {}));
  outbox.changed.on(() => news.add());
  for (const { changed } of [policies, channels]) changed.on(() => runtime.push('paging.changed', {}));
  watchHealth(earlier, channels, policies);
  return { channels, policies, handlers: pagingHandlers({ ...parts, escalations }) };
}
