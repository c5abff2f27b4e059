import type { LogLevel } from '#shared/api/engine.ts';
import type { WireError } from '#shared/errors.ts';

export type ToWorker =
  { type: 'call'; id: number; name: string; input: unknown } | { type: 'cancel'; id: number } | { type: 'stop' };

export type FromWorker =
  | { type: 'result'; id: number; output: unknown }
  | { type: 'error'; id: number; error: WireError; isForUser: boolean; stack?: string }
  | { type: 'progress'; id: number; progress: unknown }
  | { type: 'log'; level: LogLevel; message: string };

const movedBuffers = new WeakMap<object, ArrayBuffer[]>();

/** Marks buffers of a call's input, output or progress to be moved to the other thread, not copied. */
export function moving<Value extends object>(value: Value, ...buffers: ArrayBuffer[]): Value {
  movedBuffers.set(value, buffers);
  return value;
}

export const buffersOf = (value: unknown) => movedBuffers.get(value as object);
