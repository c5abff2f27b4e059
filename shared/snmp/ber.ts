/** What reading BER (X.690) comes down to, for the engine's strict reader and the packet decoder's forgiving one. */
import type { Oid } from './oid.ts';

const MAX_LENGTH = 0xffff_ffff;

/** Where an element lies. Its `end` may be past the bytes that there are. */
export interface Element {
  tag: number;
  start: number;
  contentStart: number;
  end: number;
}

/** Null where not even the tag and the length fit before `limit`, or the length is beyond belief. */
export function elementAt(bytes: Uint8Array, start: number, limit: number): Element | null {
  const first = bytes[start + 1] ?? 0;
  // RFC 3417 section 8 allows more length octets than are needed.
  const contentStart = start + 2 + (first & 0x80 ? first & 0x7f : 0);
  if (contentStart > limit) return null;
  let length = first & 0x80 ? 0 : first;
  for (let at = start + 2; at < contentStart; at++) length = length * 256 + (bytes[at] ?? 0);
  return length > MAX_LENGTH ? null : { tag: bytes[start] ?? 0, start, contentStart, end: contentStart + length };
}

/** Null where the bytes are no OID. Arithmetic, not shifts, keeps arcs from 2^31 up unsigned. */
export function decodeOid(bytes: Uint8Array, start = 0, end = bytes.length): Oid | null {
  if (end === start || (bytes[end - 1] ?? 0x80) & 0x80) return null;
  const arcs: number[] = [];
  for (let at = start, arc = 0; at < end; at++) {
    const byte = bytes[at] ?? 0;
    arc = arc * 128 + (byte & 0x7f);
    if (arc > Number.MAX_SAFE_INTEGER) return null;
    if (byte & 0x80) continue;
    // The first number holds two arcs (X.690 section 8.19.4).
    if (arcs.length > 0) arcs.push(arc);
    else arcs.push(Math.min(2, Math.floor(arc / 40)), arc < 80 ? arc % 40 : arc - 80);
    arc = 0;
  }
  return arcs.join('.');
}
