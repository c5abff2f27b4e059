import type { eventCalls } from '#shared/api/events.ts';
import { notFound } from '#shared/errors.ts';
import { compileMask } from '#shared/events/mask.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { BulkStore } from '../runtime/storage/bulk-store.ts';
import { builtInDefinitions } from './built-in-definitions.ts';
import { applyDefinitions } from './compose.ts';
import { maskOf } from './definition-index.ts';
import type { EventDefinitions } from './definitions.ts';
import type { EventsProgram } from './events.worker.ts';
import { needsMibs, type MibReader } from './mib-reader.ts';

const EVENTS_TRIED = 1000;
const EXAMPLES_SHOWN = 3;

interface Parts {
  runtime: Runtime;
  file: BulkStore<EventsProgram>;
  definitions: EventDefinitions;
  reader: MibReader;
}

type DefinitionCalls = Pick<typeof eventCalls, keyof typeof eventCalls & `${string}efinition${string}`>;

export function definitionHandlers({ runtime, file, definitions, reader }: Parts): Handlers<DefinitionCalls> {
  return {
    'events.definitions': () =>
      definitions.list().map(({ id, uei, label, enabled, severity, mask, alarm, discard }) => {
        return { id, uei, label, enabled, severity, mask, alarm, discard };
      }),
    'events.definition'(wanted) {
      if ('id' in wanted) return definitions.get(wanted.id);
      const builtIn = builtInDefinitions.find(({ uei }) => uei === wanted.uei);
      if (!builtIn) throw notFound(`No definition of ${wanted.uei} is built in.`);
      return builtIn;
    },
    'events.saveDefinition': (draft) => ({ id: definitions.save(draft, draft.id === undefined ? 'first' : undefined) }),
    'events.moveDefinition': ({ id, to }) => void definitions.save(definitions.get(id), to),
    'events.deleteDefinitions': ({ ids }) =>
      void runtime.database.transaction(() => ids.forEach((id) => definitions.delete(id))),
    async 'events.tryDefinition'(own) {
      const matches = compileMask(maskOf(own));
      const recent = await file.call('search', { filter: { text: '' }, limit: EVENTS_TRIED });
      if (recent.some(needsMibs)) await reader.prepare();
      const subjects = recent.map((event) => ({ event, read: reader.read })).filter(matches);
      const examples = subjects.slice(0, EXAMPLES_SHOWN).map((subject) => {
        const { event, alarm } = applyDefinitions({}, subject, { own });
        return { message: event.message, alarm };
      });
      return { tried: recent.length, matched: subjects.length, examples };
    },
  };
}
