import { Emitter } from '#shared/emitter.ts';
import type { Target } from '#shared/paging/policy.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Channels } from '../channels/channels.ts';
import type { OnCallFeature } from '../on-call/on-call.ts';
import { OutageProblems } from './outage-problems.ts';
import { Policies } from './policies.ts';
import { RuleMatcher } from './rule-matcher.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  categories: Categories;
  events: Events;
  onCall: OnCallFeature;
  channels: Channels;
}

export interface Rules {
  policies: Policies;
  problems: OutageProblems;
  matcher: RuleMatcher;
  /** After any edit that may make the rules choose other alarms. */
  changed: Emitter;
}

/** A policy can name only what exists, and what it names cannot be deleted. */
function openPolicies({ runtime, onCall, channels }: Parts): Policies {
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

export function startRules(parts: Parts): Rules {
  const { runtime, categories, events } = parts;
  const policies = openPolicies(parts);
  const problems = new OutageProblems(parts);
  const changed = new Emitter();
  for (const source of [policies, categories, events.definitions]) source.changed.on(() => changed.emit());

  runtime.health.watch({
    name: 'rules',
    severity: 'major',
    problem() {
      const isGone = (categoryId: number | null) => categoryId !== null && !categories.find(categoryId);
      const orphan = policies.rules.find(({ enabled, categoryId }) => enabled && isGone(categoryId));
      return orphan
        ? `The paging rule "${orphan.name}" chooses no alarms, as its category was deleted. Edit the rule.`
        : null;
    },
  });
  return { policies, problems, changed, matcher: new RuleMatcher({ ...parts, policies, problems }) };
}
