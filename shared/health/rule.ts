import { z } from 'zod';
import { alarmSeverities } from '../alarms/alarm.ts';
import { id } from '../api/define.ts';
import { tag } from '../api/inventory.ts';
import { DAY } from '../duration.ts';
import { limits, type PartName } from '../figures/figure.ts';
import { figureKinds, partKindNames } from '../figures/kinds.ts';
import { areInOrder, hasLimits } from './limits.ts';

/** Says how some parts are judged. The first four fields choose them, and one that is empty chooses all. */
export const healthRuleFields = z.object({
  nodeId: id.nullable().default(null),
  /** The node has any of these. */
  tags: z.array(tag).max(100).default([]),
  kind: z.enum(partKindNames).nullable().default(null),
  /** The part's name, in any letter case. A `*` stands for any text. */
  part: z.string().trim().max(1000).default(''),
  /** If it has any, they replace the device's and the usual ones. */
  limits: limits.default({}),
  /** How long a value must stay beyond a limit. */
  lastsMs: z.int().min(0).max(DAY, 'must be at most 1d').nullable().default(null),
  /** The alarm's severity while the part is critical, or `none` for no alarm at all. */
  severity: z
    .enum([...alarmSeverities, 'none'])
    .nullable()
    .default(null),
});

export type HealthRuleDraft = z.output<typeof healthRuleFields>;
export type HealthRule = HealthRuleDraft & { id: number };

/** What the rules that fit a part say of it. */
export type Tuning = Pick<HealthRule, 'limits' | 'lastsMs' | 'severity'>;

export const NO_TUNING: Readonly<Tuning> = { limits: {}, lastsMs: null, severity: null };

/** Null for a sound rule. */
export function faultInRule({ kind, limits, lastsMs, severity }: HealthRuleDraft): string | null {
  if (!hasLimits(limits))
    return lastsMs === null && severity === null ? 'It changes nothing. Give it a limit, a time or a severity.' : null;
  if (kind === null) return 'Limits are in the unit of one kind of part, so choose the kind.';
  if (figureKinds[kind].unit === '') return 'That kind of part has a state and no value, so it can have no limits.';
  return areInOrder(limits)
    ? null
    : 'The limits must rise: critical below, warning below, warning above, critical above.';
}

/** Which parts a rule chooses: `Temperature "Inlet*"`, `Every part`. */
export function describeScope({ kind, part }: Pick<HealthRule, 'kind' | 'part'>): string {
  if (part !== '') return `${kind === null ? 'Part' : figureKinds[kind].label} "${part}"`;
  return kind === null ? 'Every part' : figureKinds[kind].label;
}

function fitsName(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.toLowerCase().split('*');
  const last = rest.pop();
  const text = name.toLowerCase();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const piece of rest) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.slice(at).endsWith(last);
}

const precision = ({ nodeId, part, tags, kind }: HealthRule) =>
  (nodeId === null ? 0 : 8) + (part === '' ? 0 : 4) + (tags.length === 0 ? 0 : 2) + (kind === null ? 0 : 1);

/** Those that may apply to a node's parts: the most precise first, and of equals the newest. */
export function rulesFor(rules: readonly HealthRule[], node: { id: number; tags: readonly string[] }): HealthRule[] {
  return rules
    .filter(({ nodeId }) => nodeId === null || nodeId === node.id)
    .filter(({ tags }) => tags.length === 0 || tags.some((tag) => node.tags.includes(tag)))
    .sort((a, b) => precision(b) - precision(a) || b.id - a.id);
}

/** Each setting comes from the first of a node's rules that fits the part and has it. */
export function tuningOf(rules: readonly HealthRule[], figure: PartName): Tuning {
  if (rules.length === 0) return NO_TUNING;
  const fitting = rules.filter(
    ({ kind, part }) => (kind === null || kind === figure.kind) && (part === '' || fitsName(part, figure.part)),
  );
  return {
    limits: fitting.find((rule) => hasLimits(rule.limits))?.limits ?? NO_TUNING.limits,
    lastsMs: fitting.find((rule) => rule.lastsMs !== null)?.lastsMs ?? null,
    severity: fitting.find((rule) => rule.severity !== null)?.severity ?? null,
  };
}
