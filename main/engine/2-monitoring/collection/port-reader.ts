import type { CounterPlan, PortCounters } from '#protocols/collection/interfaces.ts';
import { readPorts, type PortReading } from '#protocols/collection/ports.ts';
import type { SnmpSession } from '#protocols/snmp/session.ts';
import { MINUTE } from '#shared/duration.ts';
import { continuityOf } from '#shared/snmp/counters.ts';

/** Names, aliases and speeds are read again after this many readings or this long, whichever comes first. */
const SURVEY_EVERY_READINGS = 15;
const SURVEY_EVERY_MS = 30 * MINUTE;

const isMetered = ({ status, counts }: PortCounters) => status !== 'not-present' && Object.values(counts).some(Boolean);

/** An octet counter is lower than it was, as one of them is when two ports have swapped indexes. */
const hasFallen = (before: PortCounters, after: PortCounters) =>
  (['inOctets', 'outOctets'] as const).some(
    (name) => BigInt(after.counts[name] ?? 0) < BigInt(before.counts[name] ?? 0),
  );

/** Whether a reading by plan shows any sign that indexes, names or speeds are no longer what the survey found. */
function hasChanged(before: PortReading, after: PortReading): boolean {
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

/** Reads one agent's ports again and again, and surveys them whenever what it last found may be out of date. */
export class PortReader {
  #known: { plan: CounterPlan; surveyedAt: number; readingsSince: number; latest: PortReading } | undefined;

  /** `hasChanged` is false for a survey that was only due. */
  async read(session: SnmpSession): Promise<{ reading: PortReading; hasChanged: boolean }> {
    const known = this.#known;
    // A failure leaves it so.
    this.#known = undefined;
    if (known && known.readingsSince < SURVEY_EVERY_READINGS && Date.now() - known.surveyedAt <= SURVEY_EVERY_MS) {
      const latest = await readPorts(session, known.plan);
      if (!hasChanged(known.latest, latest)) {
        this.#known = { ...known, readingsSince: known.readingsSince + 1, latest };
        return { reading: latest, hasChanged: false };
      }
    }
    const reading = await readPorts(session, null);
    const latest = { ...reading, survey: null };
    if (reading.survey) this.#known = { plan: reading.survey.plan, surveyedAt: latest.time, readingsSince: 0, latest };
    return { reading, hasChanged: !known || hasChanged(known.latest, reading) };
  }
}
