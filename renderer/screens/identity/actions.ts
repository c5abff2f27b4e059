import Bell from '@lucide/svelte/icons/bell';
import BellOff from '@lucide/svelte/icons/bell-off';
import ScanBarcode from '@lucide/svelte/icons/scan-barcode';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import type { NodeRef } from '../nodes/node-ref.ts';

const CorrectDialog = lazy(() => import('./CorrectDialog.svelte'));

export const setMuted = (ids: number[], muted: boolean) => engine.call('nodes.edit', { ids, muted });

export async function correct(nodes: NodeRef[]): Promise<void> {
  const [first, second] = nodes;
  const detail = first && !second ? await engine.call('nodes.get', { id: first.id }) : undefined;
  await openDialog(CorrectDialog, { nodes, detail });
}

/** A mixed selection can go either way. */
export function identityActions(nodes: NodeRef[]): Action[] {
  const switchTo = (muted: boolean, action: Pick<Action, 'label' | 'icon'>): Action[] => {
    const run = () =>
      setMuted(
        nodes.map(({ id }) => id),
        muted,
      );
    return nodes.some((node) => node.muted !== muted) ? [{ ...action, writes: true, run }] : [];
  };
  return [
    { label: 'Correct identity', icon: ScanBarcode, writes: true, run: () => correct(nodes) },
    ...switchTo(true, { label: 'List without alarms', icon: BellOff }),
    ...switchTo(false, { label: 'Switch alarms on', icon: Bell }),
  ];
}
