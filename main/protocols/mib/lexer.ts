import type { Source } from './source.ts';
import { endOfString, GAP } from './strings.ts';
import { codeOfKind, KEYWORD_CODES, MACROS, mix, PUNCTUATION, TOKEN_KINDS } from './token-kinds.ts';

const WORD = codeOfKind('word');
const NUMBER = codeOfKind('number');
const STRING = codeOfKind('string');
const ASSIGN = codeOfKind('::=');
const RANGE = codeOfKind('..');
const END = codeOfKind('END');
const MACRO = codeOfKind('MACRO');
const DEFINITIONS = codeOfKind('DEFINITIONS');

const [SPACE, QUOTE, DASH, DOT] = [0x20, 0x22, 0x2d, 0x2e];
const asciiTable = (valueOf: (character: string) => number) =>
  Uint8Array.from({ length: 128 }, (_, code) => valueOf(String.fromCharCode(code)));
const IS_WORD_PART = asciiTable((character) => Number(/\w/.test(character)));
const PUNCTUATION_CODES = asciiTable((character) => {
  const kind = PUNCTUATION.find((mark) => mark === character);
  return kind ? codeOfKind(kind) : 0;
});

const NEGATIVE_NUMBER = /-\d+/y;
const LITERAL = /'[\da-f\s]{0,4096}'[hb]?/iy;
const ASSIGNMENT = /: ?: ?=|:=/y;
/** The macros are built in, and their notation is full of quoted keywords, so it is stepped over unread. */
const MACRO_BODY = new RegExp(`${GAP}::=${GAP}BEGIN[^]*?(?:\\sEND\\b|$)`, 'y');
const CURLY_STRING = /[“”][^“”"]*[“”"]/y;
const DEFINITION = new RegExp(
  `${GAP}[\\w-]+\\s+(?:${MACROS.join('|')}|OBJECT\\s+IDENTIFIER\\s*::=|::=\\s*(?:SEQUENCE|TEXTUAL-CONVENTION))\\s`,
  'y',
);
/** `-- words --` with SMI after it. By the standard any `--` ends a comment, but few authors mean it to. */
const CLOSED_COMMENT =
  /--[ \t]*[^\s-][^\n-]*--(?=[ \t]*(?:[{},][ \t]*\n|::=|\w+ ?\(\d+\) ?[,}]|\w+ +OBJECT IDENTIFIER *::=))/y;

/** The tokens of one module, as three numbers each: the kind's code, and where it starts and ends in the text. */
export class Lexer {
  tokens = new Int32Array(3 * 16_384);
  /** How much of `tokens` is in use. */
  length = 0;

  /** Reads from `start` to the end of the module, and returns the offset of that end. */
  scan(source: Source, start: number): number {
    const { text } = source;
    let at = start;
    this.length = 0;
    while ((at = this.#scanToBoundary(source, at)) < text.length || this.#lastCode() === END) {
      const code = this.#lastCode();
      if (code === DEFINITIONS) break;
      if (code === MACRO) at = source.matches(MACRO_BODY, at) ? MACRO_BODY.lastIndex : at;
      else if (source.matches(DEFINITION, at)) {
        source.warn('early-end', at);
        this.length -= 3;
      } else return at;
    }
    if (this.#lastCode() === DEFINITIONS) {
      // The last two tokens head the next module.
      this.length = Math.max(0, this.length - 6);
      at = this.tokens[this.length + 1] ?? at;
    }
    source.warn('missing-end', at);
    return at;
  }

  #lastCode(): number | undefined {
    return this.tokens[this.length - 3];
  }

  /** The hot loop. It stops after a keyword that may end the module. */
  #scanToBoundary(source: Source, from: number): number {
    const { text } = source;
    const { length } = text;
    let at = from;
    while (at < length) {
      let character = text.charCodeAt(at);
      if (character <= SPACE) at++;
      else if (character > 127 || IS_WORD_PART[character] === 0) at = this.#scanMark(source, at, character);
      else {
        const start = at;
        let hash = 0;
        let highest = 0;
        do {
          hash = mix(hash, character);
          if (character > highest) highest = character;
          character = ++at < length ? text.charCodeAt(at) : SPACE;
        } while (character === DASH ? !isDash(text, at + 1) : character < 128 && IS_WORD_PART[character] === 1);
        const code = highest <= 0x39 ? NUMBER : highest <= 0x5a ? keywordCode(text, start, at, hash) : WORD;
        this.#add(code, start, at);
        if (code === END || code === MACRO || code === DEFINITIONS) break;
      }
    }
    return at;
  }

  #scanMark(source: Source, at: number, character: number): number {
    const { text } = source;
    if (character === QUOTE) {
      const end = endOfString(source, at);
      this.#add(STRING, at + 1, end);
      return text.startsWith('"', end) ? end + 1 : end;
    }
    if (character === DASH && isDash(text, at + 1)) {
      return source.matches(CLOSED_COMMENT, at) ? CLOSED_COMMENT.lastIndex : source.endOfLine(at);
    }
    if (character === DOT && text.startsWith('..', at)) return this.#add(RANGE, at, at + 2);
    if (text.startsWith('::=', at)) return this.#add(ASSIGN, at, at + 3);
    const punctuation = character < 128 ? PUNCTUATION_CODES[character] : 0;
    return punctuation ? this.#add(punctuation, at, at + 1) : this.#scanRare(source, at);
  }

  #scanRare(source: Source, at: number): number {
    if (source.matches(NEGATIVE_NUMBER, at)) return this.#add(NUMBER, at, NEGATIVE_NUMBER.lastIndex);
    if (source.matches(LITERAL, at)) return this.#add(codeOfKind('literal'), at, LITERAL.lastIndex);
    if (source.matches(ASSIGNMENT, at)) {
      source.warn('malformed-assignment', at, source.text.slice(at, ASSIGNMENT.lastIndex));
      return this.#add(ASSIGN, at, ASSIGNMENT.lastIndex);
    }
    if (source.matches(CURLY_STRING, at)) {
      source.warn('curly-quotes', at);
      return this.#add(STRING, at + 1, CURLY_STRING.lastIndex - 1) + 1;
    }
    const character = source.text.charAt(at);
    if (character.trim()) source.warn('stray-character', at, character);
    return at + 1;
  }

  #add(code: number, start: number, end: number): number {
    if (this.length === this.tokens.length) {
      const larger = new Int32Array(this.length * 4);
      larger.set(this.tokens);
      this.tokens = larger;
    }
    this.tokens[this.length++] = code;
    this.tokens[this.length++] = start;
    this.tokens[this.length++] = end;
    return end;
  }
}

const isDash = (text: string, at: number) => at < text.length && text.charCodeAt(at) === DASH;

function keywordCode(text: string, start: number, end: number, hash: number): number {
  const code = KEYWORD_CODES[hash] ?? 0;
  const keyword = TOKEN_KINDS[code] ?? '';
  return code !== 0 && keyword.length === end - start && text.startsWith(keyword, start) ? code : WORD;
}
