import type { WindowRequest } from '#shared/desktop.ts';
import { dialogs, openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { hasModifier, isKeyTaken } from '#renderer/lib/keys.ts';
import { screens } from '#renderer/registry/screens.ts';
import { addDevice, scanNetwork } from '#renderer/screens/discovery/actions.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { showShortcuts } from './commands.ts';
import SearchDialog from './search/SearchDialog.svelte';

const SEQUENCE_MS = 1500;
let goPressedAt = -Infinity;

export const openSearch = () => openDialog(SearchDialog, {});

/** G and a screen's key. It hears keys before a table does, to which the A of "G, A" would mean Acknowledge. */
export function handleGoSequence(event: KeyboardEvent): void {
  if (dialogs.open.length > 0 || hasModifier(event) || event.altKey || isKeyTaken(event)) return;
  const screen = event.timeStamp - goPressedAt < SEQUENCE_MS && screens.find(({ key }) => key === event.key);
  goPressedAt = event.key === 'g' ? event.timeStamp : -Infinity;
  if (!screen) return;
  event.preventDefault();
  event.stopPropagation();
  router.go(`/${screen.id}`);
}

export function handleShortcut(event: KeyboardEvent): void {
  const shortcut = event.defaultPrevented || dialogs.open.length > 0 ? undefined : shortcutFor(event);
  if (!shortcut) return;
  event.preventDefault();
  shortcut();
}

function shortcutFor(event: KeyboardEvent): (() => unknown) | undefined {
  if (hasModifier(event)) return event.key.toLowerCase() === 'k' ? openSearch : undefined;
  if (event.altKey || isKeyTaken(event)) return undefined;

  if (event.key === '/') return () => document.querySelector<HTMLElement>('main input[type=search]')?.focus();
  return event.key === '?' ? showShortcuts : undefined;
}

const requestedActions = {
  scan: scanNetwork,
  'add-device': addDevice,
  search: openSearch,
  shortcuts: showShortcuts,
  back: () => history.back(),
  forward: () => history.forward(),
};

export function handleWindowRequest(request: WindowRequest): void {
  if ('open' in request) router.go(request.open);
  else void requestedActions[request.action]();
}
