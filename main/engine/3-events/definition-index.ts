import type { EventDefinition } from '#shared/events/definition.ts';
import { compileMask, fieldReaders, isExact, type Matcher } from '#shared/events/mask.ts';
import { withoutLeadingDot, type Subject } from '#shared/events/subject.ts';

export interface Entry {
  definition: EventDefinition;
  /** The lowest position that matches wins. */
  position: number;
}

const indexedFields = ['trapoid', 'id', 'uei'] as const;
const UNINDEXED = '';

export const maskOf = ({ mask, uei }: EventDefinition) =>
  mask.length > 0 ? mask : [{ field: 'uei' as const, values: [uei] }];
const keyOf = (field: string, value: string) => `${field} ${withoutLeadingDot(value)}`;

function keysOf(definition: EventDefinition): string[] {
  for (const field of indexedFields) {
    const exact = maskOf(definition).find((it) => 'field' in it && it.field === field && it.values.every(isExact));
    if (exact) return exact.values.map((value) => keyOf(field, value));
  }
  return [UNINDEXED];
}

/** Finds an event's definition among tens of thousands by trying only those that name its trap, enterprise or UEI. */
export class DefinitionIndex {
  readonly #buckets = new Map<string, Map<Entry, Matcher>>();

  add(entry: Entry): void {
    if (!entry.definition.enabled) return;
    const matches = compileMask(maskOf(entry.definition));
    for (const key of keysOf(entry.definition)) {
      this.#buckets.set(key, (this.#buckets.get(key) ?? new Map<Entry, Matcher>()).set(entry, matches));
    }
  }

  remove(entry: Entry): void {
    for (const key of keysOf(entry.definition)) this.#buckets.get(key)?.delete(entry);
  }

  match(subject: Subject): EventDefinition | undefined {
    const keys = indexedFields.map((field) => keyOf(field, String(fieldReaders[field](subject.event) ?? '')));
    let best: Entry | undefined;
    for (const key of [...keys, UNINDEXED]) {
      for (const [entry, matches] of this.#buckets.get(key) ?? []) {
        if (entry.position < (best?.position ?? Infinity) && matches(subject)) best = entry;
      }
    }
    return best?.definition;
  }
}
