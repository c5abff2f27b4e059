import { checked } from '#shared/checked.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid } from '#shared/errors.ts';
import { policyDraft, type Policy, type PolicyInput, type Target } from '#shared/paging/policy.ts';
import { pagingRuleDraft, type PagingRule, type PagingRuleInput } from '#shared/paging/rule.ts';
import { parseRule } from '#shared/rules/rule.ts';
import type { Database } from '../../runtime/database.ts';
import { NamedRecords } from '../../runtime/named-records.ts';

/** The policies and the rules. Its writes are synchronous, and may be part of a larger transaction. */
export class Policies {
  /** Fires once a change is committed. */
  readonly changed = new Emitter();
  readonly #policies: NamedRecords<Policy>;
  readonly #rules: NamedRecords<PagingRule>;

  constructor(
    database: Database,
    private readonly exists: (target: Target) => boolean,
  ) {
    const { changed } = this;
    this.#policies = new NamedRecords(database, {
      name: 'paging_policies',
      noun: 'policy',
      changed,
      revive: (it) => it,
    });
    this.#rules = new NamedRecords(database, { name: 'paging_rules', noun: 'rule', changed, revive: (it) => it });
  }

  get all(): Policy[] {
    return this.#policies.all;
  }

  get rules(): PagingRule[] {
    return this.#rules.all;
  }

  policy(id: number): Policy {
    return this.#policies.get(id);
  }

  /** Adds a policy or, with an id, replaces one. Returns its id. */
  savePolicy(input: PolicyInput): number {
    const policy = checked(policyDraft, input);
    for (const [index, { targets }] of policy.steps.entries()) {
      const missing = targets.find((target) => !this.exists(target));
      if (missing)
        throw invalid(`Step ${index + 1} names a ${missing.kind} that does not exist. It may have been deleted.`);
    }
    return this.#policies.save(policy);
  }

  deletePolicy(id: number): undefined {
    const user = this.rules.find(({ policyId }) => policyId === id);
    if (user) throw conflict(`The rule "${user.name}" uses this policy. Change or delete the rule first.`);
    this.#policies.delete(id);
  }

  /** Adds a rule or, with an id, replaces one. Returns its id. */
  saveRule(input: PagingRuleInput): number {
    const rule = checked(pagingRuleDraft, input);
    this.policy(rule.policyId);
    parseRule(rule.filter);
    return this.#rules.save(rule);
  }

  deleteRule(id: number): undefined {
    this.#rules.delete(id);
  }

  /** `the policy "Night"`, if any pages a person, group, schedule or channel. */
  whatNames(kind: Target['kind'], id: number): string | undefined {
    const isIt = (target: Target) => target.kind === kind && 'id' in target && target.id === id;
    const policy = this.all.find(({ steps }) => steps.some(({ targets }) => targets.some(isIt)));
    return policy && `the policy "${policy.name}"`;
  }
}
