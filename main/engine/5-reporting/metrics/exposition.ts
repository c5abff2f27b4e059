export type Labels = Record<string, string | number>;

export interface Metric {
  name: string;
  help: string;
  type?: 'counter';
  /** A sample without a value is left out: what was not measured is not zero. */
  samples: [labels: string, value: number | null][];
}

const escape = (value: string | number) => String(value).replace(/[\\"]/g, '\\$&').replace(/\n/g, '\\n');

/** Written once for all the metrics of one thing. */
export const labelsOf = (labels: Labels) =>
  `{${Object.entries(labels)
    .map(([name, value]) => `${name}="${escape(value)}"`)
    .join(',')}}`;

export const headingOf = ({ name, help, type }: Omit<Metric, 'samples'>) =>
  `# HELP nightjar_${name} ${help}\n# TYPE nightjar_${name} ${type ?? 'gauge'}\n`;

export const lineOf = (name: string, labels: string, value: number | null) =>
  value === null ? '' : `nightjar_${name}${labels} ${value}\n`;

/** Prometheus's text format, version 0.0.4. */
export const writeMetrics = (metrics: readonly Metric[]) =>
  metrics
    .map((metric) => headingOf(metric) + metric.samples.map((sample) => lineOf(metric.name, ...sample)).join(''))
    .join('');
