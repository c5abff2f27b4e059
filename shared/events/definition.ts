import { z } from 'zod';
import { id } from '../api/define.ts';
import { alarmData, severity } from './event.ts';

/** What a mask can look at, by OpenNMS's names. `id` is a trap's enterprise, and `trapoid` its whole OID. */
export const maskFields = [
  'trapoid',
  'uei',
  'source',
  'nodeid',
  'host',
  'interface',
  'snmphost',
  'service',
  'id',
  'generic',
  'specific',
] as const;

export type MaskField = (typeof maskFields)[number];

/** Any one may match: exactly, as a prefix if it ends in `%`, or as a pattern for the whole if it starts with `~`. */
const values = z.array(z.string().max(2000)).min(1).max(1000);

/** `#1` for the first parameter, else a parameter's name, its OID, or its name in a MIB. */
const parameter = z.string().trim().min(1).max(1000);

const maskCondition = z.union([z.object({ field: z.enum(maskFields), values }), z.object({ parameter, values })]);

export const definitionDraft = z.object({
  id: id.optional(),
  /** What a matching event is named. With no mask, the definition matches the events that already have this name. */
  uei: z.string().trim().min(1).max(256),
  label: z.string().trim().min(1).max(256),
  enabled: z.boolean().default(true),
  /** Every condition must hold. */
  mask: z.array(maskCondition).max(100).default([]),
  severity,
  /** Left empty, the event keeps its own words. */
  message: z.string().max(10_000).default(''),
  description: z.string().max(100_000).default(''),
  instructions: z.string().max(100_000).default(''),
  /** Words for the values of a parameter, shown as `word(value)`. */
  decodes: z
    .array(z.object({ parameter, labels: z.record(z.string(), z.string()) }))
    .max(1000)
    .default([]),
  alarm: alarmData.nullable().default(null),
  /** A matching event is thrown away. */
  discard: z.boolean().default(false),
});

/** One that is built in has no id. */
export type EventDefinition = z.output<typeof definitionDraft>;
export type DefinitionInput = z.input<typeof definitionDraft>;
export type MaskCondition = z.output<typeof maskCondition>;
