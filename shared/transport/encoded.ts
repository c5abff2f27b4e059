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
  #isBegun = false;

  /** `send` takes each piece away as it is made, as to another thread. */
  constructor(private readonly send?: (piece: string) => void) {}

  add(item: Item): void {
    if (this.#items.length === ITEMS_PER_PIECE) this.#flush('');
    this.#items.push(item);
  }

  /** Holds the pieces that were not sent. */
  finish(): Encoded<Item[]> {
    this.#flush(']');
    return new Encoded(this.#pieces);
  }

  #flush(end: string): void {
    const piece = (this.#isBegun ? ',' : '[') + inside(this.#items) + end;
    [this.#items, this.#isBegun] = [[], true];
    if (this.send) this.send(piece);
    else this.#pieces.push(piece);
  }
}

/** A list whose first items are made now, and the rest a few at a time, as fast as its reader takes them. */
export function encodeList<Source, Item>(
  sources: readonly Source[],
  itemsOf: (some: Source[]) => Item[],
): Encoded<Item[]> {
  const pieceAt = (at: number) => inside(itemsOf(sources.slice(at, at + ITEMS_PER_PIECE)));
  function* pieces(first: string) {
    let isEmpty = first === '';
    yield `[${first}`;
    for (let at = ITEMS_PER_PIECE; at < sources.length; at += ITEMS_PER_PIECE) {
      const piece = pieceAt(at);
      if (piece === '') continue;
      yield isEmpty ? piece : `,${piece}`;
      isEmpty = false;
    }
    yield ']';
  }
  return new Encoded(pieces(pieceAt(0)));
}

function* quoted(parts: Iterable<string>): Generator<string> {
  yield '"';
  for (const part of parts) yield inside(part);
  yield '"';
}

/** A long text in parts, which are never joined. Each is short, and ends with a whole character. */
export class LongText extends Encoded<string> {
  constructor(readonly parts: Iterable<string>) {
    super(quoted(parts));
  }
}
