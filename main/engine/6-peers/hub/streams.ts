import { DiscardPolicy, JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import type { JetStreamManager, StreamConfig, StreamInfo } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { DAY } from '#shared/duration.ts';
import { PLANS_STREAM, RESULTS_STREAM, subjectOf } from '#shared/peers/subjects.ts';

type Config = Partial<StreamConfig> & { name: string };

export const plansStream: Config = {
  name: PLANS_STREAM,
  subjects: [subjectOf('*', 'plan', '*')],
  max_msgs_per_subject: 1,
  allow_direct: true,
};

export const resultsStream: Config = {
  name: RESULTS_STREAM,
  subjects: [subjectOf('*', 'results', '*')],
  max_bytes: 2 ** 30,
  max_age: nanos(30 * DAY),
  discard: DiscardPolicy.Old,
};

/** One that exists is left as it is, so that its limits and replicas can be chosen with NATS's own tools. */
export function ensureStream({ streams }: JetStreamManager, config: Config): Promise<StreamInfo> {
  return streams.info(config.name).catch((error: unknown) => {
    if (error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound)
      return streams.add(config);
    throw error;
  });
}
