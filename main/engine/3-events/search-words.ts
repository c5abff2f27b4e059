import type { EventFilter } from '#shared/api/events.ts';
import type { StoredEvent } from '#shared/events/event.ts';
import { severities, severityRank } from '#shared/events/severity.ts';

/** An address or an OID is one word. */
const WORD = /\d+(?:\.\d+)+\.?|[\p{L}\p{N}]+/gu;
const MAX_INDEXED_LENGTH = 8000;
const MAX_QUERY_WORDS = 16;

const wordsIn = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** What the index holds of an event. Words that start with `_` cannot be typed, and stand for its fields. */
export function indexedWords(event: StoredEvent): string {
  const { uei, source, nodeLabel, address, service, message, trap, parameters } = event;
  const values = parameters.map(({ encoding, value }) => (encoding === 'base64' ? '' : value));
  const text = [uei, source, nodeLabel, address, service, trap?.oid, message, ...values]
    .join(' ')
    .slice(0, MAX_INDEXED_LENGTH);
  // So that "down" finds linkDown.
  const humps = text.match(/(?<=[a-z])[A-Z][a-z]+/g) ?? [];
  const words = wordsIn(`${text} ${humps.join(' ')}`).map((word) => (word.endsWith('.') ? word.slice(0, -1) : word));
  return `${words.join(' ')} _${event.severity} _${event.nodeId ?? 'nowhere'}`;
}

/** Three letters or more, or `10.1.`. A number stands only for itself. */
const mayBePrefix = (word: string) => /\p{L}.{2}|.{2}\p{L}|\.$/u.test(word);

/** An event must have one of the words or, for a prefix, a word that starts so. */
export interface Term {
  words: string[];
  isPrefix: boolean;
}

/**
 * What a filter demands of an event. A prefix makes the index read all that it matches, where a whole word stops at
 * the first page, so only what is no word in the log is taken as one.
 */
export function termsOf({ text, nodeId, minSeverity }: EventFilter, isInLog: (word: string) => boolean): Term[] {
  const typed = wordsIn(text).slice(0, MAX_QUERY_WORDS);
  const terms = typed.map((word) => ({ words: [word], isPrefix: mayBePrefix(word) && !isInLog(word) }));
  if (nodeId !== undefined) terms.push({ words: [`_${nodeId}`], isPrefix: false });
  if (minSeverity) {
    const wanted = severities.slice(severityRank(minSeverity) - 1);
    terms.push({ words: wanted.map((severity) => `_${severity}`), isPrefix: false });
  }
  return terms;
}

/** The terms in FTS5's language: empty where there are none. */
export const queryOf = (terms: readonly Term[]) =>
  terms
    .map(({ words, isPrefix }) => `(${words.map((word) => `"${word}"${isPrefix ? '*' : ''}`).join(' OR ')})`)
    .join(' AND ');

/** Whether the index would find the event. */
export function meets(terms: readonly Term[], event: StoredEvent): boolean {
  const text = ` ${indexedWords(event)} `;
  return terms.every(({ words, isPrefix }) => words.some((word) => text.includes(isPrefix ? ` ${word}` : ` ${word} `)));
}
