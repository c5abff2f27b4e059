/** One reading of a device. The plan and the reading are plain JSON, so it can be taken anywhere. */
import type { PartFigure } from '#shared/figures/figure.ts';
import type { Moment } from '#shared/snmp/counters.ts';
import { numberOf } from '#shared/snmp/value.ts';
import { SnmpError } from '../snmp/errors.ts';
import type { SnmpSession } from '../snmp/session.ts';
import { readPortCounters, surveyPorts, type CounterPlan, type PortCounters, type PortFacts } from './interfaces.ts';
import { readResources } from './resources.ts';

const scalars = {
  sysUpTime: '1.3.6.1.2.1.1.3.0',
  hrSystemUptime: '1.3.6.1.2.1.25.1.1.0',
  ifNumber: '1.3.6.1.2.1.2.1.0',
  ifTableLastChange: '1.3.6.1.2.1.31.1.5.0',
};

/** What a survey found worth reading each time. */
export interface ReadingPlan {
  counters: CounterPlan;
  resources: boolean;
}

export interface DeviceReading extends Moment {
  /** The system's uptime, where the agent tells it apart from its own. */
  hostUpTicks: number | null;
  /** Changes when interfaces come or go, on devices that say so. */
  tableVersion: string;
  counters: PortCounters[];
  figures: PartFigure[];
  resourceProblem: string | null;
  /** Null when it was read by a plan. */
  survey: { facts: PortFacts[]; plan: ReadingPlan } | null;
}

/** A stuck disk can hang this part of an agent, which is no reason to lose the interfaces. */
async function tryResources(session: SnmpSession): Promise<Pick<DeviceReading, 'figures' | 'resourceProblem'>> {
  try {
    return { figures: await readResources(session), resourceProblem: null };
  } catch (error) {
    if (!(error instanceof SnmpError)) throw error;
    return { figures: [], resourceProblem: `Processors, memory and disks could not be read. ${error.message}` };
  }
}

/** Without a plan it surveys the device: names, speeds and all else that changes seldom. */
export async function readDevice(session: SnmpSession, plan: ReadingPlan | null): Promise<DeviceReading> {
  const [upTicks = null, hostUpTicks = null, ...table] = (await session.get(Object.values(scalars))).map(numberOf);
  const heading = { time: Date.now(), steadyMs: performance.now(), upTicks, hostUpTicks, tableVersion: table.join() };
  if (plan) {
    const counters = await readPortCounters(session, plan.counters);
    const host = plan.resources ? await tryResources(session) : { figures: [], resourceProblem: null };
    return { ...heading, counters, ...host, survey: null };
  }
  const { facts, counters, plan: counterPlan } = await surveyPorts(session);
  const host = await tryResources(session);
  const resources = host.figures.length > 0 || host.resourceProblem !== null;
  return { ...heading, counters, ...host, survey: { facts, plan: { counters: counterPlan, resources } } };
}
