import type { DemoFeature } from './feature.ts';

/** Those of an earlier demo go, as the rest of its data has. */
export const backupsDemo: DemoFeature = async ({ client }) => {
  for (const { name } of (await client.call('backups.list')).backups) await client.call('backups.delete', { name });
  await client.call('backups.create');
};
