import { Emitter } from '#shared/emitter.ts';
import { invalid, notFound } from '#shared/errors.ts';
import type { EventDefinition } from '#shared/events/definition.ts';
import { compileMask } from '#shared/events/mask.ts';
import type { Subject } from '#shared/events/subject.ts';
import { Batch } from '../runtime/batch.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { builtInDefinitions } from './built-in-definitions.ts';
import { DefinitionIndex, type Entry } from './definition-index.ts';

interface Stored {
  id: number;
  position: number;
  definition: string;
}

const missing = (id: number) => notFound(`There is no event definition ${id}. It may have been deleted.`);

/** The user's definitions, tried in order, and then the built-in ones. */
export class EventDefinitions {
  readonly #entries = new Map<number, Entry>();
  readonly #own = new DefinitionIndex();
  readonly #builtIn = new DefinitionIndex();
  /** Soon after an edit. */
  readonly changed = new Emitter();
  readonly #news = new Batch<null>(50, () => {
    this.runtime.push('events.definitionsChanged', {});
    if (!this.runtime.stopping.aborted) this.changed.emit();
  });

  constructor(private readonly runtime: Runtime) {
    for (const [position, definition] of builtInDefinitions.entries()) this.#builtIn.add({ definition, position });
    const sql = 'SELECT id, position, definition FROM event_definitions';
    for (const { id, position, definition } of runtime.database.all<Stored>(sql)) {
      this.#remember(id, { position, definition: { ...(JSON.parse(definition) as EventDefinition), id } });
    }
  }

  /** In the order in which they are tried. */
  list(): EventDefinition[] {
    const own = [...this.#entries.values()].sort((a, b) => a.position - b.position);
    return [...own.map(({ definition }) => definition), ...builtInDefinitions];
  }

  get(id: number): EventDefinition {
    const entry = this.#entries.get(id);
    if (!entry) throw missing(id);
    return entry.definition;
  }

  /** Whether any definition, also one that an open transaction has saved, gives events of this name an alarm. */
  raisesAlarm(uei: string): boolean {
    const sql = `SELECT 1 FROM event_definitions WHERE definition ->> 'uei' = ? AND definition ->> '$.alarm.type' <> 'resolution'`;
    const isBuiltIn = builtInDefinitions.some((it) => it.uei === uei && it.alarm && it.alarm.type !== 'resolution');
    return isBuiltIn || this.runtime.database.get(sql, uei) !== undefined;
  }

  /** The first of the user's that matches, and the built-in one, which supplies the words that the first leaves out. */
  match(subject: Subject): { own?: EventDefinition; builtIn?: EventDefinition } {
    return { own: this.#own.match(subject), builtIn: this.#builtIn.match(subject) };
  }

  /** Returns its id. One that has an id keeps its place in the order, unless given another; a new one goes last. */
  save({ id: givenId, ...definition }: EventDefinition, place?: 'first' | 'last'): number {
    const { database } = this.runtime;
    compileMask(definition.mask);
    if (definition.alarm?.type === 'resolution' && !definition.alarm.clearKey) {
      throw invalid('A definition that clears an alarm needs a clear key: the reduction key of that alarm.');
    }
    const keptPosition = givenId === undefined ? undefined : this.#positionOf(givenId);
    const position = (place ? undefined : keptPosition) ?? this.#freePosition(place ?? 'last');
    const sql = 'INSERT OR REPLACE INTO event_definitions (id, position, definition) VALUES (?, ?, ?)';
    const id = database.insert(sql, givenId ?? null, position, JSON.stringify(definition));
    this.#afterCommit(id, { position, definition: { ...definition, id } });
    return id;
  }

  delete(id: number): void {
    this.#positionOf(id);
    this.runtime.database.run('DELETE FROM event_definitions WHERE id = ?', id);
    this.#afterCommit(id, undefined);
  }

  #positionOf(id: number): number {
    const row = this.runtime.database.get<Stored>('SELECT position FROM event_definitions WHERE id = ?', id);
    if (!row) throw missing(id);
    return row.position;
  }

  #freePosition(place: 'first' | 'last'): number {
    const sql = `SELECT ${place === 'first' ? 'min(position) - 1' : 'max(position) + 1'} AS position FROM event_definitions`;
    return this.runtime.database.get<{ position: number | null }>(sql)?.position ?? 0;
  }

  #afterCommit(id: number, entry: Entry | undefined): void {
    this.runtime.database.afterCommit(() => {
      const before = this.#entries.get(id);
      if (before) this.#own.remove(before);
      this.#entries.delete(id);
      if (entry) this.#remember(id, entry);
      this.#news.add(null);
    });
  }

  #remember(id: number, entry: Entry): void {
    this.#entries.set(id, entry);
    this.#own.add(entry);
  }
}
