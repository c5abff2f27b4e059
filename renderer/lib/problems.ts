import type { z } from 'zod';

const ACRONYMS = /\b(id|oid|uei|url|snmp|tls)(?=s?\b)/g;

/** For each field of a form, what its schema has against it. */
export function problemsOf<Value extends object>(schema: z.ZodType, value: Value) {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return {
    any: issues.length > 0,
    of: (field: keyof Value) => issues.find(({ path }) => path[0] === field)?.message.replace(/^must .*/, 'It $&.'),
  };
}

/** The engine names a bad part of an input by its path, as in `service.config.oid: must be…`. People get words. */
export function inPlainWords(message: string, input: unknown): string {
  const [, path = '', problem = ''] = /^([a-z]\w*(?:\.\w+)*): (.+)/s.exec(message) ?? [];
  const steps = path.split('.');
  if (!problem || typeof input !== 'object' || input === null || !((steps[0] ?? '') in input)) return message;
  const field = steps.findLast((step) => /\D/.test(step)) ?? '';
  const name = field
    .replace(/Ms$/, '')
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());
  return `${name}${problem.startsWith('must ') ? '' : ':'} ${problem.replace(/\.?$/, '.')}`;
}
