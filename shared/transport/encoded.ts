import { nextTurn, type Steps } from '../steps.ts';

const ITEMS_PER_PIECE = 500;
const CHARACTERS_PER_PIECE = 1 << 18;
/** The long lists and texts of the contract's answers are no deeper than this. */
const DEEPEST = 4;

/** A long answer that is JSON already, in pieces, so that no thread has to make or copy all of it at once. */
export class Encoded<Value> {
  constructor(readonly pieces: readonly string[]) {}

  decode(): Value {
    return JSON.parse(this.pieces.join('')) as Value;
  }
}

/** Whether encoding it at once would hold a thread up. */
export function isLong(value: unknown, depth = 0): boolean {
  if (value instanceof Encoded) return true;
  if (typeof value === 'string') return value.length > CHARACTERS_PER_PIECE;
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return false;
  const parts = Array.isArray(value) ? value : Object.values(value);
  return parts.length > ITEMS_PER_PIECE || parts.some((part) => isLong(part, depth + 1));
}

/** The JSON of a list or a text, without the brackets or quotes around it. */
const inside = (value: string | unknown[]) => JSON.stringify(value).slice(1, -1);

/** The JSON of plain data, each piece made when it is asked for. */
export function* piecesOf(value: unknown): Generator<string> {
  if (value instanceof Encoded) yield* value.pieces;
  else if (!isLong(value)) yield JSON.stringify(value) ?? 'null';
  else if (typeof value === 'string') {
    yield '"';
    for (let at = 0; at < value.length; at += CHARACTERS_PER_PIECE)
      yield inside(value.slice(at, at + CHARACTERS_PER_PIECE));
    yield '"';
  } else if (Array.isArray(value)) {
    const isMany = value.length > ITEMS_PER_PIECE;
    for (let at = 0; at < value.length; at += isMany ? ITEMS_PER_PIECE : 1) {
      yield at === 0 ? '[' : ',';
      yield* isMany ? [inside(value.slice(at, at + ITEMS_PER_PIECE))] : piecesOf(value[at]);
    }
    yield ']';
  } else {
    const fields = Object.entries(value as object).filter(([, field]) => field !== undefined);
    yield '{';
    for (const [index, [name, field]] of fields.entries()) {
      yield `${index === 0 ? '' : ','}${JSON.stringify(name)}:`;
      yield* piecesOf(field);
    }
    yield '}';
  }
}

/** A long text in pieces that end with a line, and so never within a character. */
export function* linesInPieces(text: string): Generator<string> {
  for (let at = 0, end; at < text.length; at = end) {
    end = text.indexOf('\n', at + CHARACTERS_PER_PIECE) + 1 || text.length;
    yield text.slice(at, end);
  }
}

export function* encodeInSteps(value: unknown): Steps<string[]> {
  const pieces: string[] = [];
  for (const piece of piecesOf(value)) {
    pieces.push(piece);
    yield;
  }
  return pieces;
}

/** A long list that is made a few items at a time, so that the items are never all in memory. */
export async function encodeList<Source, Item>(
  sources: readonly Source[],
  itemsOf: (some: Source[]) => Promise<Item[]>,
): Promise<Encoded<Item[]>> {
  const pieces: string[] = [];
  for (let at = 0; at < sources.length; at += ITEMS_PER_PIECE) {
    if (at > 0) await nextTurn();
    const items = await itemsOf(sources.slice(at, at + ITEMS_PER_PIECE));
    if (items.length > 0) pieces.push((pieces.length > 0 ? ',' : '') + inside(items));
  }
  return new Encoded(['[', ...pieces, ']']);
}
