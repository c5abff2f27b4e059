import path from 'node:path';
import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { messageOf, unavailable } from '#shared/errors.ts';
import { freeBytes } from './database-files.ts';

/** With less room than this, a commit might fail and take its changes with it. */
const LEAST_ROOM_BYTES = 16 << 20;

export const isOutOfRoom = (error: unknown) => messageOf(error).startsWith('database or disk is full');
export const noRoom = () => unavailable('The disk has no room for this change, so nothing was changed.');

/**
 * When the disk is nearly full, all changes go into one transaction that is held in memory until there is room. Every
 * feature works on as before, only without the promise that a change outlives a crash.
 */
export class DiskRoom {
  /** The database's size when holding began. */
  #heldAtBytes: number | undefined;

  constructor(
    private readonly file: string,
    private readonly sqlite: DatabaseSyncInstance,
    private readonly sizeBytes: () => number,
  ) {}

  get isShort(): boolean {
    return this.#freeBytes < LEAST_ROOM_BYTES;
  }

  get isHolding(): boolean {
    return this.#heldAtBytes !== undefined;
  }

  /** Begins or ends holding, as the room demands. Only outside any other transaction. */
  review(): void {
    if (this.isHolding) this.commitIfRoom(2);
    else if (this.isShort) this.hold();
  }

  hold(): void {
    this.sqlite.exec('PRAGMA cache_spill = OFF; BEGIN');
    this.#heldAtBytes = this.sizeBytes();
  }

  /** Ends holding if there is `margin` times the room that it takes. */
  commitIfRoom(margin: number): void {
    if (this.#heldAtBytes === undefined) return;
    if (this.#freeBytes < margin * (LEAST_ROOM_BYTES + this.sizeBytes() - this.#heldAtBytes)) return;
    this.#heldAtBytes = undefined;
    this.sqlite.exec('COMMIT; PRAGMA cache_spill = ON');
  }

  get #freeBytes(): number {
    return freeBytes(path.dirname(this.file));
  }
}
