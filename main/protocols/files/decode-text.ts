import { isAscii, isUtf8 } from 'node:buffer';

/** What Windows-1252 puts at 0x80 to 0x9f. Some versions of Node's own decoder read these as Latin-1 controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SNIFFED_BYTES = 1024;

/**
 * Code pages that take two bytes for a character. Nearly all characters of a text are `everyday` ones, and some are
 * `telling`: their bytes are not everyday in Western, Korean or each other's text.
 */
const TWO_BYTE_PAGES = [
  {
    label: 'shift_jis',
    // Punctuation, kana and the first level of kanji.
    everyday: /^[\x81-\x83\x88-\x98]/,
    // Not so what Windows-1252 reads as a curly quote or a dash before a letter.
    telling: /^(\x82[\x9f-\xf1]|[\x83\x88-\x90]|.[\x80-\x84\x86-\x90\x98-\x9f])/,
  },
  {
    label: 'gbk',
    // Punctuation and the first level of hanzi, whose last rows lie past the hangul of EUC-KR.
    everyday: /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/,
    telling: /^[\xd0-\xd7]/,
  },
];

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else the encoding that an
 * XML file declares, else Shift-JIS or GBK where the bytes leave no doubt, else Windows-1252. Every line of the result
 * ends in `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\r?\n|\r/g, '\n') : unmarked;
}

/** Whether decoded text is really a picture, a program or the like. A stray NUL or two does not make it so. */
export const looksBinary = (text: string) => text.slice(0, SNIFFED_BYTES).split('\0').length > 3;

function decode(bytes: Buffer): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (hasUtf8Mark || isMostlyUtf8(bytes)) return bytes.toString('utf8');
  const latin1 = bytes.toString('latin1');
  return (
    declaredDecoder(latin1)?.decode(bytes) ??
    decodeTwoByte(bytes, latin1) ??
    latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80))
  );
}

function decodeTwoByte(bytes: Buffer, latin1: string): string | undefined {
  const characters = [...new Set(latin1.match(/[\x80-\xff][^]?/g))];
  const count = (kind: RegExp) => characters.filter((character) => kind.test(character)).length;
  const page = TWO_BYTE_PAGES.find(
    ({ everyday, telling }) => count(everyday) >= 0.9 * characters.length && count(telling) >= 2,
  );
  try {
    return page && new TextDecoder(page.label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** One stray byte must not garble all the rest. Text in a legacy code page hardly ever forms a valid sequence. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString('utf8').match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((character) => character === '\ufffd').length < beyondAscii.length / 4;
}

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, mostly Latin text shows itself by a zero in every other byte.
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 50) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function declaredDecoder(latin1: string) {
  const label = /^\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]+)/.exec(latin1)?.[1];
  if (!label) return undefined;
  try {
    const decoder = new TextDecoder(label);
    // The bytes are known not to be UTF by now, whatever the file claims.
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return undefined;
  }
}
