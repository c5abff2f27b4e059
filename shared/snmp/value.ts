import type { Oid } from './oid.ts';

/** Each type with its BER tag (RFC 3416 section 3). */
export const valueTags = {
  Integer: 0x02,
  OctetString: 0x04,
  Null: 0x05,
  ObjectIdentifier: 0x06,
  IpAddress: 0x40,
  Counter32: 0x41,
  Gauge32: 0x42,
  TimeTicks: 0x43,
  Opaque: 0x44,
  Counter64: 0x46,
  NoSuchObject: 0x80,
  NoSuchInstance: 0x81,
  EndOfMibView: 0x82,
} as const;

export type TaggedType = keyof typeof valueTags;
/** `Unknown` keeps what fits no type, such as a three-byte IpAddress. */
export type ValueType = TaggedType | 'Unknown';

export const taggedTypes = Object.keys(valueTags) as TaggedType[];
export const typeOfTag: ReadonlyMap<number, TaggedType> = new Map(taggedTypes.map((type) => [valueTags[type], type]));

/** Exact, and plain JSON. Its zod schema is in value-schema.ts, which commands need not load. */
export interface SnmpValue {
  type: ValueType;
  /**
   * Decimal for the integer types; lower-case hex for OctetString and Opaque; dotted for ObjectIdentifier and
   * IpAddress; empty for Null and the exceptions; for Unknown, the tag and then the content, in hex.
   */
  value: string;
}

export interface Varbind extends SnmpValue {
  oid: Oid;
}

/** What each integer type may hold. Agents overstep these, and what they send is kept as sent. */
export const integerRanges = {
  Integer: [-(2n ** 31n), 2n ** 31n - 1n],
  Counter32: [0n, 2n ** 32n - 1n],
  Gauge32: [0n, 2n ** 32n - 1n],
  TimeTicks: [0n, 2n ** 32n - 1n],
  Counter64: [0n, 2n ** 64n - 1n],
} as const;

export type IntegerType = keyof typeof integerRanges;

export const isIntegerType = (type: ValueType): type is IntegerType => type in integerRanges;

/** Whether the agent said that there is no value. */
export const isException = ({ type }: SnmpValue) =>
  type === 'NoSuchObject' || type === 'NoSuchInstance' || type === 'EndOfMibView';

const hexPairs = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export const bytesToHex = (bytes: Uint8Array) => bytes.reduce((hex, byte) => hex + hexPairs[byte], '');

export function hexToBytes(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

/** An OctetString of these bytes, or of this text in UTF-8. */
export function octetString(content: string | Uint8Array): SnmpValue {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { type: 'OctetString', value: bytesToHex(bytes) };
}

export function bigintOf(value: SnmpValue | undefined): bigint | null {
  return value && isIntegerType(value.type) ? BigInt(value.value) : null;
}

export function bytesOf(value: SnmpValue | undefined): Uint8Array | null {
  return value?.type === 'OctetString' || value?.type === 'Opaque' ? hexToBytes(value.value) : null;
}

/** The float or 64-bit integer that Net-SNMP and others wrap in an Opaque (draft-perkins-opaque-01), in decimal. */
function opaqueNumber(hex: string): string | null {
  const [, kind, length = '', content = ''] = /^9f(7[689ab])(..)(.+)$/.exec(hex) ?? [];
  if (!kind || content.length !== 2 * parseInt(length, 16)) return null;
  const view = new DataView(hexToBytes(content).buffer);
  if (kind === '78') return view.byteLength === 4 ? shortestFloat(view.getFloat32(0)) : null;
  if (kind === '79') return view.byteLength === 8 ? String(view.getFloat64(0)) : null;
  const whole = BigInt(`0x${content}`);
  return String(kind === '7a' ? BigInt.asIntN(8 * view.byteLength, whole) : whole);
}

/** 13.7, not 13.699999809265137: the fewest digits that give the same 32-bit float. */
function shortestFloat(float: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (Math.fround(rounded) === float) return String(rounded);
  }
  return String(float);
}

/** An integer or an Opaque float, for charts and thresholds. Above 2^53 it is rounded: see `bigintOf`. */
export function numberOf(value: SnmpValue | undefined): number | null {
  if (!value) return null;
  if (isIntegerType(value.type)) return Number(value.value);
  const wrapped = Number((value.type === 'Opaque' && opaqueNumber(value.value)) || NaN);
  return Number.isFinite(wrapped) ? wrapped : null;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

function decode(bytes: Uint8Array): { text: string; isUtf8: boolean } {
  // Many agents send the C string's terminator too.
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  const content = bytes.subarray(0, end);
  try {
    return { text: utf8.decode(content), isUtf8: true };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(content), isUtf8: false };
  }
}

/** An OctetString that is known to be text: UTF-8, else Windows-1252. */
export function textOf(value: SnmpValue | undefined): string | null {
  return value?.type === 'OctetString' ? decode(hexToBytes(value.value)).text : null;
}

export const spacedHex = (hex: string) => hex.toUpperCase().replace(/..(?!$)/g, '$& ');

/** Bytes that nothing is known about: text where they read as text, else hex such as `00 1B 2C`. */
export function textOrHex(bytes: Uint8Array): string {
  const { text, isUtf8 } = decode(bytes);
  const hasControls = /[^\P{Cc}\t\r\n]/u.test(text);
  // Four zero-padded bytes are an address or a bit mask far more often than a word.
  const isMostlyPadding = bytes.at(-1) === 0 && text.length < 4;
  // Almost any bytes are valid Windows-1252, so it must be longer than a MAC address, and mostly ASCII.
  const isLegacyText = () => text.length > 6 && text.replace(/[ -~\s]/g, '').length <= text.length / 4;
  return !hasControls && !isMostlyPadding && (isUtf8 || isLegacyText()) ? text : spacedHex(bytesToHex(bytes));
}

const exceptionTexts: Partial<Record<ValueType, string>> = {
  NoSuchObject: 'No such object on this agent',
  NoSuchInstance: 'No such instance of this object',
  EndOfMibView: 'Nothing follows this OID',
};

/** A value as people read it when no MIB describes it. */
export function formatValue({ type, value }: SnmpValue): string {
  if (type === 'OctetString') return textOrHex(hexToBytes(value));
  if (type === 'Opaque') return opaqueNumber(value) ?? spacedHex(value);
  if (type === 'Unknown') return `[tag 0x${value.slice(0, 2)}] ${spacedHex(value.slice(2))}`.trimEnd();
  return exceptionTexts[type] ?? value;
}
