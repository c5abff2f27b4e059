import type { IdentityField } from '../devices/identity.ts';

const QUOTED = /'[^']*'|"[^"]*"/g;

/** Whether "or" joins its outermost parts. */
function hasChoices(rule: string): boolean {
  const outer = rule.replace(/\([^()]*\)/g, '');
  return outer === rule ? /\||\bor\b/i.test(rule) : hasChoices(outer);
}

function quoted(value: string): string {
  const quote = value.includes("'") ? '"' : "'";
  return quote + value + quote;
}

/** Narrows a rule to the nodes with a fact. Another value of the fact that it ends with widens that instead. */
export function withCondition(rule: string, field: IdentityField, value: string): string {
  const name = `node${field.replace(/^./, (letter) => letter.toUpperCase())}`;
  const text = rule.trim();
  const last = new RegExp(`(^|& )${name} (?:== (${QUOTED.source})|IN \\(((?:${QUOTED.source}|, )+)\\))$`).exec(text);
  if (last) return `${text.slice(0, last.index)}${last[1]}${name} IN (${last[2] ?? last[3]}, ${quoted(value)})`;
  const condition = `${name} == ${quoted(value)}`;
  if (!text) return condition;
  return `${hasChoices(text.replace(QUOTED, '')) ? `(${text})` : text} & ${condition}`;
}
