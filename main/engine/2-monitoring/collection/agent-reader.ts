import type { PortFacts } from '#protocols/collection/interfaces.ts';
import type { PortReading } from '#protocols/collection/ports.ts';
import { agentOf, type Agent } from '#protocols/devices/agent.ts';
import { identify } from '#protocols/devices/identify.ts';
import { readNeighbours } from '#protocols/devices/neighbours.ts';
import { Semaphore } from '#protocols/semaphore.ts';
import { SnmpError } from '#protocols/snmp/errors.ts';
import type { SnmpSession } from '#protocols/snmp/session.ts';
import { SYS_UP_TIME } from '#protocols/traps/trap.ts';
import type { Identity } from '#shared/devices/identity.ts';
import type { Neighbour } from '#shared/devices/neighbour.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import { isUnwell } from '#shared/health/limits.ts';
import { continuityOf, MS_PER_TICK, type Moment } from '#shared/snmp/counters.ts';
import type { Turn } from '../polling/scheduler.ts';
import { HealthReader, type HealthReading } from './health-reader.ts';
import { PortReader } from './port-reader.ts';

/** Longer than a UPS's self-test is on battery. */
const CONFIRM_AFTER_MS = 20 * SECOND;
/** LLDP announces every 30 s and CDP every 60, so a neighbour shows that long after its port has come up. */
const NEIGHBOUR_DELAY_MS = MINUTE;
const BOOTING_MS = 15 * MINUTE;

/** For all readers to share. The replies to thousands of surveys at once, as after a start, would make polls time out. */
export const surveyLimit = () => new Semaphore(48);

export interface DeviceReading extends Omit<PortReading, 'tableVersion' | 'survey'> {
  survey: { facts: PortFacts[] } | null;
  figures: PartFigure[];
  /** Why some figures are missing. */
  resourceProblem: string | null;
  /** It is from a peer that reads no other parts. */
  hasOnlyResources?: boolean;
  /** These two are left out where they were not read this time. */
  identity?: Identity;
  neighbours?: Neighbour[];
}

/** What is only nice to know must not cost the rest of a reading. */
function unlessUnanswered(error: unknown): undefined {
  if (!(error instanceof SnmpError)) throw error;
}

/** The ports have been read by then, and a survey of them that is lost does not come again soon. */
function withoutFigures(error: unknown): HealthReading {
  if (!(error instanceof SnmpError)) throw error;
  return { figures: [], problem: `Its parts could not be read. ${error.message}`, wasDiscovered: false };
}

/** Some agents' uptime stands still. */
const isBooting = ({ upTicks }: Moment, before: Moment | undefined) =>
  upTicks !== null && upTicks !== before?.upTicks && upTicks * MS_PER_TICK < BOOTING_MS;

const countFaults = (figures: readonly PartFigure[]) => figures.filter(({ state }) => isUnwell(state)).length;

/** Reads one agent again and again, here or on a peer: values each time, and what changes seldom when it may have. */
export class AgentReader {
  readonly #ports = new PortReader();
  readonly #health = new HealthReader();
  #latest: Moment | undefined;
  #faults = 0;
  #hasNewFault = false;
  #neighboursDue: { at: number; ports: PortFacts[] } | undefined;

  /** `profiles` gives the user's own, and the same list for as long as they stay the same. */
  constructor(
    private readonly profiles: () => readonly DeviceProfile[],
    private readonly surveys: Semaphore,
  ) {}

  /** Makes the next reading discover the device's parts again. */
  rediscover(): void {
    this.#health.note('asked');
  }

  /** An alarm takes two readings, so after a new fault the second comes early. */
  waitMs(intervalMs: number): number | undefined {
    return this.#hasNewFault && intervalMs > CONFIRM_AFTER_MS ? CONFIRM_AFTER_MS : undefined;
  }

  async read(turn: Turn, session: () => SnmpSession): Promise<DeviceReading> {
    const read = () => this.#read(session());
    if (!this.#ports.isSurveyDue && !this.#health.isDiscoveryDue(this.profiles())) return turn.work(read);
    // A device that does not answer must not take a place.
    await turn.work(() => session().get([SYS_UP_TIME]));
    // Off the queue, where thousands that wait for a survey would leave no place for polls.
    return this.surveys.run(read, turn.signal);
  }

  async #read(session: SnmpSession): Promise<DeviceReading> {
    const agent = agentOf(session);
    const profiles = this.profiles();
    const { reading, hasChanged } = await this.#ports.read(session);
    const { time, steadyMs, upTicks, hostUpTicks, counters } = reading;
    if (this.#latest && continuityOf(this.#latest, reading) === 'restarted') this.rediscover();
    if (hasChanged) this.#health.note('portsChanged');
    if (isBooting(reading, this.#latest)) this.#health.note('booting');
    this.#latest = { time, steadyMs, upTicks };

    const { figures, problem, wasDiscovered } = await this.#health.read(agent, profiles).catch(withoutFigures);
    const faults = countFaults(figures);
    [this.#hasNewFault, this.#faults] = [faults > this.#faults, faults];
    const survey = reading.survey && { facts: reading.survey.facts };
    return {
      ...{ time, steadyMs, upTicks, hostUpTicks, counters, survey, figures, resourceProblem: problem },
      identity: wasDiscovered ? await identify(agent, profiles).catch(unlessUnanswered) : undefined,
      neighbours: await this.#readNeighbours(agent, survey?.facts, hasChanged),
    };
  }

  /** With each survey of the ports, and once more a while after they have changed. */
  async #readNeighbours(agent: Agent, surveyed: PortFacts[] | undefined, hasChanged: boolean) {
    const now = performance.now();
    const due = this.#neighboursDue && now >= this.#neighboursDue.at ? this.#neighboursDue : undefined;
    if (due) this.#neighboursDue = undefined;
    if (surveyed && hasChanged) this.#neighboursDue = { at: now + NEIGHBOUR_DELAY_MS, ports: surveyed };
    const ports = surveyed ?? due?.ports;
    return ports && readNeighbours(agent, ports).catch(unlessUnanswered);
  }
}
