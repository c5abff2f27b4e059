import { z } from 'zod';
import { neighbour } from '../devices/neighbour.ts';
import { figure } from '../figures/figure.ts';
import { healthRuleFields } from '../health/rule.ts';
import { charted, collected } from './collection.ts';
import { byId, command, done, id, instant, nothing, query } from './define.ts';
import { chartWindow } from './history.ts';

const byNode = z.object({ nodeId: id });
const someNodes = z.object({ nodeId: id.optional() });
const partName = figure.pick({ kind: true, part: true });

/** A figure as Nightjar judges it. Its `limits` are those in force. */
const partHealth = figure.omit({ nodeId: true, note: true }).extend({
  limitsFrom: z.enum(['rule', 'device', 'default']).nullable(),
  /** Why it is not `ok`, or what is to be expected of it. It follows the part's name and a colon. */
  reason: z.string(),
  since: instant.nullable(),
  /** A rule says that it raises no alarm. */
  isMuted: z.boolean(),
  /** The device no longer reports it. */
  isMissing: z.boolean(),
  /** Its latest values, oldest first, if they were asked for. */
  sparkline: z.array(z.number()).optional(),
});

const deviceHealth = collected.extend({
  /** The node is from before health alarms, and they have not been switched on. */
  alarmsOff: z.boolean(),
  /** What is wrong first, and then by kind. */
  parts: z.array(partHealth),
});

const healthRow = figure.pick({ nodeId: true, kind: true, value: true, state: true }).extend({
  node: z.string(),
  name: z.string(),
  unit: z.string(),
  reason: z.string(),
  time: instant.nullable(),
});

const unwellDevice = byNode.extend({
  state: z.enum(['warning', 'critical']),
  /** Its worst part, and what is wrong with that. */
  summary: z.string(),
  partCount: z.number(),
  since: instant,
});

const neighbourRow = byNode.extend({ node: z.string(), ...neighbour.shape });
const healthRule = healthRuleFields.extend({ id });

export const healthCalls = {
  'health.get': query({
    summary: "A device's processors, memory, disks, sensors and other parts, and how each is doing.",
    input: byNode.extend({ sparklines: z.boolean().default(false) }),
    output: deviceHealth,
  }),
  'health.list': query({
    summary: 'The latest reading of every part, of one node or of all.',
    input: someNodes,
    output: z.array(healthRow),
  }),
  'health.unwell': query({
    summary: 'The devices that have something wrong with them, the worst first.',
    input: z.object({ limit: z.int().min(1).max(10_000).default(100) }),
    output: z.object({
      devices: z.array(unwellDevice),
      /** How many there are, how many of them have their alarms off, and how many devices report any part. */
      counts: z.object({ unwell: z.number(), alarmsOff: z.number(), reporting: z.number() }),
      /** Some nodes are from before health alarms, and theirs have not been switched on. */
      alarmsOff: z.boolean(),
    }),
  }),
  'health.history': query({
    summary: "A part's value over time.",
    input: chartWindow.extend({ nodeId: id, ...partName.shape }),
    output: charted.extend({ points: z.array(z.object({ time: instant, value: figure.shape.value })) }),
  }),
  'health.discover': command({
    summary: "Looks for a device's parts again, and reads them.",
    input: byNode,
    output: done,
  }),
  'health.awaitReadings': command({
    summary: 'Answers once one node, or every node, has been read or has failed to answer since the engine started.',
    input: someNodes,
    output: done,
  }),
  'health.forget': command({
    summary: 'Forgets parts that the device no longer reports, such as a neighbour that was taken away.',
    input: byNode.extend({ parts: z.array(partName).min(1).max(10_000) }),
    output: done,
  }),
  'health.switchOnAlarms': command({
    summary: 'Lets the nodes from before health alarms raise them too.',
    input: nothing,
    output: done,
  }),
  'health.rules': query({
    summary: 'The rules that tune how parts are judged.',
    input: nothing,
    output: z.array(healthRule),
  }),
  'health.saveRule': command({
    summary: 'Adds a rule or, with an id, replaces one.',
    input: healthRuleFields.extend({ id: id.optional() }),
    output: byId,
  }),
  'health.deleteRule': command({ summary: 'Deletes a rule.', input: byId, output: done }),
  'neighbours.list': query({
    summary: 'What one node, or every node, last said of the devices that are plugged into it.',
    input: someNodes,
    output: z.array(neighbourRow),
  }),
};

/** A part's state, a rule or the switch for alarms has changed. Values alone come as `collection.changed`. */
export const healthEvents = { 'health.changed': nothing };

export type PartHealth = z.output<typeof partHealth>;
export type DeviceHealth = z.output<typeof deviceHealth>;
export type HealthRow = z.output<typeof healthRow>;
export type UnwellDevice = z.output<typeof unwellDevice>;
export type NeighbourRow = z.output<typeof neighbourRow>;
