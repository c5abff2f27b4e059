import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { DemoDevice, DemoService } from './devices.ts';

const SWELL_PERIOD_SECONDS = 200;
/** The data centre's, which its UPS bridges. */
const POWER_CUT = { everyMs: 10 * MINUTE, fromMs: 10 * SECOND, forMs: 3 * MINUTE };

const sincePowerCutMs = (elapsedMs: number) => (elapsedMs + POWER_CUT.everyMs - POWER_CUT.fromMs) % POWER_CUT.everyMs;

export const isOnBattery = (elapsedMs: number) => sincePowerCutMs(elapsedMs) < POWER_CUT.forMs;

/** A number from 0 up to 1 that is always the same for the same words, so that a device keeps its character. */
export function traitOf(...words: (string | number)[]): number {
  let hash = 0x811c9dc5;
  for (const character of words.join(' ')) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
}

/** How a simulated device acts as time passes. */
export class Behaviour {
  readonly #startedAtMs = performance.now();

  constructor(readonly device: DemoDevice) {}

  get elapsedMs(): number {
    return performance.now() - this.#startedAtMs;
  }

  /** Rises to 1 in a power cut, and falls to 0 as the battery recharges. */
  get batteryUsed(): number {
    const cuts = sincePowerCutMs(this.elapsedMs) / POWER_CUT.forMs;
    return Math.max(0, Math.min(cuts, 2 - cuts));
  }

  isFailing(service: DemoService): boolean {
    const { outage } = this.device;
    if (!outage || (outage.service ?? service) !== service) return false;
    return this.elapsedMs % outage.everyMs >= outage.everyMs - outage.forMs;
  }

  /** Waits as long as the device takes to answer: its usual time, a slow swell, and a long tail as queues give. */
  async delay(): Promise<void> {
    const { name, latencyMs, jitterMs = latencyMs / 10 } = this.device;
    const swell = 0.15 * Math.sin(2 * Math.PI * (this.elapsedMs / 1000 / SWELL_PERIOD_SECONDS + traitOf(name)));
    await sleep(latencyMs * (1 + swell) - jitterMs * Math.log(1 - Math.random()), null, { ref: false });
  }
}
