import { z } from 'zod';
import { HOUR, SECOND } from '../duration.ts';
import { command, done, id, instant, nothing, query } from './define.ts';
import { chartWindow, span } from './history.ts';

export const MAX_SPEED_BPS = 1e14;

const figure = z.number().nullable();
const byNode = z.object({ nodeId: id });
const portQuery = byNode.extend({
  /** Also the ports that the device has an index for, and no hardware. */
  withAbsent: z.boolean().default(false),
});
const portName = z.string().max(1000);

/** ifOperStatus (RFC 2863), with `disabled` for a port that is shut down and `gone` for one no longer listed. */
export const portStatus = z.enum([
  'up',
  'down',
  'testing',
  'unknown',
  'dormant',
  'not-present',
  'lower-layer-down',
  'disabled',
  'gone',
]);

/** Errors and discards are packets a second. */
const portRates = z.object({
  inBps: figure,
  outBps: figure,
  inErrors: figure,
  outErrors: figure,
  inDiscards: figure,
  outDiscards: figure,
});

/** A network interface of a device, as IF-MIB has it. Within its node it is known by its name. */
export const port = portRates.extend({
  name: z.string(),
  ifIndex: z.number(),
  description: z.string(),
  alias: z.string(),
  macAddress: z.string(),
  mtu: figure,
  status: portStatus,
  /** The override, else what the device reports. */
  speedBps: figure,
  reportedSpeedBps: figure,
  speedOverrideBps: figure,
  /** It alarms when a poll finds it down. */
  isWatched: z.boolean(),
  counterBits: figure,
  inPercent: figure,
  outPercent: figure,
  /** Why figures are missing or in doubt. */
  note: z.string().nullable(),
});

export const collected = z.object({
  intervalMs: z.number(),
  collectedAt: instant.nullable(),
  /** Why the latest collection failed, was partial or was not made. */
  problem: z.string().nullable(),
});

const portList = collected.extend({ ports: z.array(port), absentCount: z.number() });

export const resource = z.object({
  kind: z.enum(['cpu', 'memory', 'disk']),
  name: z.string(),
  percent: z.number(),
  /** Bytes or, for `cpu`, processors. */
  size: z.number(),
});

export const charted = z.object({ stepMs: z.number(), unknown: z.array(span) });

export const collectionSettings = z.object({
  intervalMs: z
    .int()
    .min(10 * SECOND, 'must be at least 10s')
    .max(HOUR, 'must be at most 1h'),
});

export const collectionCalls = {
  'interfaces.list': query({
    summary: "A node's interfaces and their latest rates.",
    input: portQuery,
    output: portList,
  }),
  'interfaces.collect': command({
    summary: "Reads a node's interfaces now: twice, some seconds apart, if there are no rates yet.",
    input: portQuery,
    output: portList,
  }),
  'interfaces.history': query({
    summary: "An interface's traffic, errors and discards.",
    input: chartWindow.extend({ nodeId: id, name: portName }),
    output: charted.extend({ points: z.array(portRates.extend({ time: instant })) }),
  }),
  'interfaces.setSpeed': command({
    summary: "Overrides the speed that utilisation is measured against. Null returns to the device's own.",
    input: z.object({
      nodeId: id,
      names: z.array(portName).min(1).max(10_000),
      speedBps: z.int().min(1).max(MAX_SPEED_BPS).nullable(),
    }),
    output: done,
  }),
  'interfaces.watch': command({
    summary: 'Says whether interfaces alarm when a poll finds them down.',
    input: z.object({ nodeId: id, names: z.array(portName).min(1).max(10_000), isWatched: z.boolean() }),
    output: done,
  }),
  'interfaces.busiest': query({
    summary: 'The interfaces with the highest utilisation, of all nodes.',
    input: z.object({ limit: z.int().min(1).max(1000).default(10) }),
    output: z.array(port.extend({ nodeId: id })),
  }),
  'resources.list': query({
    summary: "A node's processors, memory and disks.",
    input: byNode,
    output: collected.extend({ resources: z.array(resource) }),
  }),
  'resources.history': query({
    summary: 'How much of a resource was in use.',
    input: chartWindow.extend({ nodeId: id, kind: resource.shape.kind, name: portName }),
    output: charted.extend({ points: z.array(z.object({ time: instant, percent: figure })) }),
  }),
  'collection.settings': query({
    summary: 'How interfaces are collected.',
    input: nothing,
    output: collectionSettings,
  }),
  'collection.configure': command({
    summary: 'Changes how interfaces are collected.',
    input: collectionSettings,
    output: done,
  }),
};

export const collectionEvents = { 'collection.changed': z.object({ nodeIds: z.array(id) }) };

export type PortStatus = z.output<typeof portStatus>;
export type PortRates = z.output<typeof portRates>;
export type Port = z.output<typeof port>;
export type Collected = z.output<typeof collected>;
export type PortList = z.output<typeof portList>;
export type Resource = z.output<typeof resource>;
export type CollectionSettings = z.output<typeof collectionSettings>;
