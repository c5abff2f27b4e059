import type { CounterPlan, PortCounters } from '#protocols/collection/interfaces.ts';
import { readPorts, type PortReading } from '#protocols/collection/ports.ts';
import type { SnmpSession } from '#protocols/snmp/session.ts';
import { MINUTE } from '#shared/duration.ts';
import { continuityOf } from '#shared/snmp/counters.ts';

/** Names, aliases and speeds are read again after this many readings or this long, whichever comes first. */
const SURVEY_EVERY_READINGS = 15;
const SURVEY_EVERY_MS = 30 * MINUTE;

const isMetered = ({ status, counts }: PortCounters) => status !== 'not-present' && Object.values(counts).some(Boolean);

/** As much of a reading as the next is compared with. Its ports are in columns, which take far less memory. */
function outlineOf({ time, steadyMs, upTicks, tableVersion, counters }: PortReading) {
  return {
    ...{ time, steadyMs, upTicks, tableVersion },
    meteredCount: counters.filter(isMetered).length,
    ifIndexes: counters.map(({ ifIndex }) => ifIndex),
    statuses: counters.map(({ status }) => status),
    inOctets: counters.map(({ counts }) => Number(counts.inOctets ?? 0)),
    outOctets: counters.map(({ counts }) => Number(counts.outOctets ?? 0)),
  };
}

type Outline = ReturnType<typeof outlineOf>;

/** Whether a reading by plan shows any sign that indexes, names or speeds are no longer what the survey found. */
function hasChanged(before: Outline, after: Outline): boolean {
  if (after.tableVersion !== before.tableVersion || continuityOf(before, after) !== 'continuous') return true;
  const places = new Map(before.ifIndexes.map((ifIndex, at) => [ifIndex, at]));
  return (
    after.ifIndexes.length < before.meteredCount ||
    after.ifIndexes.some((ifIndex, at) => {
      const was = places.get(ifIndex) ?? -1;
      // One octet counter is lower than it was when two ports have swapped indexes.
      const hasFallen = (name: 'inOctets' | 'outOctets') => (after[name][at] ?? 0) < (before[name][was] ?? 0);
      return was < 0 || before.statuses[was] !== after.statuses[at] || hasFallen('inOctets') || hasFallen('outOctets');
    })
  );
}

/** Reads one agent's ports again and again, and surveys them whenever what it last found may be out of date. */
export class PortReader {
  #known: { plan: CounterPlan; surveyedAt: number; readingsSince: number; latest: Outline } | undefined;

  get isSurveyDue(): boolean {
    const known = this.#known;
    return !known || known.readingsSince >= SURVEY_EVERY_READINGS || Date.now() - known.surveyedAt > SURVEY_EVERY_MS;
  }

  /** `hasChanged` is false for a survey that was only due. */
  async read(session: SnmpSession): Promise<{ reading: PortReading; hasChanged: boolean }> {
    const [known, isSurveyDue] = [this.#known, this.isSurveyDue];
    // A failure leaves it so.
    this.#known = undefined;
    if (known && !isSurveyDue) {
      const reading = await readPorts(session, known.plan);
      const latest = outlineOf(reading);
      if (!hasChanged(known.latest, latest)) {
        this.#known = { ...known, readingsSince: known.readingsSince + 1, latest };
        return { reading, hasChanged: false };
      }
    }
    const reading = await readPorts(session, null);
    const latest = outlineOf(reading);
    if (reading.survey) this.#known = { plan: reading.survey.plan, surveyedAt: latest.time, readingsSince: 0, latest };
    return { reading, hasChanged: !known || hasChanged(known.latest, latest) };
  }
}
