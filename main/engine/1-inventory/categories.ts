import { categoryDraft, type Category, type CategoryDraft, type Selection } from '#shared/api/availability.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid } from '#shared/errors.ts';
import { matchesNode, parseRule, searchFor, type RuleNode } from '#shared/rules/rule.ts';
import type { Database } from '../runtime/database.ts';
import { NamedRecords } from '../runtime/named-records.ts';

const SEEDED_FACT = 'categoriesSeeded';
const starters = [
  { name: 'All services', description: 'Everything that is monitored.' },
  { name: 'Reachability', description: 'Whether nodes answer a ping.', services: ['ICMP'] },
  { name: 'Web', services: ['~^HTTP'] },
  { name: 'Mail', services: ['~^(SMTP|IMAP|POP3)'] },
  { name: 'SNMP agents', services: ['SNMP'] },
];

/** The services of a node that count. */
export type Selector = <Node extends RuleNode>(node: Node) => readonly Node['services'][number][];

export function selectorOf({ tags, rule: ruleText, services, includeMuted }: Selection): Selector {
  const rule = parseRule(ruleText);
  const nameTests = services.map((wanted) =>
    wanted.startsWith('~') ? searchFor(wanted.slice(1)) : (name: string) => name.toLowerCase() === wanted.toLowerCase(),
  );
  const verdicts = new Map<string, boolean>();
  const counts = ({ name }: { name: string }) => {
    if (!verdicts.has(name)) verdicts.set(name, nameTests.length === 0 || nameTests.some((test) => test(name)));
    return verdicts.get(name);
  };
  return (node) => {
    if (node.muted && !includeMuted) return [];
    const isMember = (tags.length === 0 || tags.some((tag) => node.tags.includes(tag))) && matchesNode(rule, node);
    return isMember ? node.services.filter(counts) : [];
  };
}

/** The groups of services whose availability is reckoned. */
export class Categories extends NamedRecords<Category, Category & { select: Selector }> {
  constructor(
    database: Database,
    readonly changed = new Emitter(),
  ) {
    const revive = (category: Category) => ({ ...category, select: selectorOf(category) });
    super(database, { name: 'categories', noun: 'category', changed, revive });
    if (database.readFact(SEEDED_FACT)) return;
    database.transaction(() => {
      for (const starter of starters) this.save(categoryDraft.parse(starter));
      database.writeFact(SEEDED_FACT, true);
    });
  }

  override save(draft: CategoryDraft): number {
    // Refuses a rule or a pattern that cannot be read.
    selectorOf(draft);
    if (draft.warning > draft.normal) throw invalid('The warning threshold cannot be above the normal one.');
    return super.save(draft);
  }
}
