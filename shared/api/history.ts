import { z } from 'zod';
import { id, instant, nothing, query } from './define.ts';

/** A stretch of time, open while `end` is null. */
export const span = z.object({ start: instant, end: instant.nullable(), reason: z.string() });

export const outage = span.extend({
  id,
  nodeId: id,
  node: z.string(),
  serviceId: id,
  service: z.string(),
  address: z.string(),
});

/** The time that a chart shows, and the most points that it has room for. */
export const chartWindow = z.object({ from: instant, to: instant, maxPoints: z.int().min(1).max(5000).default(600) });

const latencyPoint = z.object({
  time: instant,
  medianMs: z.number().nullable(),
  minMs: z.number().nullable(),
  maxMs: z.number().nullable(),
  lossPercent: z.number(),
});

const latencyHistory = z.object({
  /** The time that one point stands for: the poll interval, or more where polls were merged. */
  stepMs: z.number(),
  points: z.array(latencyPoint),
  outages: z.array(span),
  /** When nothing was measured. It may overlap an outage, and then it counts as unknown. */
  unknown: z.array(span),
});

const valueHistory = latencyHistory.omit({ points: true }).extend({
  series: z.array(
    z.object({ name: z.string(), points: z.array(z.object({ time: instant, value: z.number().nullable() })) }),
  ),
});

export const historyCalls = {
  'history.latency': query({
    summary: "A service's latency, loss, outages and unknown time.",
    input: chartWindow.extend({ serviceId: id }),
    output: latencyHistory,
  }),
  'history.values': query({
    summary: "The further numbers that a service's polls gave, each by its name, with outages and unknown time.",
    input: chartWindow.extend({ serviceId: id }),
    output: valueHistory,
  }),
  'outages.list': query({
    summary: 'Outages, newest first.',
    input: z.object({
      nodeId: id.optional(),
      openOnly: z.boolean().default(false),
      /** Leaves out the nodes that are listed without alarms. */
      withoutMuted: z.boolean().default(false),
      limit: z.int().min(1).max(100_000).default(1000),
    }),
    output: z.array(outage),
  }),
};

export const historyEvents = { 'outages.changed': nothing };

export type Span = z.output<typeof span>;
export type Outage = z.output<typeof outage>;
export type ChartWindow = z.output<typeof chartWindow>;
export type ValueHistory = z.output<typeof valueHistory>;
export type LatencyHistory = z.output<typeof latencyHistory>;
