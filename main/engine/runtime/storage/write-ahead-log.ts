/**
 * Reads SQLite's write-ahead log (sqlite.org/fileformat2.html#walformat). SQLite itself stops at the first damaged
 * frame, and drops every commit after it without a word.
 */
import { readFileSync } from 'node:fs';
import { sizeOf } from '../database-files.ts';

/** Nightjar has never set another. */
export const PAGE_BYTES = 4096;
const HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;
const FRAME_BYTES = FRAME_HEADER_BYTES + PAGE_BYTES;

type Checksum = [number, number];

export interface WriteAheadLog {
  /** The newest committed content of each page that can be read. */
  pages: Map<number, Buffer>;
  /** Whether a commit comes after a frame that cannot be read. A torn end, as a crash leaves it, is no damage. */
  isDamaged: boolean;
}

/** In little-endian words, as on every system that Nightjar runs on. */
function checksum([first, second]: Checksum, bytes: Buffer): Checksum {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += 8) {
    first = (first + view.getUint32(at, true) + second) >>> 0;
    second = (second + view.getUint32(at + 4, true) + first) >>> 0;
  }
  return [first, second];
}

const storedChecksum = (bytes: Buffer, at: number): Checksum => [bytes.readUInt32BE(at), bytes.readUInt32BE(at + 4)];

const agree = (a: Checksum, b: Checksum) => a[0] === b[0] && a[1] === b[1];

function* framesOf(log: Buffer) {
  let previous = storedChecksum(log, 24);
  for (let at = HEADER_BYTES; at + FRAME_BYTES <= log.length; at += FRAME_BYTES) {
    const content = log.subarray(at + FRAME_HEADER_BYTES, at + FRAME_BYTES);
    const stored = storedChecksum(log, at + 16);
    yield {
      page: log.readUInt32BE(at),
      isCommit: log.readUInt32BE(at + 4) !== 0,
      salt: log.readBigUInt64BE(at + 8),
      isSound:
        log.readUInt32BE(at) !== 0 && agree(checksum(checksum(previous, log.subarray(at, at + 8)), content), stored),
      content,
    };
    previous = stored;
  }
}

/** Only while nothing writes to the database. */
export function readWriteAheadLog(databaseFile: string): WriteAheadLog {
  const result: WriteAheadLog = { pages: new Map(), isDamaged: false };
  if (sizeOf(`${databaseFile}-wal`) < HEADER_BYTES) return result;
  const log = readFileSync(`${databaseFile}-wal`);
  const frames = [...framesOf(log)];
  const isHeaderSound = log[0] === 0x37 && agree(checksum([0, 0], log.subarray(0, 24)), storedChecksum(log, 24));
  // Frames with another salt are left over from before the log was last begun anew.
  const salt = isHeaderSound ? log.readBigUInt64BE(16) : frames.find(({ isSound }) => isSound)?.salt;

  let isBroken = !isHeaderSound;
  let canBeChecked = isHeaderSound;
  const uncommitted: typeof frames = [];
  for (const frame of frames) {
    // A frame's checksum builds on the one before it, so the frame after a destroyed header is taken on trust.
    const isUsable = frame.salt === salt && (frame.isSound || !canBeChecked);
    canBeChecked = frame.salt === salt;
    if (isUsable) uncommitted.push(frame);
    else isBroken = true;
    if (!isUsable || !frame.isCommit) continue;
    for (const { page, content } of uncommitted.splice(0)) result.pages.set(page, content);
    result.isDamaged = isBroken;
  }
  return result;
}
