import KeyRound from '@lucide/svelte/icons/key-round';
import Radar from '@lucide/svelte/icons/radar';
import type { ScanSchedule } from '#shared/api/discovery.ts';
import type { SnmpProfile } from '#shared/api/snmp-profiles.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';

const ScanRangeDialog = lazy(() => import('./ScanRangeDialog.svelte'));
const SnmpProfileDialog = lazy(() => import('./SnmpProfileDialog.svelte'));

export const editProfile = (profile?: SnmpProfile) => openDialog(SnmpProfileDialog, { profile });
export const editRange = (range?: ScanSchedule) => openDialog(ScanRangeDialog, { range });

export const settingsCommands = (): Action[] => [
  { label: 'Add an SNMP profile', icon: KeyRound, writes: true, run: () => editProfile() },
  { label: 'Add a scan range', icon: Radar, writes: true, run: () => editRange() },
];
