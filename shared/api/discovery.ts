import { z } from 'zod';
import { identity } from '../devices/identity.ts';
import { DAY, SECOND } from '../duration.ts';
import { LOCAL, locationName } from '../peers/location.ts';
import { byId, command, done, id, instant, nothing, query } from './define.ts';
import { nodeSummary, pollInterval, targetList } from './inventory.ts';

const location = locationName.default(LOCAL);
const where = z.object({
  targets: targetList.min(1),
  exclusions: targetList.default([]),
  location,
  /** New nodes that are clients are muted as they are found, as a proposal that the user is asked about. */
  muteClients: z.boolean().default(false),
});

const scanRequest = where.extend({
  /** v2c communities to try before the profiles. One that a device answers to is kept as a profile. */
  communities: z.array(z.string().min(1).max(255)).max(20).default([]),
  /** How often the services that are found will be polled. */
  intervalMs: pollInterval.optional(),
});

export const scan = z.object({
  id,
  targets: z.array(z.string()),
  location: z.string(),
  state: z.enum(['running', 'done', 'cancelled', 'failed']),
  total: z.number(),
  scanned: z.number(),
  /** Nodes that answered, and how many of them were new. */
  found: z.number(),
  added: z.number(),
  /** What those nodes are, once it has ended. */
  roles: z.array(z.object({ role: identity.shape.role, count: z.number() })),
  /** What the scan could not do, such as resolve a name or ping. */
  problems: z.array(z.string()),
  startedAt: instant,
  endedAt: instant.nullable(),
});

export const scanScheduleDraft = where.extend({
  id: id.optional(),
  /** Null keeps the range for scanning by hand. */
  everyMs: z
    .int()
    .min(5 * SECOND, 'must be at least 5s')
    .max(366 * DAY, 'must be at most 366d')
    .nullable(),
});

const scanSchedule = scanScheduleDraft.extend({
  id,
  lastRunAt: instant.nullable(),
  nextRunAt: instant.nullable(),
});

export const discoveryCalls = {
  'discovery.localSubnets': query({
    summary: "The subnets of the engine's own interfaces, or of a peer's at a location.",
    input: z.object({ location }),
    output: z.array(z.object({ interfaceName: z.string(), cidr: z.string() })),
  }),
  'discovery.start': command({ summary: 'Starts a scan and answers at once.', input: scanRequest, output: scan }),
  'discovery.run': command({
    summary: 'Scans, and answers with the nodes found.',
    input: scanRequest,
    progress: scan,
    output: z.object({ scan, nodes: z.array(nodeSummary) }),
  }),
  'discovery.cancel': command({ summary: 'Stops a scan. Nodes already found stay.', input: byId, output: done }),
  'discovery.scans': query({
    summary: 'Running and recent scans, newest first.',
    input: nothing,
    output: z.array(scan),
  }),
  'discovery.proposal': query({
    summary: 'The clients that scans have muted. Setting `muted` on one, either way, answers the proposal.',
    input: nothing,
    output: z.object({ clientIds: z.array(id) }),
  }),
  'discovery.schedules': query({ summary: 'The saved ranges.', input: nothing, output: z.array(scanSchedule) }),
  'discovery.saveSchedule': command({
    summary: 'Saves a range. Its first scan is one period from now.',
    input: scanScheduleDraft,
    output: scanSchedule,
  }),
  'discovery.deleteSchedule': command({ summary: 'Deletes a saved range.', input: byId, output: done }),
};

export const discoveryEvents = { 'discovery.progressed': scan, 'discovery.schedulesChanged': nothing };

export type ScanRequest = z.output<typeof scanRequest>;
export type Scan = z.output<typeof scan>;
export type ScanSchedule = z.output<typeof scanSchedule>;
export type ScanScheduleDraft = z.output<typeof scanScheduleDraft>;
