import Pause from '@lucide/svelte/icons/pause';
import Pencil from '@lucide/svelte/icons/pencil';
import Play from '@lucide/svelte/icons/play';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import ScanSearch from '@lucide/svelte/icons/scan-search';
import Tag from '@lucide/svelte/icons/tag';
import Trash from '@lucide/svelte/icons/trash';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { health } from '#renderer/state/health.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';
import { nameOf, type NodeRef } from './node-ref.ts';

const BulkEditDialog = lazy(() => import('./BulkEditDialog.svelte'));
const EditNodeDialog = lazy(() => import('./EditNodeDialog.svelte'));
const TagDialog = lazy(() => import('./TagDialog.svelte'));

const idsOf = (nodes: NodeRef[]) => nodes.map(({ id }) => id);

export async function editNodes(nodes: NodeRef[]): Promise<void> {
  const [first] = nodes;
  if (first && nodes.length === 1)
    await openDialog(EditNodeDialog, { node: await engine.call('nodes.get', { id: first.id }) });
  else await openDialog(BulkEditDialog, { nodes });
}

export function editActions(nodes: NodeRef[]): Action[] {
  const paused = nodes.every((node) => node.paused);
  return [
    { label: 'Edit', icon: Pencil, writes: true, prominent: true, key: 'F2', run: () => editNodes(nodes) },
    { label: 'Tag', icon: Tag, writes: true, prominent: true, run: () => openDialog(TagDialog, { nodes }) },
    {
      label: paused ? 'Resume' : 'Pause',
      icon: paused ? Play : Pause,
      writes: true,
      prominent: true,
      run: () => engine.call('nodes.edit', { ids: idsOf(nodes), paused: !paused }),
    },
  ];
}

export const canPoll = (nodes: NodeRef[]) => !health.value?.pollingPaused && nodes.some((node) => !node.paused);

export async function pollNow(nodes: NodeRef[]): Promise<void> {
  await engine.call('nodes.poll', { ids: idsOf(nodes) });
  toasts.show({ message: `Polled ${nameOf(nodes)}.` });
}

async function rescan(nodes: NodeRef[]): Promise<void> {
  toasts.show({ message: `Reading the names and services of ${nameOf(nodes)} again.` });
  await engine.call('nodes.rescan', { ids: idsOf(nodes) });
}

export function pollActions(nodes: NodeRef[]): Action[] {
  const disabled = !canPoll(nodes);
  return [
    { label: 'Poll now', icon: RefreshCw, writes: true, startsGroup: true, disabled, run: () => pollNow(nodes) },
    { label: 'Rescan', icon: ScanSearch, writes: true, prominent: true, run: () => rescan(nodes) },
  ];
}

export function deleteActions(nodes: NodeRef[]): Action[] {
  const ask = () =>
    confirm({
      title: `Delete ${nameOf(nodes)}?`,
      message: `${nodes.length === 1 ? 'Its' : 'Their'} services, charts and outages are deleted too. This cannot be undone.`,
      action: 'Delete',
      async run() {
        await engine.call('nodes.delete', { ids: idsOf(nodes) });
        if (router.segments[0] === 'nodes' && router.segments[1]) router.go('/nodes');
      },
    });
  return [{ label: 'Delete', icon: Trash, danger: true, startsGroup: true, prominent: true, key: 'Delete', run: ask }];
}
