const ITEMS_PER_PIECE = 500;
const CHARACTERS_PER_PIECE = 1 << 18;
/** The long lists and texts of the contract's answers are no deeper than this. */
const DEEPEST = 4;

/**
 * A long answer that is JSON already, in pieces, so that no thread has to make or copy all of it at once. The pieces may
 * be made as they are read, so they are read once.
 */
export class Encoded<Value> {
  constructor(readonly pieces: Iterable<string>) {}

  decode(): Value {
    return JSON.parse([...this.pieces].join('')) as Value;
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

/** Encodes a list as it is made, so that its items are never all in memory. */
export class ListEncoder<Item> {
  readonly #pieces: string[] = [];
  #items: Item[] = [];

  add(item: Item): void {
    if (this.#items.push(item) === ITEMS_PER_PIECE) this.#flush();
  }

  finish(): Encoded<Item[]> {
    this.#flush();
    return new Encoded(['[', ...this.#pieces, ']']);
  }

  #flush(): void {
    if (this.#items.length > 0) this.#pieces.push((this.#pieces.length > 0 ? ',' : '') + inside(this.#items));
    this.#items = [];
  }
}

/** A long list whose items are made a few at a time, as fast as its reader takes them. */
export function encodeList<Source, Item>(sources: readonly Source[], itemsOf: (some: Source[]) => Item[]): Encoded<Item[]> {
  function* pieces() {
    let separator = '';
    yield '[';
    for (let at = 0; at < sources.length; at += ITEMS_PER_PIECE) {
      const items = itemsOf(sources.slice(at, at + ITEMS_PER_PIECE));
      if (items.length === 0) continue;
      yield separator + inside(items);
      separator = ',';
    }
    yield ']';
  }
  return new Encoded(pieces());
}

/** A long text that is made in parts, and is never joined. */
export class LongText {
  readonly #pieces: string[] = [];

  add(part: string): void {
    this.#pieces.push(inside(part));
  }

  /** `first` goes before all that was added. */
  finish(first: string): Encoded<string> {
    return new Encoded(['"', inside(first), ...this.#pieces, '"']);
  }
}
