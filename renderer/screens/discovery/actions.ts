import Plus from '@lucide/svelte/icons/plus';
import Radar from '@lucide/svelte/icons/radar';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';

const AddDeviceDialog = lazy(() => import('./AddDeviceDialog.svelte'));
const ScanDialog = lazy(() => import('./ScanDialog.svelte'));

export const scanNetwork = () => openDialog(ScanDialog, {});
export const addDevice = () => openDialog(AddDeviceDialog, {});

export const discoveryCommands = (): Action[] => [
  { label: 'Scan a network', icon: Radar, writes: true, run: scanNetwork },
  { label: 'Add a device', icon: Plus, run: addDevice },
];
