import Plus from '@lucide/svelte/icons/plus';
import Radar from '@lucide/svelte/icons/radar';
import type { Input } from '#shared/api/contract.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import AddDeviceDialog from './AddDeviceDialog.svelte';
import ScanDialog from './ScanDialog.svelte';
import { scans } from './scans.svelte.ts';

export const scanNetwork = () => openDialog(ScanDialog, {});
export const addDevice = () => openDialog(AddDeviceDialog, {});

/** Starts a scan and goes to where its nodes will appear. */
export async function startScan(request: Input<'discovery.start'>): Promise<void> {
  scans.watch(await engine.call('discovery.start', request));
  router.go('/nodes');
}

export const discoveryCommands = (): Action[] => [
  { label: 'Scan a network', icon: Radar, writes: true, run: scanNetwork },
  { label: 'Add a device', icon: Plus, run: addDevice },
];
