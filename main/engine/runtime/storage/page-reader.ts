/**
 * Reads rows from the pages of a damaged database (sqlite.org/fileformat2.html). SQLite gives up at the first bad page,
 * and reaches nothing below it. Every Nightjar database has pointer maps, which name each page's parent, so here a bad
 * page costs only the rows that were on it.
 */
import { closeSync, openSync, readSync } from 'node:fs';
import { sizeOf } from '../database-files.ts';
import type { SqlValue } from '../database.ts';
import { PAGE_BYTES, type WriteAheadLog } from './write-ahead-log.ts';

const FILE_HEADER_BYTES = 100;
const MAP_ENTRY_BYTES = 5;
const PAGES_A_MAP = Math.floor(PAGE_BYTES / MAP_ENTRY_BYTES);
/** In a pointer map: a page of a tree, other than its root. */
const TREE_PAGE = 5;
/** SQLite leaves this page unused, and a pointer map that would fall on it comes one later. */
const LOCK_PAGE = 2 ** 30 / PAGE_BYTES + 1;
const PAGE_TYPES = { withRowid: { interior: 5, leaf: 13 }, withoutRowid: { interior: 2, leaf: 10 } };
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6];

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export interface StoredRow {
  rowid: number | undefined;
  values: SqlValue[];
}

class Cursor {
  constructor(
    private readonly bytes: Buffer,
    public at: number,
  ) {}

  /** Those of nine bytes are beyond any number that Nightjar stores as one. */
  varint(): number {
    for (let value = 0; ;) {
      const byte = this.bytes.readUInt8(this.at++);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
  }

  take(count: number): Buffer {
    if (this.at + count > this.bytes.length) throw new RangeError('A value runs past its end.');
    return this.bytes.subarray(this.at, (this.at += count));
  }

  value(type: number): SqlValue {
    if (type === 0) return null;
    if (type < 6) return this.take(INTEGER_BYTES[type] ?? 0).readIntBE(0, INTEGER_BYTES[type] ?? 0);
    if (type === 6) return this.take(8).readBigInt64BE();
    if (type === 7) return this.take(8).readDoubleBE();
    if (type < 10) return type - 8;
    if (type < 12) throw new RangeError('A value has no known type.');
    const bytes = this.take((type - 12) >> 1);
    return type % 2 === 0 ? bytes : utf8.decode(bytes);
  }
}

function valuesOf(record: Buffer): SqlValue[] {
  const header = new Cursor(record, 0);
  const headerBytes = header.varint();
  const body = new Cursor(record, headerBytes);
  const values: SqlValue[] = [];
  while (header.at < headerBytes) values.push(body.value(header.varint()));
  if (values.length === 0 || body.at !== record.length) throw new RangeError('A row does not fill its record.');
  return values;
}

export class PageReader {
  readonly #descriptor: number;
  readonly #pageCount: number;
  #children: Map<number, number[]> | undefined;

  constructor(
    file: string,
    private readonly log: WriteAheadLog['pages'],
  ) {
    this.#descriptor = openSync(file, 'r');
    this.#pageCount = Math.floor(sizeOf(file) / PAGE_BYTES) + log.size;
  }

  /** The format that the header gives, if there still is a header. */
  get format(): number | undefined {
    const first = this.#page(1);
    return first.toString('latin1', 0, 16) === 'SQLite format 3\0' ? first.readUInt32BE(60) : undefined;
  }

  /** A table's rows in order, with null wherever something is lost. Below a bad page, the order is that of the file. */
  *rows(page: number, hasRowid: boolean, seen = new Set<number>()): Generator<StoredRow | null> {
    if (seen.has(page)) return yield null;
    seen.add(page);
    const entries = this.#entries(page, hasRowid);
    if (entries) {
      for (const entry of entries) {
        if (typeof entry === 'number') yield* this.rows(entry, hasRowid, seen);
        else yield entry;
      }
      return;
    }
    const children = this.#childrenOf(page);
    // Only in a table with rowids does an interior page hold no rows of its own.
    if (children.length === 0 || !hasRowid) yield null;
    for (const child of children) yield* this.rows(child, hasRowid, seen);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  /** Zeros if it cannot be read. */
  #page(number: number): Buffer {
    const logged = this.log.get(number);
    if (logged) return logged;
    const page = Buffer.alloc(PAGE_BYTES);
    try {
      if (number > 0) readSync(this.#descriptor, page, 0, PAGE_BYTES, (number - 1) * PAGE_BYTES);
    } catch {
      // A bad sector is one more damaged page.
    }
    return page;
  }

  /** A page's rows and the numbers of its children, in order. Undefined if the page is bad. */
  #entries(number: number, hasRowid: boolean): (StoredRow | null | number)[] | undefined {
    const page = this.#page(number);
    const start = number === 1 ? FILE_HEADER_BYTES : 0;
    const { interior, leaf } = PAGE_TYPES[hasRowid ? 'withRowid' : 'withoutRowid'];
    const isLeaf = page[start] === leaf;
    const pointersAt = start + (isLeaf ? 8 : 12);
    const count = page.readUInt16BE(start + 3);
    const cellsAt = pointersAt + 2 * count;
    if ((!isLeaf && page[start] !== interior) || cellsAt > PAGE_BYTES) return undefined;
    // An empty page says that its content begins at its end.
    if (count === 0 && page.readUInt16BE(start + 5) !== PAGE_BYTES) return undefined;

    const cells = Array.from({ length: count }, (_, index) => page.readUInt16BE(pointersAt + 2 * index));
    const isInPage = (at: number) => at >= cellsAt && at <= PAGE_BYTES - 4;
    if (isLeaf) return cells.map((at) => (isInPage(at) ? this.#row(page, at, hasRowid) : null));
    if (!cells.every(isInPage)) return undefined;
    const children = [...cells, start + 8].map((at) => page.readUInt32BE(at));
    if (!children.every((child) => child > 1 && child <= this.#pageCount)) return undefined;
    if (hasRowid) return children;
    return children.flatMap((child, index) => {
      const at = cells[index];
      return at === undefined ? [child] : [child, this.#row(page, at + 4, hasRowid)];
    });
  }

  #row(page: Buffer, at: number, hasRowid: boolean): StoredRow | null {
    try {
      const cell = new Cursor(page, at);
      const length = cell.varint();
      const rowid = hasRowid ? cell.varint() : undefined;
      return { rowid, values: valuesOf(this.#record(cell, length, hasRowid)) };
    } catch {
      return null;
    }
  }

  /** Joins the part of a record that is in its cell with the rest, which is in a chain of overflow pages. */
  #record(cell: Cursor, length: number, hasRowid: boolean): Buffer {
    const most = hasRowid ? PAGE_BYTES - 35 : Math.floor(((PAGE_BYTES - 12) * 64) / 255) - 23;
    if (length <= most) return cell.take(length);
    if (length > this.#pageCount * PAGE_BYTES) throw new RangeError('A row is longer than the file.');
    const least = Math.floor(((PAGE_BYTES - 12) * 32) / 255) - 23;
    const filling = least + ((length - least) % (PAGE_BYTES - 4));
    const local = filling <= most ? filling : least;
    const pieces = [cell.take(local)];
    let next = cell.take(4).readUInt32BE();
    for (let left = length - local; left > 0; left -= PAGE_BYTES - 4) {
      if (next === 0 || next > this.#pageCount) throw new RangeError('A row is cut short.');
      const page = this.#page(next);
      pieces.push(page.subarray(4, 4 + left));
      next = page.readUInt32BE();
    }
    if (next !== 0) throw new RangeError('A row does not end.');
    return Buffer.concat(pieces);
  }

  #childrenOf(parent: number): number[] {
    if (!this.#children) {
      this.#children = new Map();
      for (let place = 2; place <= this.#pageCount; place += PAGES_A_MAP + 1) {
        const number = place === LOCK_PAGE ? place + 1 : place;
        const map = this.#page(number);
        for (let index = 0; index < PAGES_A_MAP; index++) {
          if (map[index * MAP_ENTRY_BYTES] !== TREE_PAGE) continue;
          const owner = map.readUInt32BE(index * MAP_ENTRY_BYTES + 1);
          const siblings = this.#children.get(owner) ?? [];
          siblings.push(number + 1 + index);
          this.#children.set(owner, siblings);
        }
      }
    }
    return this.#children.get(parent) ?? [];
  }
}
