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

/** Prometheus's text format, version 0.0.4. */
export function writeMetrics(metrics: readonly Metric[]): string {
  return metrics
    .map(({ name, help, type = 'gauge', samples }) => {
      const lines = samples.map(([labels, value]) => (value === null ? '' : `nightjar_${name}${labels} ${value}\n`));
      return `# HELP nightjar_${name} ${help}\n# TYPE nightjar_${name} ${type}\n${lines.join('')}`;
    })
    .join('');
}
