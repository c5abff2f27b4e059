import type { Agent } from '#protocols/devices/agent.ts';
import { discoverHealth, readHealth, type HealthPlan } from '#protocols/devices/health.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { HOUR, MINUTE } from '#shared/duration.ts';
import type { PartFigure } from '#shared/figures/figure.ts';

/** How old a discovery must be for each reason to make another. */
const REDISCOVER_AFTER_MS = {
  routine: 3 * HOUR,
  // A port that has come up may have a new optic, or a new neighbour behind it.
  portsChanged: 30 * MINUTE,
  problem: 15 * MINUTE,
  staleAgain: 5 * MINUTE,
  // Line cards and neighbours come up minutes after the agent does.
  booting: 3 * MINUTE,
  asked: 0,
};

export interface HealthReading {
  figures: PartFigure[];
  problem: string | null;
  wasDiscovered: boolean;
}

interface Discovery {
  plan: HealthPlan;
  profiles: readonly DeviceProfile[];
  /** On the steady clock, as is the next. */
  madeAt: number;
  dueAt: number;
  /** It was made because the plan before it no longer fitted. */
  followedStale: boolean;
}

/** Discovers a device's parts rarely, and in between asks only for their values. */
export class HealthReader {
  #discovery: Discovery | undefined;

  /** Brings the next discovery forward. */
  note(reason: keyof typeof REDISCOVER_AFTER_MS): void {
    const known = this.#discovery;
    if (known) known.dueAt = Math.min(known.dueAt, known.madeAt + REDISCOVER_AFTER_MS[reason]);
  }

  isDiscoveryDue(profiles: readonly DeviceProfile[]): boolean {
    return this.#discovery?.profiles !== profiles || performance.now() >= this.#discovery.dueAt;
  }

  async read(agent: Agent, profiles: readonly DeviceProfile[]): Promise<HealthReading> {
    const known = this.#discovery;
    if (!known || this.isDiscoveryDue(profiles)) return this.#discover(agent, profiles, false);
    const { figures, problem, isStale } = await readHealth(agent, known.plan);
    // Where rows come and go all the time, each reading would be a discovery.
    const isTooSoon = known.followedStale && performance.now() - known.madeAt < REDISCOVER_AFTER_MS.staleAgain;
    return isStale && !isTooSoon ? this.#discover(agent, profiles, true) : { figures, problem, wasDiscovered: false };
  }

  async #discover(agent: Agent, profiles: readonly DeviceProfile[], followedStale: boolean): Promise<HealthReading> {
    const { plan, figures, problem } = await discoverHealth(agent, profiles, this.#discovery?.plan);
    const madeAt = performance.now();
    // Devices that were found together are spread out over time.
    const routineMs = REDISCOVER_AFTER_MS.routine * (1 - Math.random() / 3);
    const dueAt = madeAt + (problem === null ? routineMs : REDISCOVER_AFTER_MS.problem);
    this.#discovery = { plan, profiles, madeAt, dueAt, followedStale };
    return { figures, problem, wasDiscovered: true };
  }
}
