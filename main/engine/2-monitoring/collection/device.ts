import type { PortFacts } from '#protocols/collection/interfaces.ts';
import { DAY } from '#shared/duration.ts';
import { notFound } from '#shared/errors.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import { breakBetween, continuityOf, MS_PER_TICK, type Moment } from '#shared/snmp/counters.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { History } from '../history/history.ts';
import type { DeviceReading } from './agent-reader.ts';
import { namePorts } from './port-facts.ts';
import { isErring } from './port-figures.ts';
import { advancePort, type Interruption } from './port-meter.ts';
import { PortStore } from './port-store.ts';
import { ceilingOf, type PortState } from './port-view.ts';
import { PortSeries } from './port-series.ts';

/** A port that its device no longer lists is then deleted, with its history, unless it is watched. */
const KEEP_GONE_MS = 30 * DAY;

type Heading = Moment & Pick<DeviceReading, 'hostUpTicks'>;

/** When the device came up, if it has rebooted. An agent can restart while its host runs on. */
function bootTimeBetween(before: Heading, after: Heading): number | null {
  const ofHost = (heading: Heading) => ({ ...heading, upTicks: heading.hostUpTicks ?? heading.upTicks });
  const restarted = continuityOf(before, after) === 'restarted';
  if (!restarted || continuityOf(ofHost(before), ofHost(after)) !== 'restarted') return null;
  return after.time - (ofHost(after).upTicks ?? 0) * MS_PER_TICK;
}

/** What is known of one device: it interprets readings, wherever they were taken, and stores what they show. */
export class Device {
  readonly series: PortSeries;
  figures: PartFigure[] = [];
  /** The latest reading began after this time. */
  readSince = 0;
  resourceProblem: string | null = null;
  hasOnlyResources = false;
  /** When it came up after the latest reboot that was seen. */
  bootedAt = -Infinity;
  /** Why the latest attempt gave no reading. */
  failure: string | null = null;
  readonly #runtime: Runtime;
  readonly #store: PortStore;
  #ports: Map<string, PortState>;
  #latest: Heading | undefined;

  constructor(
    { runtime, history }: { runtime: Runtime; history: History },
    readonly nodeId: number,
  ) {
    this.#runtime = runtime;
    this.#store = new PortStore(runtime.database);
    this.series = new PortSeries(history, nodeId);
    this.#ports = new Map(this.#store.load(nodeId).map((port) => [port.name, port]));
  }

  get ports(): Iterable<PortState> {
    return this.#ports.values();
  }

  get collectedAt(): number | null {
    return this.#latest?.time ?? null;
  }

  fail(reason: string): void {
    this.failure = reason;
  }

  /** For when the readings to come may be of another agent. */
  startAfresh(): void {
    this.#latest = undefined;
  }

  /** Returns when the device booted, if it has since the reading before. */
  take(reading: DeviceReading, intervalMs: number): number | null {
    const { time, steadyMs, upTicks, hostUpTicks, survey } = reading;
    const before = this.#latest;
    const deviceBreak = before ? (breakBetween(before, reading, intervalMs) ?? (this.failure ? 'gap' : null)) : 'first';
    if (survey) this.#adopt(survey.facts, time);

    this.#latest = { time, steadyMs, upTicks, hostUpTicks };
    this.failure = null;
    this.readSince = before?.time ?? 0;
    this.figures = reading.figures;
    this.resourceProblem = reading.resourceProblem;
    this.hasOnlyResources = reading.hasOnlyResources === true;
    this.#meter(reading, deviceBreak);
    const bootedAt = before ? bootTimeBetween(before, reading) : null;
    this.bootedAt = bootedAt ?? this.bootedAt;
    return bootedAt;
  }

  editPorts(names: readonly string[], changes: Partial<Pick<PortState, 'speedOverrideBps' | 'isWatched'>>): void {
    const { database } = this.#runtime;
    database.transaction(() => {
      for (const name of names) {
        const port = this.#ports.get(name);
        if (!port) throw notFound(`This node has no interface named "${name}".`);
        this.#store.save(this.nodeId, { ...port, ...changes });
        database.afterCommit(() => Object.assign(port, changes));
      }
    });
  }

  #meter({ counters, time }: DeviceReading, deviceBreak: Interruption | null): void {
    const byIndex = new Map(counters.map((ofPort) => [ofPort.ifIndex, ofPort]));
    for (const port of this.#ports.values()) {
      const ofPort = port.goneSince === null ? byIndex.get(port.facts.ifIndex) : undefined;
      port.status = ofPort?.status;
      port.meter = ofPort && advancePort(port.meter, ofPort, ceilingOf(port), deviceBreak);
      const rates = port.meter?.rates;
      if (!rates || (rates.inBps === null && rates.outBps === null)) continue;
      if (isErring(port)) port.erredAt = time;
      // Unused ports are often most of a switch, and have nothing to chart.
      const isUnused = port.status !== 'up' && !Object.values(rates).some(Boolean);
      if (!isUnused) this.series.record(port.name, time, rates);
    }
  }

  /** Matches a survey's ports to the known ones by name, and writes only those that changed. */
  #adopt(surveyed: readonly PortFacts[], time: number): void {
    const { database, retentionClock } = this.#runtime;
    const ports = new Map<string, PortState>();
    const save = (port: PortState) => {
      this.#store.save(this.nodeId, port);
      return port;
    };
    database.transaction(() => {
      for (const [name, facts] of namePorts(surveyed)) {
        const known = this.#ports.get(name);
        const isSame = known?.goneSince === null && JSON.stringify(known.facts) === JSON.stringify(facts);
        ports.set(
          name,
          isSame ? known : save({ speedOverrideBps: null, isWatched: false, ...known, name, facts, goneSince: null }),
        );
      }
      for (const [name, port] of this.#ports) {
        if (ports.has(name)) continue;
        if (port.goneSince === null) ports.set(name, save({ ...port, goneSince: time }));
        else if (port.isWatched || retentionClock.now() - port.goneSince < KEEP_GONE_MS) ports.set(name, port);
        else {
          this.#store.remove(this.nodeId, name);
          this.series.remove(name);
        }
      }
    });
    this.#ports = ports;
  }
}
