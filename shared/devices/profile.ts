/** What differs between makes, as data. docs/device-profiles.md is the manual of this schema. */
import { z } from 'zod';
import { messageOf } from '../errors.ts';
import { partKindNames } from '../figures/kinds.ts';
import { roles } from './identity.ts';
import { patternOf } from './pattern.ts';

const OID = String.raw`[0-2](?:\.(?:0|[1-9]\d{0,9})){2,100}`;
const COLUMN = String.raw`\d{1,9}|${OID}`;
const INDEX = String.raw`index(?:\.[1-9]\d?)?`;
const COLUMN_HINT = "write a column's number, or its whole OID without a leading dot";

const written = (form: string, hint: string) => z.string(hint).regex(new RegExp(`^(?:${form})$`), hint);
const oneOrMore = <Item extends z.ZodType>(item: Item) => z.union([item, z.array(item).min(1).max(50)]);
export const listOf = <Item>(given: Item | Item[] | undefined): Item[] =>
  given === undefined ? [] : Array.isArray(given) ? given : [given];

const oid = written(OID, 'write an OID in numbers, without a leading dot, as in 1.3.6.1.4.1.9');
const column = z.union([z.int(COLUMN_HINT).nonnegative(), written(OID, COLUMN_HINT)], COLUMN_HINT);
const words = z.string().min(1).max(200);

const pattern = z
  .string()
  .max(500)
  .superRefine((source, context) => {
    try {
      patternOf(source);
    } catch (error) {
      context.addIssue(`the pattern cannot be used: ${messageOf(error).replace(/^error parsing regexp: /, '')}`);
    }
  });

export const chassisColumns = { description: 2, name: 7, firmware: 9, software: 10, serial: 11, maker: 12, model: 13 };

const origin = written(
  String.raw`${OID}(?:\.\*)?|sysDescr|sysObjectID|model|chassis\.(?:${Object.keys(chassisColumns).join('|')})`,
  'write an OID, an OID and .* for its first rows, sysDescr, sysObjectID, model, or chassis.model and the like',
);
const clue = <Result extends z.ZodType<string | undefined>>(is: Result) =>
  z.strictObject({ from: origin, pattern: pattern.optional(), is });
const anyClue = clue(words.optional());
const role = z.enum(roles);

/** Bare text is the answer itself for the vendor, system and role, and where to read it for the others. */
const identityRules = z
  .strictObject({
    vendor: oneOrMore(z.union([words, anyClue])),
    os: oneOrMore(z.union([words, anyClue])),
    role: oneOrMore(z.union([role, clue(role)])),
    model: oneOrMore(z.union([origin, anyClue])),
    version: oneOrMore(z.union([origin, anyClue])),
    serial: oneOrMore(z.union([origin, anyClue])),
  })
  .partial();

const match = z
  .strictObject({ objectId: oneOrMore(oid), description: pattern, has: oid })
  .partial()
  .refine((given) => Object.keys(given).length > 0, 'give objectId, description or has');

const nameTemplate = written(
  String.raw`(?:[^{}]|\{(?:${COLUMN}|${INDEX}|row|entity|port|address|routerId)\}){1,200}`,
  "braces may hold a column's number or OID, index, index.1, row, entity, port, address or routerId",
);

const condition = z.record(
  written(`${COLUMN}|${INDEX}|name`, `${COLUMN_HINT}, or index, index.1 or name`),
  z.union([z.number(), pattern]),
);
const rowChoice = { where: condition.optional(), unless: oneOrMore(condition).optional() };

const stateWords = written(
  '(?:ok|warning|critical|unknown|absent)(?: .{1,100})?',
  'begin with ok, warning, critical, unknown or absent; a note may follow',
);

const conversion = {
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'a scale of 0 would lose the value')
    .optional(),
  convert: z.enum(['fahrenheit', 'milliwatts']).optional(),
};

const columns = oneOrMore(column).optional();
const kind = z.enum(partKindNames.filter((name) => name !== 'link' && name !== 'errors'));

const figureRule = z
  .strictObject({
    kind,
    label: words.optional(),
    ...rowChoice,
    value: columns,
    pattern: pattern.optional(),
    ...conversion,
    ignore: oneOrMore(z.number()).optional(),
    used: columns,
    free: columns,
    size: columns,
    average: z.boolean().optional(),
    state: z.record(written(COLUMN, COLUMN_HINT), z.record(z.string(), stateWords)).optional(),
    limits: z
      .strictObject({ criticalBelow: column, warningBelow: column, warningAbove: column, criticalAbove: column })
      .partial()
      .extend(conversion)
      .optional(),
  })
  .refine(
    ({ value, state, used, free, size }) =>
      value !== undefined || state || [used, free, size].filter((given) => given !== undefined).length >= 2,
    'give a value, a state, or two of used, free and size',
  );

const table = z.strictObject({
  oid,
  name: oneOrMore(nameTemplate).optional(),
  trim: pattern.optional(),
  entity: column.optional(),
  port: z.enum(['ifIndex', 'bridgePort', 'entity']).optional(),
  ...rowChoice,
  ignore: oneOrMore(z.number()).optional(),
  fallback: z.enum(['part', 'kind']).optional(),
  figures: z.array(figureRule).min(1).max(50),
});

export const deviceProfile = z.strictObject({
  name: z.string().trim().min(1).max(80),
  /** Left out, it applies to every device. */
  match: oneOrMore(match).optional(),
  identity: identityRules.optional(),
  /** Kinds that HOST-RESOURCES-MIB gets wrong on this make. */
  distrust: z.array(z.enum(['cpu', 'memory', 'disk'])).optional(),
  /** Objects that give, in kilobytes, memory that counts as used and is given up on demand. */
  caches: z.array(oid).max(10).optional(),
  /** The names of file systems that are nearly full by design. */
  notDisks: pattern.optional(),
  tables: z.array(table).max(100).optional(),
});

export type DeviceProfile = z.output<typeof deviceProfile>;
export type Match = z.output<typeof match>;
export type Clue = z.output<typeof anyClue>;
export type Column = z.output<typeof column>;
export type Condition = z.output<typeof condition>;
export type FigureRule = z.output<typeof figureRule>;
export type ProfileTable = z.output<typeof table>;

export const MAX_PROFILE_LENGTH = 100_000;

/** Why a text is no profile. The path is as `tables.0.oid`, and empty where it is about the whole. */
export const profileProblem = z.object({ line: z.number(), path: z.string(), message: z.string() });

export type ProfileProblem = z.output<typeof profileProblem>;
