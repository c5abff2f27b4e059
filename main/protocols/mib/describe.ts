import { baseTypes, type BaseType, type MibIndexPart, type MibModuleSummary } from '#shared/mib/types.ts';
import type { MibObject, MibSyntax } from '#shared/mib/types.ts';
import type { Steps } from '#shared/steps.ts';
import type { Linker } from './linker.ts';
import type { ParsedSyntax } from './parsed.ts';
import type { Definition, Scope } from './scope.ts';
import { dedent } from './strings.ts';

const BASE_TYPES = new Map<string, BaseType>([
  ...baseTypes.map((type) => [type, type] as const),
  ['INTEGER', 'Integer32'],
  ['Counter', 'Counter32'],
  ['Gauge', 'Gauge32'],
  ['NetworkAddress', 'IpAddress'],
  ['UInteger32', 'Unsigned32'],
]);
/** SMIv1 had no display hints, so its modules declare these as bare strings. */
const SMI_V1_HINTS = new Map([
  ['DisplayString', '255a'],
  ['PhysAddress', '1x:'],
  ['MacAddress', '1x:'],
]);
const MAX_CHAIN = 16;

const hasValue = ({ kind }: Definition) => kind === 'scalar' || kind === 'column';

/** Follows a type down to its base. The nearest refinement of each kind wins. */
function resolveSyntax(linker: Linker, start: Scope, written: ParsedSyntax, line: number): MibSyntax {
  const syntax: MibSyntax = { names: [] };
  let [scope, step] = [start, written];
  while (syntax.names.push(step.type) < MAX_CHAIN) {
    syntax.enums ??= step.enums;
    syntax.ranges ??= step.ranges;
    syntax.sizes ??= step.sizes;
    syntax.base = BASE_TYPES.get(step.type);
    if (syntax.base) break;
    const type = linker.type(scope, step.type, line);
    if (!type) {
      if (scope === start && !linker.awaitsImport(scope, step.type)) scope.warn('unknown-type', line, step.type);
      break;
    }
    syntax.displayHint ??= type.parsed.displayHint ?? SMI_V1_HINTS.get(step.type);
    [scope, step] = [type.scope, type.parsed.syntax];
  }
  return syntax;
}

function syntaxOf(linker: Linker, definition: Definition): MibSyntax | undefined {
  const { scope, parsed } = definition;
  return parsed.syntax && hasValue(definition) ? resolveSyntax(linker, scope, parsed.syntax, parsed.line) : undefined;
}

function indexOf(linker: Linker, start: Definition): MibIndexPart[] | undefined {
  let row: Definition | undefined = start;
  for (let hops = 0; row?.parsed.augments && hops < MAX_CHAIN; hops++) {
    row = linker.object(row.scope, row.parsed.augments, row.parsed.line);
  }
  if (!row) return undefined;
  const { scope, parsed } = row;
  return parsed.index?.map((name, position, names) => {
    const implied = parsed.implied === true && position === names.length - 1;
    const object = linker.object(scope, name, parsed.line);
    if (object) return { name, oid: linker.oidOf(object) ?? undefined, syntax: syntaxOf(linker, object), implied };
    const isType = /^[A-Z]/.test(name);
    return { name, syntax: isType ? resolveSyntax(linker, scope, { type: name }, parsed.line) : undefined, implied };
  });
}

type Details = Omit<MibObject, 'oid' | 'name' | 'module' | 'kind' | 'hasChildren'>;

/** `row` is the row that gives a table, a row or a column its index. */
export function detailsOf(linker: Linker, definition: Definition, row: Definition | undefined): Details {
  const { scope, parsed } = definition;
  return {
    syntax: syntaxOf(linker, definition),
    access: parsed.access,
    status: parsed.status,
    units: parsed.units,
    description: parsed.description && dedent(parsed.description),
    reference: parsed.reference && dedent(parsed.reference),
    defaultValue: parsed.defaultValue,
    index: row && indexOf(linker, row),
    augments: row?.parsed.augments,
    objects: parsed.objects?.map((name) => {
      const object = linker.object(scope, name, parsed.line);
      return { name, oid: (object && linker.oidOf(object)) ?? undefined };
    }),
  };
}

function summaryOf(linker: Linker, scope: Scope): MibModuleSummary {
  const { module, origin, definitions } = scope;
  const objects = definitions.filter((definition) => linker.oidOf(definition) !== null).length;
  // Types are looked up only on demand, and that is when their mistakes come to light.
  for (const definition of definitions) syntaxOf(linker, definition);
  const warnings = origin === 'built-in' ? [] : [...module.warnings, ...scope.warnings];
  return {
    name: module.name,
    origin,
    file: module.file,
    updated: module.updated,
    objects,
    unresolved: definitions.length - objects,
    missingImports: linker.missingImports(scope),
    warnings: warnings.sort((a, b) => a.line - b.line).map((warning) => ({ ...warning, file: module.file })),
  };
}

/** In order of name. */
export function* summariesOf(linker: Linker, scopes: readonly Scope[]): Steps<MibModuleSummary[]> {
  const summaries: MibModuleSummary[] = [];
  for (const scope of scopes) {
    summaries.push(summaryOf(linker, scope));
    yield;
  }
  return summaries.sort((a, b) => (a.name < b.name ? -1 : 1));
}
