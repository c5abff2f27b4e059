import { Emitter } from '#shared/emitter.ts';
import { invalid, notFound } from '#shared/errors.ts';
import { faultInRule, type HealthRule, type HealthRuleDraft } from '#shared/health/rule.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Database } from '../../runtime/database.ts';

const MAX_RULES = 10_000;

export class HealthRules {
  /** Fires once a change is committed. */
  readonly changed = new Emitter();
  #all: HealthRule[] = [];
  readonly #byNode = new Map<number | null, HealthRule[]>();
  /** How many writes have been made, and how many had been when the rules were last read. */
  #writes = 0;
  #writesRead = 0;

  constructor(
    private readonly database: Database,
    private readonly inventory: Inventory,
  ) {
    this.#load();
  }

  /** Oldest first. */
  get all(): HealthRule[] {
    return this.#all.filter(({ nodeId }) => nodeId === null || this.inventory.nodes.has(nodeId));
  }

  /** A node's own, and those that name no node. */
  of(nodeId: number): HealthRule[] {
    return [nodeId, null].flatMap((id) => this.#byNode.get(id) ?? []);
  }

  /** Adds a rule or, with an id, replaces one. Returns its id. */
  save({ id, ...draft }: HealthRuleDraft & { id?: number }): number {
    const { nodeId, ...settings } = draft;
    const fault = faultInRule(draft);
    if (fault) throw invalid(fault);
    if (!id && this.#all.length >= MAX_RULES)
      throw invalid('There are too many rules. One with tags covers many nodes.');
    const sql = 'REPLACE INTO health_rules (id, node_id, settings) VALUES (?, ?, ?)';
    const savedId = this.database.insert(sql, id ? this.#get(id).id : null, nodeId, JSON.stringify(settings));
    this.#announce();
    return savedId;
  }

  delete(id: number): undefined {
    this.database.run('DELETE FROM health_rules WHERE id = ?', this.#get(id).id);
    this.#announce();
  }

  #get(id: number): HealthRule {
    const rule = this.all.find((each) => each.id === id);
    if (!rule) throw notFound(`There is no health rule ${id}. It may have been deleted.`);
    return rule;
  }

  #load(): void {
    const sql = 'SELECT id, node_id AS nodeId, settings FROM health_rules ORDER BY id';
    this.#all = this.database
      .all<Pick<HealthRule, 'id' | 'nodeId'> & { settings: string }>(sql)
      .map(({ settings, ...row }) => ({ ...(JSON.parse(settings) as HealthRuleDraft), ...row }));
    this.#byNode.clear();
    for (const rule of this.#all) {
      const others = this.#byNode.get(rule.nodeId);
      if (others) others.push(rule);
      else this.#byNode.set(rule.nodeId, [rule]);
    }
    this.#writesRead = this.#writes;
  }

  /** Once for all the writes of a transaction, which for an import may be thousands. */
  #announce(): void {
    const write = ++this.#writes;
    this.database.afterCommit(() => {
      if (write <= this.#writesRead) return;
      this.#load();
      this.changed.emit();
    });
  }
}
