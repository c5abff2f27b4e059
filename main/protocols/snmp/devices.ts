import { HOUR } from '#shared/duration.ts';
import { Semaphore } from '../semaphore.ts';

export const MAX_REQUESTS_PER_DEVICE = 4;
const MAX_DEVICES_REMEMBERED = 30_000;
/** After this, sizes are tried afresh: the device or the path to it may have been mended. */
const MEMORY_MS = HOUR;

/** An SNMPv3 agent's identity and clock (RFC 3414 section 2.3). */
export interface RemoteEngine {
  id: Buffer;
  boots: number;
  /** The agent's clock in seconds, as it was at `heardAtMs` on our monotonic clock. */
  time: number;
  heardAtMs: number;
}

/** What has been learnt of one agent. */
export interface DeviceFacts {
  engine?: RemoteEngine;
  /** The most OIDs that one Get may hold. */
  getLimit?: number;
  /** The most values that a walk may ask for at once. */
  walkLimit?: number;
}

/** Remembers facts about the agents that answered lately, and no more of them than a fixed number. */
export class DeviceMemory {
  readonly #entries = new Map<string, { facts: DeviceFacts; expiresAtMs: number }>();

  recall(device: string): Readonly<DeviceFacts> {
    const entry = this.#entries.get(device);
    if (entry && entry.expiresAtMs > performance.now()) return entry.facts;
    this.#entries.delete(device);
    return {};
  }

  learn(device: string, news: DeviceFacts): void {
    const facts = { ...this.recall(device), ...news };
    const expiresAtMs = this.#entries.get(device)?.expiresAtMs ?? performance.now() + MEMORY_MS;
    this.#entries.set(device, { facts, expiresAtMs });
    if (this.#entries.size <= MAX_DEVICES_REMEMBERED) return;
    const [oldest = device] = this.#entries.keys();
    this.#entries.delete(oldest);
  }
}

/** Lets a few requests at a time through to each device; the others wait in order. */
export class DeviceTurns {
  readonly #lines = new Map<string, Semaphore>();

  async take<Result>(device: string, signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    const line = this.#lines.get(device) ?? new Semaphore(MAX_REQUESTS_PER_DEVICE);
    this.#lines.set(device, line);
    try {
      return await line.run(work, signal);
    } finally {
      if (line.isIdle && this.#lines.get(device) === line) this.#lines.delete(device);
    }
  }
}
