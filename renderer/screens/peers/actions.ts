import MapPin from '@lucide/svelte/icons/map-pin';
import Waypoints from '@lucide/svelte/icons/waypoints';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { copyText } from '#renderer/lib/files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { onScreen } from '#renderer/state/router.svelte.ts';
import { attempt } from '#renderer/state/toasts.svelte.ts';

const AddLocationDialog = lazy(() => import('./AddLocationDialog.svelte'));
const ServerDialog = lazy(() => import('./ServerDialog.svelte'));

export const addLocation = () => openDialog(AddLocationDialog, {});
export const editServer = async () => openDialog(ServerDialog, { server: (await engine.call('peers.status')).server });

/** What starts a peer. */
export const peerCommand = (url = 'URL', location = 'NAME') => `nightjar peer --nats ${url} --location ${location}`;

export const copy = (what: string, text: string) => attempt(() => copyText(text), `Copied the ${what}.`);

const PAGE = '/settings/remote-pollers';

export const peerCommands = (): Action[] => [
  { label: 'Connect to NATS, for remote pollers', icon: Waypoints, writes: true, run: onScreen(PAGE, editServer) },
  { label: 'Add a remote location', icon: MapPin, writes: true, run: onScreen(PAGE, addLocation) },
];
