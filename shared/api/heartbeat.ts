import { z } from 'zod';
import { webUrl } from '../paging/channel.ts';
import { command, instant, nothing, query } from './define.ts';

const heartbeatStatus = z.object({
  /** Of the URL, the rest of which is a secret. Null while there is none. */
  host: z.string().nullable(),
  /** When a call last got through, since the engine started. */
  calledAt: instant.nullable(),
  /** Why the latest call did not. */
  problem: z.string().nullable(),
  /** Why no calls are being made. */
  withheld: z.string().nullable(),
});

export const heartbeatCalls = {
  'heartbeat.status': query({
    summary: 'Where Nightjar reports every minute that it is healthy, and how that goes.',
    input: nothing,
    output: heartbeatStatus,
  }),
  'heartbeat.save': command({
    summary: "Calls a URL, and makes it the heartbeat's if that works. Null switches the heartbeat off.",
    input: z.object({ url: webUrl.nullable() }),
    output: heartbeatStatus,
  }),
};

export const heartbeatEvents = { 'heartbeat.changed': nothing };

export type HeartbeatStatus = z.output<typeof heartbeatStatus>;
