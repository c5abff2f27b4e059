import type { DeviceReading, ReadingPlan } from '#protocols/collection/device.ts';
import type { PortCounters } from '#protocols/collection/interfaces.ts';
import { MINUTE } from '#shared/duration.ts';
import { continuityOf } from '#shared/snmp/counters.ts';

/** Names, aliases and speeds are read again after this many readings or this long, whichever comes first. */
const SURVEY_EVERY_READINGS = 15;
const SURVEY_EVERY_MS = 30 * MINUTE;

const isMetered = ({ counts }: PortCounters) => Object.values(counts).some(Boolean);

/** An octet counter is lower than it was, as one of them is when two ports have swapped indexes. */
const hasFallen = (before: PortCounters, after: PortCounters) =>
  (['inOctets', 'outOctets'] as const).some(
    (name) => BigInt(after.counts[name] ?? 0) < BigInt(before.counts[name] ?? 0),
  );

/** Whether a reading by plan shows any sign that indexes, names or speeds are no longer what the survey found. */
function hasChanged(before: DeviceReading, after: DeviceReading): boolean {
  if (after.tableVersion !== before.tableVersion || continuityOf(before, after) !== 'continuous') return true;
  const known = new Map(before.counters.map((counters) => [counters.ifIndex, counters]));
  return (
    after.counters.length < before.counters.filter(isMetered).length ||
    after.counters.some((counters) => {
      const earlier = known.get(counters.ifIndex);
      return earlier?.status !== counters.status || hasFallen(earlier, counters);
    })
  );
}

/** Reads one agent again and again, here or on a peer, and surveys it whenever what it last found may be out of date. */
export class AgentReader {
  #known: { plan: ReadingPlan; surveyedAt: number; readingsSince: number; latest: DeviceReading } | undefined;

  async read(readBy: (plan: ReadingPlan | null) => Promise<DeviceReading>): Promise<DeviceReading> {
    const known = this.#known;
    // A failure leaves it so.
    this.#known = undefined;
    if (known && known.readingsSince < SURVEY_EVERY_READINGS && Date.now() - known.surveyedAt <= SURVEY_EVERY_MS) {
      const latest = await readBy(known.plan);
      if (!hasChanged(known.latest, latest)) {
        this.#known = { ...known, readingsSince: known.readingsSince + 1, latest };
        return latest;
      }
    }
    const latest = await readBy(null);
    if (latest.survey) this.#known = { plan: latest.survey.plan, surveyedAt: latest.time, readingsSince: 0, latest };
    return latest;
  }
}
