import type { CheckedInput } from '#shared/api/contract.ts';
import type { Forecast, ForecastStep } from '#shared/api/paging.ts';
import { invalid } from '#shared/errors.ts';
import { formatMoment } from '#shared/paging/message.ts';
import { explainSkip, forecast, type Directory, type Next } from '#shared/paging/planner.ts';
import type { Policy } from '#shared/paging/policy.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Events } from '../../3-events/events.ts';
import { lostService, nodeDown } from '../../3-events/own-events.ts';
import type { Channels } from '../channels/channels.ts';
import type { Maintenance } from '../maintenance/maintenance.ts';
import { outageProblem } from '../rules/outage-problems.ts';
import type { Policies } from '../rules/policies.ts';
import type { RuleMatcher } from '../rules/rule-matcher.ts';
import { waitingWords } from './escalations.ts';

export interface ForecastParts {
  inventory: Inventory;
  events: Events;
  maintenance: Maintenance;
  channels: Channels;
  policies: Policies;
  matcher: RuleMatcher;
  openDirectory(): Directory;
}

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

/** Runs the same rules and planner as a real alarm does, and sends nothing. */
export function whoWouldBePaged(parts: ForecastParts, question: CheckedInput<'paging.forecast'>): Forecast {
  const { nodeId, serviceId, at = Date.now() } = question;
  const node = parts.inventory.node(nodeId);
  if (serviceId && !node.services.some(({ id }) => id === serviceId))
    throw invalid(`${node.label} has no service ${serviceId}.`);
  const outage = outageProblem(parts, serviceId ? lostService(serviceId, '') : nodeDown(node, ''));
  const { severity = outage.severity, uei = outage.uei } = question;
  const { chosen, passedOver } = parts.matcher.choose({
    severity,
    uei,
    nodeId,
    node: node.label,
    serviceId: serviceId ?? null,
  });
  const inMaintenance = parts.maintenance.isActive(nodeId, at);
  return {
    severity,
    inMaintenance,
    chosen: (inMaintenance ? [] : chosen).map((rule) => {
      const policy = parts.policies.policy(rule.policyId);
      return { rule: rule.name, policy: policy.name, steps: stepsOf(parts, policy, at) };
    }),
    passedOver,
  };
}
