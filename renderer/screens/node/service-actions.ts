import Pause from '@lucide/svelte/icons/pause';
import Pencil from '@lucide/svelte/icons/pencil';
import Play from '@lucide/svelte/icons/play';
import Plus from '@lucide/svelte/icons/plus';
import Trash from '@lucide/svelte/icons/trash';
import type { NodeDetail, Service } from '#shared/api/inventory.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const ServiceDialog = lazy(() => import('./ServiceDialog.svelte'));

/** Without a service, it adds one. */
export const editService = (node: NodeDetail, service?: Service) => openDialog(ServiceDialog, { node, service });

export const addServiceAction = (node: NodeDetail): Action => ({
  label: 'Add a service',
  icon: Plus,
  run: () => editService(node),
});

export function serviceActions(node: NodeDetail, service: Service): Action[] {
  const { id, name, config, intervalMs, timeoutMs, retries, paused } = service;
  const togglePause = () =>
    engine.call('services.edit', { id, service: { name, config, intervalMs, timeoutMs, retries, paused: !paused } });
  const askToDelete = () =>
    confirm({
      title: `Delete ${name} from ${node.label}?`,
      message: 'Its chart and outages are deleted too. This cannot be undone.',
      action: 'Delete',
      run: () => engine.call('services.delete', { id }),
    });
  return [
    { label: 'Edit', icon: Pencil, run: () => editService(node, service) },
    { label: paused ? 'Resume' : 'Pause', icon: paused ? Play : Pause, writes: true, run: togglePause },
    { label: 'Delete', icon: Trash, danger: true, startsGroup: true, run: askToDelete },
  ];
}
