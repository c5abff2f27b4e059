/** One reading of a device's interfaces. The plan and the reading are plain JSON, so it can be taken anywhere. */
import type { Moment } from '#shared/snmp/counters.ts';
import { numberOf } from '#shared/snmp/value.ts';
import type { SnmpSession } from '../snmp/session.ts';
import { readPortCounters, surveyPorts, type CounterPlan, type PortCounters, type PortFacts } from './interfaces.ts';

const scalars = {
  sysUpTime: '1.3.6.1.2.1.1.3.0',
  hrSystemUptime: '1.3.6.1.2.1.25.1.1.0',
  ifNumber: '1.3.6.1.2.1.2.1.0',
  ifTableLastChange: '1.3.6.1.2.1.31.1.5.0',
};

export interface PortReading extends Moment {
  /** The system's uptime, where the agent tells it apart from its own. */
  hostUpTicks: number | null;
  /** Changes when interfaces come or go, on devices that say so. */
  tableVersion: string;
  counters: PortCounters[];
  /** Null when it was read by a plan. */
  survey: { facts: PortFacts[]; plan: CounterPlan } | null;
}

/** Without a plan it surveys the ports: names, speeds and all else that changes seldom. */
export async function readPorts(session: SnmpSession, plan: CounterPlan | null): Promise<PortReading> {
  const [upTicks = null, hostUpTicks = null, ...table] = (await session.get(Object.values(scalars))).map(numberOf);
  const heading = { time: Date.now(), steadyMs: performance.now(), upTicks, hostUpTicks, tableVersion: table.join() };
  if (plan) return { ...heading, counters: await readPortCounters(session, plan), survey: null };
  const { counters, ...survey } = await surveyPorts(session);
  return { ...heading, counters, survey };
}
