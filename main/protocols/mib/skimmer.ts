import { KEYWORD_CODES, mix, TOKEN_KINDS, type TokenKind } from './token-kinds.ts';

/** `doubt` is anything that only the lexer can make sense of. */
export type SkimmedKind = TokenKind | 'other' | 'doubt';

const [NEWLINE, RETURN, QUOTE, DASH, ZERO, NINE, COLON, EQUALS, UPPER_Z] = [10, 13, 34, 45, 48, 57, 58, 61, 90];
const [OPEN_BRACE, CLOSE_BRACE, LAST_ASCII] = [123, 125, 127];
const bytesOf = (pattern: RegExp) => Uint8Array.from({ length: 256 }, (_, n) => +pattern.test(String.fromCharCode(n)));
const WORD_PARTS = bytesOf(/\w/);
const SPACES = bytesOf(/[^!-\xff]/);
const SPACES_AND_PUNCTUATION = bytesOf(/[^!-\xff]|[(),.|]/);
const CAPITALS = bytesOf(/[A-Z]/);

/** Steps through the tokens of well-formed SMI as bytes. It decodes nothing, keeps nothing and mends nothing. */
export class Skimmer {
  kind: SkimmedKind = 'other';
  start = 0;
  end = 0;

  constructor(private readonly bytes: Buffer) {}

  next(): SkimmedKind {
    return (this.kind = this.#read(false));
  }

  /** Passes over the names, numbers and punctuation that make up most of a clause. */
  nextLandmark(): SkimmedKind {
    return (this.kind = this.#read(true));
  }

  /** Whether the token is this ASCII text. */
  is(text: string): boolean {
    const { bytes, start } = this;
    if (text.length !== this.end - start) return false;
    for (let at = text.length - 1; at >= 0; at--) if (text.charCodeAt(at) !== bytes[start + at]) return false;
    return true;
  }

  text(start = this.start, end = this.end): string {
    return this.bytes.toString('latin1', start, end);
  }

  /** NaN unless the token is all digits. */
  number(): number {
    let value = 0;
    for (let at = this.start; at < this.end; at++) {
      const digit = (this.bytes[at] ?? 0) - ZERO;
      value = digit < 0 ? NaN : value * 10 + digit;
    }
    return value;
  }

  /** The hot loop. */
  #read(landmarksOnly: boolean): SkimmedKind {
    const { bytes } = this;
    const { length } = bytes;
    const passed = landmarksOnly ? SPACES_AND_PUNCTUATION : SPACES;
    for (let at = this.end; at < length;) {
      let byte = bytes[at] ?? 0;
      if (passed[byte] === 1) at++;
      else if (landmarksOnly && WORD_PARTS[byte] === 1 && CAPITALS[byte] === 0) {
        do byte = ++at < length ? (bytes[at] ?? 0) : 0;
        while (WORD_PARTS[byte] === 1 || (byte === DASH && bytes[at + 1] !== DASH));
      } else {
        this.start = at;
        if (WORD_PARTS[byte] === 1) return this.#word();
        if (byte !== DASH || bytes[at + 1] !== DASH) return this.#mark(byte);
        if (!this.#skipComment()) return 'doubt';
        at = this.end;
      }
    }
    this.start = this.end = length;
    return 'eof';
  }

  #word(): SkimmedKind {
    const { bytes } = this;
    let at = this.start;
    let hash = 0;
    let highest = 0;
    for (; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      if (WORD_PARTS[byte] === 0 && (byte !== DASH || bytes[at + 1] === DASH)) break;
      hash = mix(hash, byte);
      if (byte > highest) highest = byte;
    }
    this.end = at;
    if (highest > UPPER_Z) return 'word';
    if (highest <= NINE) return 'number';
    const keyword = TOKEN_KINDS[KEYWORD_CODES[hash] ?? 0] ?? 'word';
    return this.is(keyword) ? keyword : 'word';
  }

  #mark(byte: number): SkimmedKind {
    const { bytes, start } = this;
    if (byte === QUOTE) {
      this.end = bytes.indexOf(QUOTE, start + 1) + 1 || bytes.length;
      return 'string';
    }
    const isAssignment = byte === COLON && bytes[start + 1] === COLON && bytes[start + 2] === EQUALS;
    this.end = start + (isAssignment ? 3 : 1);
    if (isAssignment) return '::=';
    if (byte === OPEN_BRACE) return '{';
    if (byte === CLOSE_BRACE) return '}';
    return byte === COLON || byte > LAST_ASCII ? 'doubt' : 'other';
  }

  /** False if a second `--` may close it, and SMI follow on the same line. */
  #skipComment(): boolean {
    const { bytes } = this;
    let stretchesOfText = 0;
    let isInText = false;
    let at = this.start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      if (byte === NEWLINE || byte === RETURN) break;
      if (byte === DASH) isInText &&= bytes[at + 1] !== DASH;
      else if (!isInText && SPACES[byte] === 0) {
        isInText = true;
        stretchesOfText++;
      }
    }
    this.end = at;
    return stretchesOfText < 2;
  }
}
