import type { EventFilter } from '#shared/api/events.ts';
import { notFound } from '#shared/errors.ts';
import type { StoredEvent } from '#shared/events/event.ts';
import { DamageError } from '../runtime/damage.ts';
import type { Database } from '../runtime/database.ts';
import { indexedWords, meets, queryOf, termsOf, type Term } from './search-words.ts';

/** Few enough to delete or index without holding new events up. */
const STEP = 2000;
const PAGES_FREED_A_STEP = 1000;
/** How many events a search may read one by one, and how many at a time. */
const MOST_READ = 3000;
const READ_STEP = 200;

interface Row {
  id: number;
  details: string;
}

/** An event before the store has given it an id. */
type Details = Omit<StoredEvent, 'id'>;

/** What a parcel of events holds. */
export interface EventParcel {
  receivedAt: number;
  events: Details[];
}

/** Undefined if they are damaged. */
export function parseDetails(text: string): Details | undefined {
  try {
    const details = JSON.parse(text) as Details;
    return Array.isArray(details.parameters) ? details : undefined;
  } catch {
    return undefined;
  }
}

function eventOf({ id, details }: Row): StoredEvent {
  const parsed = parseDetails(details);
  if (!parsed) throw new DamageError(`event ${id} is malformed`);
  return { id, ...parsed };
}

/** The stored events, in the order of their arrival. */
export class EventStore {
  count: number;

  constructor(private readonly database: Database) {
    this.count = database.get<{ count: number }>('SELECT count(*) AS count FROM events')?.count ?? 0;
    // A repair leaves the index of words empty.
    const sql = `SELECT id, details FROM events WHERE id > (SELECT coalesce(max(id), 0) FROM event_words_docsize)
                 ORDER BY id LIMIT ${STEP}`;
    for (let rows; (rows = database.all<Row>(sql)).length > 0;) {
      const events = rows.map(eventOf);
      database.transaction(() => this.#index(events));
    }
  }

  /** Call it in a transaction. */
  take({ document }: { document: string }): void {
    const { receivedAt, events } = JSON.parse(document) as EventParcel;
    const sql = 'INSERT INTO events (received_at, details) VALUES (?, ?)';
    this.#index(
      events.map((event) => ({ id: this.database.insert(sql, receivedAt, JSON.stringify(event)), ...event })),
    );
    this.count += events.length;
  }

  get(id: number): StoredEvent {
    const row = this.database.get<Row>('SELECT id, details FROM events WHERE id = ?', id);
    if (!row) throw notFound(`There is no event ${id}. It may have passed the retention limit.`);
    return eventOf(row);
  }

  /** Newest first. */
  search(filter: EventFilter, limit: number): StoredEvent[] {
    const { since, until, afterId = 0, beforeId = Number.MAX_SAFE_INTEGER } = filter;
    const fromId = Math.max(afterId + 1, since === undefined ? 0 : this.#firstIdFrom(since));
    const toId = Math.min(beforeId, until === undefined ? beforeId : this.#firstIdFrom(until));
    const terms = termsOf(filter, (word) => this.#isInLog(word));
    if (!terms.some(({ isPrefix }) => isPrefix)) return this.#lookUp(terms, fromId, toId, limit);

    // For a prefix, the index gathers every event that has it before it gives the first. Where many have it, reading
    // those with the other words fills a page sooner, so that goes on for as long as it is on course to.
    const wholeWords = terms.filter(({ isPrefix }) => !isPrefix);
    const found: StoredEvent[] = [];
    let readTo = toId;
    for (let read = 0; found.length >= (limit * read) / MOST_READ; read += READ_STEP) {
      const events = this.#lookUp(wholeWords, fromId, readTo, READ_STEP);
      found.push(...events.filter((event) => meets(terms, event)));
      if (found.length >= limit || events.length < READ_STEP) return found.slice(0, limit);
      readTo = events.at(-1)?.id ?? readTo;
    }
    return [...found, ...this.#lookUp(terms, fromId, readTo, limit - found.length)];
  }

  /** Deletes some of the events that are too old or too many, and returns how many. */
  discardSome(oldestKept: number, maxCount: number): number {
    const { count } = this;
    const firstId = this.database.get<{ id: number | null }>('SELECT min(id) AS id FROM events')?.id ?? 0;
    const firstKept = Math.max(this.#firstIdFrom(oldestKept), firstId + count - maxCount);
    const end = BigInt(Math.min(firstKept, firstId + STEP));
    if (count === 0 || end <= firstId) return 0;
    const deleted = this.database.transaction(() => {
      this.database.run('DELETE FROM event_words WHERE rowid >= ? AND rowid < ?', BigInt(firstId), end);
      return this.database.run('DELETE FROM events WHERE id < ?', end);
    });
    this.count -= deleted;
    this.database.shrink(PAGES_FREED_A_STEP);
    return deleted;
  }

  /** In a run of their own: any savepoint between two of these would make the index write a segment. */
  #index(events: readonly StoredEvent[]): void {
    for (const event of events)
      this.database.run('INSERT INTO event_words (rowid, words) VALUES (?, ?)', BigInt(event.id), indexedWords(event));
  }

  #lookUp(terms: readonly Term[], fromId: number, toId: number, limit: number): StoredEvent[] {
    const bounds = [BigInt(fromId), BigInt(toId), limit];
    const all = 'SELECT id, details FROM events WHERE id >= ? AND id < ? ORDER BY id DESC LIMIT ?';
    const matching = `SELECT id, details FROM events WHERE id IN (
                        SELECT rowid FROM event_words WHERE event_words MATCH ? AND rowid >= ? AND rowid < ?
                        ORDER BY rowid DESC LIMIT ?)
                      ORDER BY id DESC`;
    const query = queryOf(terms);
    const rows = query ? this.database.all<Row>(matching, query, ...bounds) : this.database.all<Row>(all, ...bounds);
    return rows.map(eventOf);
  }

  #isInLog(word: string): boolean {
    const sql = 'SELECT 1 FROM event_words WHERE event_words MATCH ? LIMIT 1';
    return this.database.get(sql, queryOf([{ words: [word], isPrefix: false }])) !== undefined;
  }

  #firstIdFrom(time: number): number {
    const sql = 'SELECT id FROM events WHERE received_at >= ? ORDER BY received_at, id LIMIT 1';
    return this.database.get<Row>(sql, time)?.id ?? Number.MAX_SAFE_INTEGER;
  }
}
