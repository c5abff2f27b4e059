import type { Problem } from '#shared/alarms/alarm.ts';
import { UEI } from '#shared/events/uei.ts';
import { isSevereEnough, mismatches, mismatchOf, type Candidate, type PagingRule } from '#shared/paging/rule.ts';
import type { Choice } from '#shared/paging/verdict.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { matchesNode, parseRule, type Rule, type RuleNode } from '#shared/rules/rule.ts';
import type { Categories } from '../../1-inventory/categories.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { OutageProblems } from './outage-problems.ts';
import type { Policies } from './policies.ts';

type Subject = Pick<Problem, 'kind' | 'severity' | 'uei' | 'nodeId' | 'node' | 'serviceId'>;

interface Parts {
  inventory: Pick<Inventory, 'nodes' | 'services'>;
  categories: Pick<Categories, 'find'>;
  policies: Pick<Policies, 'rules' | 'changed'>;
  problems: OutageProblems;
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

  constructor(private readonly parts: Parts) {
    parts.policies.changed.on(() => this.#filters.clear());
  }

  choose(subject: Subject): Choice {
    const { rules } = this.parts.policies;
    const candidate = this.#candidate(subject);
    const misfits = new Map<PagingRule, keyof typeof mismatches>();
    for (const rule of rules) {
      const mismatch = mismatchOf(rule, candidate);
      if (mismatch) misfits.set(rule, mismatch);
    }
    this.#tryOnHidden(subject, misfits);

    const choice: Choice = { chosen: [], passedOver: [] };
    for (const rule of rules) {
      const mismatch = misfits.get(rule);
      const earlier = choice.chosen.find(({ policyId }) => policyId === rule.policyId);
      if (mismatch) choice.passedOver.push({ rule: rule.name, why: mismatches[mismatch] });
      else if (earlier) choice.passedOver.push({ rule: rule.name, why: `"${earlier.name}" starts the same policy.` });
      else choice.chosen.push(rule);
    }
    if (subject.kind !== 'engine' || choice.chosen.length > 0) return choice;
    const fallback = rules.find((rule) => rule.enabled && isSevereEnough(rule, subject.severity));
    return fallback ? { ...choice, chosen: [fallback], isFallback: true } : choice;
  }

  /** Whether a rule pages for a node's outage by a policy that its cause's outage would not start. */
  singlesOut(nodeId: number, causeNodeId: number): boolean {
    if (this.parts.policies.rules.length === 0) return false;
    const policiesFor = (id: number) => this.choose(this.parts.problems.ofNode(id)).chosen.map((rule) => rule.policyId);
    const causes = policiesFor(causeNodeId);
    return policiesFor(nodeId).some((policyId) => !causes.includes(policyId));
  }

  /** Takes out of `misfits` the rules that fit something which the alarm stands for. */
  #tryOnHidden(subject: Subject, misfits: Map<PagingRule, unknown>): void {
    let untried = [...misfits.keys()].filter(({ enabled }) => enabled);
    if (untried.length === 0) return;
    for (const hidden of this.#hiddenBy(subject)) {
      const candidate = this.#candidate(hidden);
      untried = untried.filter((rule) => mismatchOf(rule, candidate) || !misfits.delete(rule));
      if (untried.length === 0) return;
    }
  }

  /** A dead node's services get no alarms of their own, and nor do the nodes of a location that has fallen silent. */
  *#hiddenBy(subject: Subject): Generator<Subject> {
    const { inventory, problems } = this.parts;
    if (subject.kind === 'node') {
      for (const { id, paused } of inventory.nodes.get(subject.nodeId ?? 0)?.services ?? [])
        if (!paused) yield problems.ofService(id);
    } else if (subject.uei === UEI.locationLost || subject.uei === UEI.natsLost) {
      for (const { id, location, paused, muted } of inventory.nodes.values())
        if (!paused && !muted && location !== LOCAL && location === (subject.node ?? location))
          yield { ...subject, nodeId: id };
    }
  }

  #candidate({ severity, uei, nodeId, node: label, serviceId }: Subject): Candidate {
    const { inventory, categories } = this.parts;
    const node = inventory.nodes.get(nodeId ?? 0);
    const service = inventory.services.get(serviceId ?? 0);
    return {
      severity,
      uei,
      tags: node?.tags ?? [],
      isIn: (categoryId) => {
        const counted = node && categories.find(categoryId)?.select(node);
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
