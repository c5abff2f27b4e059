import type { Alarm } from '#shared/alarms/alarm.ts';
import { mismatches, mismatchOf, type Candidate, type PagingRule } from '#shared/paging/rule.ts';
import { matchesNode, parseRule, type Rule, type RuleNode } from '#shared/rules/rule.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Policies } from './policies.ts';

type Subject = Pick<Alarm, 'severity' | 'uei' | 'nodeId' | 'node' | 'serviceId'>;

interface Choice {
  /** One rule for each policy. */
  chosen: PagingRule[];
  passedOver: { rule: string; why: string }[];
}

/** A trap's sender that is no node is still an address that a filter can choose. */
const stranger = (address: string): RuleNode => ({
  id: 0,
  label: address,
  tags: [],
  system: null,
  interfaces: [{ address, hostname: null, managed: true }],
  services: [],
});

/** Tries the rules on alarms. */
export class RuleMatcher {
  readonly #filters = new Map<string, Rule>();

  constructor(
    private readonly policies: Policies,
    private readonly inventory: Inventory,
    private readonly categories: Categories,
  ) {
    policies.changed.on(() => this.#filters.clear());
  }

  choose(subject: Subject): Choice {
    const candidate = this.#candidate(subject);
    const choice: Choice = { chosen: [], passedOver: [] };
    for (const rule of this.policies.rules) {
      const mismatch = mismatchOf(rule, candidate);
      const earlier = choice.chosen.find(({ policyId }) => policyId === rule.policyId);
      if (mismatch) choice.passedOver.push({ rule: rule.name, why: mismatches[mismatch] });
      else if (earlier) choice.passedOver.push({ rule: rule.name, why: `"${earlier.name}" starts the same policy.` });
      else choice.chosen.push(rule);
    }
    return choice;
  }

  #candidate({ severity, uei, nodeId, node: label, serviceId }: Subject): Candidate {
    const node = this.inventory.nodes.get(nodeId ?? 0);
    const service = this.inventory.services.get(serviceId ?? 0);
    return {
      severity,
      uei,
      tags: node?.tags ?? [],
      isIn: (categoryId) => {
        const counted = node && this.categories.find(categoryId)?.select(node);
        return counted?.some(({ id }) => id === (serviceId ?? id)) ?? false;
      },
      passes: (text) => {
        const filter = this.#filter(text);
        if (node && service) return filter({ node, address: service.address, service: service.name });
        return matchesNode(filter, node ?? stranger(label ?? ''));
      },
    };
  }

  #filter(text: string): Rule {
    let filter = this.#filters.get(text);
    if (!filter) this.#filters.set(text, (filter = parseRule(text)));
    return filter;
  }
}
