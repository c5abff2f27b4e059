import type { toolCalls } from '#shared/api/tools.ts';
import type { Sites } from '../peers/sites.ts';
import type { Handlers } from '../runtime/gate.ts';

export function toolHandlers({ sites }: { sites: Sites }): Handlers<typeof toolCalls> {
  return {
    'tools.ping': (input, context) => sites.run(input.location, 'ping', input, context),
    'tools.trace': (input, context) => sites.run(input.location, 'trace', input, context),
    'tools.pathMtu': (input, context) => sites.run(input.location, 'pathMtu', input, context),
  };
}
