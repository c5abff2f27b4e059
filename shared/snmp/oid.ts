import { invalid } from '../errors.ts';
import { truncate } from '../text.ts';

/** Dotted decimal without a leading dot, such as `1.3.6.1.2.1.1.5.0`. */
export type Oid = string;

// RFC 2578 section 3.5 sets both limits.
export const MAX_OID_ARCS = 128;
export const MAX_ARC = 0xffff_ffff;

const DOT = 0x2e;
/** Plainly right, and in its one spelling already. */
const USUAL_OID = /^1\.[0-3](?:\.(?:0|[1-9]\d{0,8})){1,126}$/;

export const isNumericOid = (text: string) => /^\.?\d+(\.\d+)*$/.test(text);

export const arcsOf = (oid: Oid): number[] => (oid === '' ? [] : oid.split('.').map(Number));

/** Checks a numeric OID, with or without its leading dot, and gives its one spelling. */
export function parseOid(text: string): Oid {
  if (USUAL_OID.test(text)) return text;
  const typed = text.trim();
  const refuse = (why: string) => invalid(`"${truncate(typed, 80)}" is not an OID: ${why}.`);
  if (!isNumericOid(typed)) throw refuse('write numbers with dots between them, as in 1.3.6.1.2.1.1');
  const arcs = arcsOf(typed.replace(/^\./, ''));
  const [first = 0, second = 0] = arcs;
  if (arcs.length > MAX_OID_ARCS) throw refuse(`it has more than ${MAX_OID_ARCS} numbers`);
  if (arcs.some((arc) => arc > MAX_ARC)) throw refuse(`no number may be above ${MAX_ARC}`);
  if (first > 2) throw refuse('it must begin with 0, 1 or 2');
  if (first < 2 && second > 39) throw refuse('its second number must be below 40');
  return arcs.join('.');
}

function arcEnd(oid: Oid, from: number): number {
  const dot = oid.indexOf('.', from);
  return dot < 0 ? oid.length : dot;
}

/** Orders by number, arc by arc; a parent comes before its children. */
export function compareOids(a: Oid, b: Oid): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  if (at === shared) return Math.sign(a.length - b.length);
  // With no leading zeros, the arc with more digits is the greater.
  return Math.sign(arcEnd(a, at) - arcEnd(b, at) || a.charCodeAt(at) - b.charCodeAt(at));
}

/** Whether `oid` is `root` or lies under it. */
export function isInSubtree(oid: Oid, root: Oid): boolean {
  return oid.startsWith(root) && (oid.length === root.length || oid.charCodeAt(root.length) === DOT);
}

/** Empty above a root. */
export const parentOid = (oid: Oid): Oid => oid.slice(0, Math.max(0, oid.lastIndexOf('.')));

/** What follows `root` in an OID under it: for a table's column, the row's index. */
export const suffixAfter = (oid: Oid, root: Oid): string => oid.slice(root.length + 1);

/** The place of the first item that follows an OID, in a list that is in order. */
export function positionAfter(sorted: readonly { oid: Oid }[], oid: Oid): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareOids(sorted[middle]?.oid ?? oid, oid) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
