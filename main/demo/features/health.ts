import type { DemoFeature } from './feature.ts';

/** Parts are found and judged by themselves. The demo's optics state no limits, so this gives them some. */
export const healthDemo: DemoFeature = async ({ client }) => {
  const limits = { warningBelow: -14, criticalBelow: -18 };
  await client.call('health.saveRule', { tags: ['switch'], kind: 'optical', part: '*Receive*', limits });
};
