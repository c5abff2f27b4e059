import FileCog from '@lucide/svelte/icons/file-cog';
import { anyStartsLike } from '#renderer/components/drop/chosen-files.ts';
import { claimDrops } from '#renderer/components/drop/claims.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { openProfileFile } from './actions.ts';

const PROFILE_KEY =
  /^(match|identity|tables):|"(match|identity|tables)"\s*:\s*[[{]\s*\{?\s*"(objectId|description|has|oid|vendor)"/m;

claimDrops({
  kind: 'device profiles',
  action: 'Open a device profile',
  icon: FileCog,
  accepts: (files) => files.length === 1 && anyStartsLike(files, PROFILE_KEY),
  take: openProfileFile,
});

export const deviceProfilesFeature: Feature = {
  settingsPages: [
    {
      id: 'device-profiles',
      title: 'Device profiles',
      keywords: 'make vendor model sensors oid yaml',
      component: lazy(() => import('./DeviceProfilesPage.svelte')),
    },
  ],
};
