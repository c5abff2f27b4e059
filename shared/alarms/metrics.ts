/** What thresholds need to know of the kinds of figure that they judge. */
import { DAY } from '../duration.ts';
import type { FigureKind, ServiceKind } from '../figures/kinds.ts';
import { countOf, formatLatency } from '../text.ts';

/** One value, as the subject of a sentence. */
interface Told {
  node: string;
  part: string;
  value: number;
  detail?: string;
  time: number;
}

interface Metric {
  /** The direction in which a value is bad news. */
  worse: 1 | -1;
  /** The values that a new threshold starts with. */
  usual: { trigger: number; rearm: number };
  /** Without its full stop. */
  sentence(told: Told): string;
}

function certificateSentence({ node, part, value, time }: Told): string {
  const date = new Date(time + value * DAY).toISOString().slice(0, 10);
  const when = value <= 0 ? `expired on ${date}` : `expires on ${date}, within ${countOf(Math.ceil(value), 'day')}`;
  return `The certificate of ${part} on ${node} ${when}`;
}

export const metrics: Record<ServiceKind, Metric> = {
  loss: {
    worse: 1,
    usual: { trigger: 20, rearm: 5 },
    sentence: ({ node, value }) => `${Math.round(value)}% of pings to ${node} are lost`,
  },
  latency: {
    worse: 1,
    usual: { trigger: 300, rearm: 200 },
    sentence: ({ node, value }) => `A ping to ${node} takes ${formatLatency(value)}`,
  },
  response: {
    worse: 1,
    usual: { trigger: 2000, rearm: 1000 },
    sentence: ({ node, part, value }) => `${part} on ${node} takes ${formatLatency(value)} to answer`,
  },
  utilisation: {
    worse: 1,
    usual: { trigger: 90, rearm: 75 },
    sentence: ({ node, part, value, detail }) => `${part} on ${node} is ${Math.round(value)}% full, ${detail}`,
  },
  certificate: { worse: -1, usual: { trigger: 21, rearm: 22 }, sentence: certificateSentence },
};

export const isMetric = (kind: FigureKind): kind is ServiceKind => kind in metrics;
