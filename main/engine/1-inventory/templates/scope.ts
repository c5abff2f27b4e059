import { addressToNumber, familyOf } from '#shared/address.ts';
import type { Template, TemplateScope } from '#shared/api/templates.ts';
import { invalid } from '#shared/errors.ts';
import { parseRule, type RuleRow } from '#shared/rules/rule.ts';
import { parseTarget, type AddressRange } from '#shared/targets.ts';
import type { NodeRecord } from '../records.ts';

export type Covers = (row: RuleRow) => boolean;

export const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

function rangeFrom(text: string): AddressRange {
  const target = parseTarget(text, { wholeBlock: true });
  if (target.kind === 'name') throw invalid(`"${text}" is a name. A template takes addresses, ranges and CIDR blocks.`);
  return target;
}

export function parseScope({ tags, rule: ruleText, include, exclude }: TemplateScope): Covers {
  const rule = parseRule(ruleText);
  const [included, excluded] = [include.map(rangeFrom), exclude.map(rangeFrom)];
  const isInRange = (address: string) => {
    if (included.length + excluded.length === 0) return true;
    const [family, number] = [familyOf(address), addressToNumber(address)];
    const holds = (range: AddressRange) => range.family === family && range.first <= number && number <= range.last;
    if (excluded.some(holds)) return included.some((range) => range.first === range.last && holds(range));
    return included.length === 0 || included.some(holds);
  };
  const isTagged = ({ node }: RuleRow) =>
    tags.length === 0 || tags.some((tag) => node.tags.some((own) => sameName(own, tag)));
  return (row) => isTagged(row) && isInRange(row.address) && rule(row);
}

interface Claimant {
  id?: number;
  reach: Template['reach'];
  serviceName: string;
  covers: Covers;
}

/** The addresses of a node at which a template's scope claims its service. */
export function claimedAddresses({ id, reach, serviceName, covers }: Claimant, node: NodeRecord): string[] {
  if (reach === 'by-hand') return [];
  // A rule such as `notisHTTP` must not be undone by the very service that it added.
  const seen =
    reach === 'matching-nodes' ? { ...node, services: node.services.filter((own) => own.templateId !== id) } : node;
  const isCovered = (address: string) => covers({ node: seen, address, service: serviceName });
  const served = node.services.filter(({ name, address }) => sameName(name, serviceName) && isCovered(address));
  if (served.length > 0 || reach === 'matching-services') return served.map(({ address }) => address);
  const first = node.interfaces.find(({ managed, address }) => managed && isCovered(address));
  return first ? [first.address] : [];
}
