import { startDemoNetwork } from '../network.ts';
import type { DemoFeature } from './feature.ts';

export const inventoryDemo: DemoFeature = async ({ client, keep }) => {
  const network = await startDemoNetwork();
  keep({ close: () => network.stop() });
  await network.seed(client);
};
