import type { Problem } from '#shared/alarms/alarm.ts';
import { dependsOn, type UpstreamOf } from '#shared/alarms/dependencies.ts';
import type { CheckedInput } from '#shared/api/contract.ts';
import type { Forecast, ForecastStep } from '#shared/api/paging.ts';
import { invalid } from '#shared/errors.ts';
import { formatMoment, MOST_NAMED_BEHIND } from '#shared/paging/message.ts';
import { explainSkip, forecast, type Directory, type Next } from '#shared/paging/planner.ts';
import type { Policy } from '#shared/paging/policy.ts';
import type { PagingRule } from '#shared/paging/rule.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord } from '../../1-inventory/records.ts';
import type { Channels } from '../channels/channels.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import type { Rules } from '../rules/rules.ts';
import { waitingWords } from './turns.ts';

export interface ForecastParts {
  inventory: Inventory;
  upstreamOf: UpstreamOf;
  maintenance: Maintenance;
  channels: Channels;
  rules: Rules;
  openDirectory(): Directory;
}

/** A rule that is chosen only for nodes which the outage would cut off. */
interface ChosenBehind {
  rule: PagingRule;
  behind: { count: number; labels: string[] };
}

const watchedOf = ({ paused, services }: NodeRecord) => services.filter((service) => !paused && !service.paused);

function outlookOf(next: Next): string | null {
  if (next.why === 'nobody-on-duty') return waitingWords(next);
  return next.why === 'repeat' ? `The policy starts again on ${formatMoment(next.at)}.` : null;
}

function stepsOf(parts: ForecastParts, policy: Policy, raisedAt: number): ForecastStep[] {
  return forecast(policy, raisedAt, parts.openDirectory()).flatMap(({ at, taken, next }) =>
    taken.map(({ step, recipients, skipped }, index) => ({
      at,
      step: step + 1,
      paged: recipients.map(({ name, channelId }) => ({ name, channel: parts.channels.get(channelId).name })),
      skipped: skipped.map(explainSkip),
      outlook: index === taken.length - 1 ? outlookOf(next) : null,
    })),
  );
}

/** A node whose only service fails is down. */
function outageOf({ problems }: Rules, node: NodeRecord, serviceId: number | undefined): Problem {
  if (!serviceId) return problems.ofNode(node.id);
  if (!node.services.some(({ id }) => id === serviceId)) throw invalid(`${node.label} has no service ${serviceId}.`);
  return watchedOf(node).some(({ id }) => id !== serviceId) ? problems.ofService(serviceId) : problems.ofNode(node.id);
}

/** Tries the rules on each node that a dead one would cut off, for policies other than its own. */
function* chooseBehind(parts: ForecastParts, causeId: number, own: readonly PagingRule[], at: number) {
  const { inventory, upstreamOf, maintenance, rules } = parts;
  const byPolicy = new Map<number, ChosenBehind>();
  let cutOffCount = 0;
  yield* forEachInSteps(inventory.nodes.values(), (node) => {
    if (!dependsOn(upstreamOf, node.id, causeId) || node.muted || watchedOf(node).length === 0) return;
    cutOffCount++;
    if (maintenance.isActive(node.id, at)) return;
    for (const rule of rules.matcher.choose(rules.problems.ofNode(node.id)).chosen) {
      if (own.some(({ policyId }) => policyId === rule.policyId)) continue;
      const chosen = byPolicy.get(rule.policyId) ?? { rule, behind: { count: 0, labels: [] } };
      if (chosen.behind.count++ < MOST_NAMED_BEHIND) chosen.behind.labels.push(node.label);
      byPolicy.set(rule.policyId, chosen);
    }
  });
  return { cutOffCount, chosen: [...byPolicy.values()] };
}

/** Runs the same rules and planner as a real alarm does, and sends nothing. */
export function* whoWouldBePaged(parts: ForecastParts, question: CheckedInput<'paging.forecast'>): Steps<Forecast> {
  const { inventory, maintenance, rules } = parts;
  const { nodeId, serviceId, at = Date.now() } = question;
  const { muted } = inventory.node(nodeId);
  const outage = outageOf(rules, inventory.node(nodeId), serviceId);
  const { severity = outage.severity, uei = outage.uei } = question;
  const own = rules.matcher.choose({ ...outage, severity, uei });
  const behind =
    outage.kind === 'node'
      ? yield* chooseBehind(parts, nodeId, muted ? [] : own.chosen, at)
      : { cutOffCount: 0, chosen: [] };

  const inMaintenance = maintenance.isActive(nodeId, at);
  const chosen = [
    ...(inMaintenance || muted ? [] : own.chosen).map((rule) => ({ rule, behind: null })),
    ...behind.chosen,
  ];
  return {
    severity,
    inMaintenance,
    muted,
    cutOffCount: behind.cutOffCount,
    chosen: chosen.map(({ rule, behind }) => {
      const policy = rules.policies.policy(rule.policyId);
      return { rule: rule.name, policy: policy.name, behind, steps: stepsOf(parts, policy, at) };
    }),
    passedOver: own.passedOver.filter(({ rule }) => !chosen.some((each) => each.rule.name === rule)),
  };
}
