import type { toolCalls } from '#shared/api/tools.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { JobRouter } from '../network/job-router.ts';

export function toolHandlers({ jobs }: { jobs: JobRouter }): Handlers<typeof toolCalls> {
  return {
    'tools.ping': (input, context) => jobs.run(input.location, 'ping', input, context),
    'tools.trace': (input, context) => jobs.run(input.location, 'trace', input, context),
    'tools.pathMtu': (input, context) => jobs.run(input.location, 'pathMtu', input, context),
  };
}
