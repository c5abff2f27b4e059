import { z } from 'zod';
import { command, instant, nothing, query } from './define.ts';
import { pollInterval } from './inventory.ts';

export const logLevels = ['debug', 'info', 'warning', 'error'] as const;
export const logLevel = z.enum(logLevels);

export const logEntry = z.object({
  serial: z.number(),
  time: instant,
  level: logLevel,
  topic: z.string(),
  message: z.string(),
});

export const settings = z.object({
  pollingPaused: z.boolean(),
  defaultIntervalMs: pollInterval,
  /** How long every sample is kept; after that, one point an hour. */
  detailDays: z.int().min(1).max(366),
  /** How long hourly points and ended outages are kept. */
  retentionDays: z.int().min(1).max(3660),
  /** Addresses a second, over all scans together. */
  scanRate: z.int().min(1).max(5000),
  logLevel,
});

const queueStatistics = z.object({
  name: z.string(),
  depth: z.number(),
  peakDepth: z.number(),
  running: z.number(),
  taken: z.number(),
  timedOut: z.number(),
  cancelled: z.number(),
  waitMedianMs: z.number(),
  waitP99Ms: z.number(),
});

export const icmpMode = z.enum(['raw', 'datagram', 'windows', 'unavailable']);

const engineStatus = z.object({
  version: z.string(),
  demo: z.boolean(),
  /** Whether the caller may only look. */
  readOnly: z.boolean(),
  dataFolder: z.string(),
  startedAt: instant,
  pollingPaused: z.boolean(),
  nodeCount: z.number(),
  serviceCount: z.number(),
  checksTotal: z.number(),
  latenessP99Ms: z.number(),
  icmpMode,
  keyStorage: z.enum(['keychain', 'file', 'locked']),
  keyStorageDetail: z.string(),
  memoryBytes: z.number(),
  databaseBytes: z.number(),
  /** While it is, changes are held in memory. */
  diskFull: z.boolean(),
  queues: z.array(queueStatistics),
  /** What is wrong or missing, each with its fix. */
  problems: z.array(z.string()),
});

export const engineCalls = {
  'engine.status': query({ summary: "The engine's health.", input: nothing, output: engineStatus }),
  'log.recent': query({ summary: 'The latest log entries, oldest first.', input: nothing, output: z.array(logEntry) }),
  'settings.get': query({ summary: 'The settings.', input: nothing, output: settings }),
  'settings.edit': command({ summary: 'Changes the settings given.', input: settings.partial(), output: settings }),
};

export const metricCalls = {
  'metrics.read': query({
    summary: "What `/metrics` serves, in Prometheus's text format.",
    input: nothing,
    output: z.string(),
  }),
};

export const engineEvents = { 'log.written': z.array(logEntry), 'settings.changed': settings };

export type LogLevel = z.output<typeof logLevel>;
export type LogEntry = z.output<typeof logEntry>;
export type Settings = z.output<typeof settings>;
export type QueueStatistics = z.output<typeof queueStatistics>;
export type IcmpMode = z.output<typeof icmpMode>;
export type EngineStatus = z.output<typeof engineStatus>;
