import { readEventDefinition } from '#protocols/opennms/eventconf.ts';
import { invalid } from '#shared/errors.ts';
import { definitionDraft, type EventDefinition } from '#shared/events/definition.ts';
import { severityName } from '#shared/events/severity.ts';
import { builtInDefinitions } from '../../../3-events/built-in-definitions.ts';
import type { Steps } from '#shared/steps.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, saved } from '../report.ts';
import type { OpenNmsFile } from './file.ts';

export const definitionKey = ({ uei, mask }: Pick<EventDefinition, 'uei' | 'mask'>) => JSON.stringify([uei, mask]);

/** A stock definition would replace the alarms of a built-in one and, as a catch-all, hide whatever is imported later. */
const isStock = ({ uei, mask, discard }: EventDefinition) =>
  !discard &&
  mask.every((condition) => 'field' in condition && condition.field === 'generic') &&
  builtInDefinitions.some((builtIn) => builtIn.uei === uei);

export function* importEvents({ events: { definitions } }: ImportRun, files: OpenNmsFile[]): Steps<void> {
  if (files.length === 0) return;
  const existing = new Map(
    definitions
      .list()
      .map((definition) => [definitionKey(definition), definition] as const)
      .reverse(),
  );
  const taken = new Set<string>();
  for (const { root, report } of files) {
    for (const element of root.all('event')) {
      const take = () => {
        const definition = checkedItem(definitionDraft, readEventDefinition(element, report.warn));
        if (isStock(definition)) throw invalid('Nightjar has its own definition of this event.');
        const key = definitionKey(definition);
        if (taken.has(key)) throw invalid('An earlier definition has the same UEI and mask, and so always wins.');
        const { id, enabled = true } = existing.get(key) ?? {};
        definitions.save({ ...definition, id, enabled });
        taken.add(key);
        return saved(id, `${severityName(definition.severity)} · ${definition.label}`);
      };
      report.take('eventDefinitions', element.textOf('uei'), take, '');
      yield;
    }
  }
}
