import { demandOf, holds, numberInText, valueNameOf, withUnits } from '#shared/monitors/condition.ts';
import type { ConfigOf } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { advanceCounter, breakBetween, type Moment } from '#shared/snmp/counters.ts';
import { bigintOf, formatValue, isException, numberOf, type Varbind } from '#shared/snmp/value.ts';
import { printable } from '#shared/text.ts';
import { askAgent, noValueFor, shownValue } from './agent.ts';
import { down, unknown, up, type Monitor, type ProbeMemory } from './monitor.ts';

const SYS_UP_TIME = '1.3.6.1.2.1.1.3.0';

type Config = ConfigOf<'snmp-value'>;
const subjectOf = ({ label, oid }: Config) => label || oid;

function judge(config: Config, text: string, latencyMs: number): ProbeResult {
  const number = numberInText(text);
  const values = number === null ? {} : { values: { [valueNameOf(config)]: Number(number) } };
  const shown = number === null ? `"${shownValue(text)}"` : withUnits(text.trim(), config);
  const fact = `${subjectOf(config)} is ${shown}`;
  const verdict = config.condition ? holds(config.condition, text) : true;
  if (!config.condition || verdict) return up(latencyMs, `${fact}.`, values);
  const demand = printable(demandOf(config.condition, config));
  return { ...down(`${fact}${verdict === null ? ', which is not a number' : ''}. It must ${demand}.`), ...values };
}

/** The counter's rate, or the reason why this reading gives none. */
function rateOf(varbind: Varbind, moment: Moment, memory: ProbeMemory): number | string {
  const value = bigintOf(varbind);
  if (value === null) return 'it is not a counter';
  const before = memory.counter;
  const broken = before ? breakBetween(before.moment, moment, memory.intervalMs) : null;
  const sample = { value, bits: varbind.type === 'Counter64' ? 64 : 32, steadyMs: moment.steadyMs } as const;
  const { verdict, perSecond, track } = advanceCounter(broken ? undefined : before?.track, sample);
  memory.counter = { moment, track };
  if (broken === 'restarted') return 'the agent restarted';
  if (verdict === 'reset' || verdict === 'returned') return 'the counter was reset';
  return perSecond ?? 'that takes two readings some seconds apart';
}

/** Up while an object's value, or a counter's rate, meets a condition. */
export const snmpValueMonitor: Monitor<'snmp-value'> = (config, context) =>
  askAgent(context, async (session) => {
    const startedAt = performance.now();
    const [varbind, upTime] = await session.get(config.rate ? [config.oid, SYS_UP_TIME] : [config.oid]);
    const moment = { time: Date.now(), steadyMs: performance.now(), upTicks: numberOf(upTime) };
    const latencyMs = moment.steadyMs - startedAt;
    if (!varbind || isException(varbind)) return noValueFor(subjectOf(config));
    if (!config.rate) return judge(config, formatValue(varbind), latencyMs);

    const rate = rateOf(varbind, moment, context.memory ?? { intervalMs: 0 });
    if (typeof rate === 'number') return judge(config, String(Number(rate.toPrecision(5))), latencyMs);
    const value = shownValue(formatValue(varbind));
    return unknown(`${subjectOf(config)} stands at ${value}. There is no rate, because ${rate}.`);
  });
