import Check from '@lucide/svelte/icons/check';
import CheckCheck from '@lucide/svelte/icons/check-check';
import MessageSquare from '@lucide/svelte/icons/message-square-text';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import Undo from '@lucide/svelte/icons/undo-2';
import Wrench from '@lucide/svelte/icons/wrench';
import X from '@lucide/svelte/icons/x';
import type { Alarm } from '#shared/alarms/alarm.ts';
import { invalid } from '#shared/errors.ts';
import { countOf } from '#shared/text.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import type { NodeRef } from '#renderer/screens/nodes/node-ref.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { onScreen } from '#renderer/state/router.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';
import { rememberedName } from './signature.ts';
import { editThreshold } from './threshold-actions.ts';

const MaintenanceDialog = lazy(() => import('./MaintenanceDialog.svelte'));
const SignDialog = lazy(() => import('./SignDialog.svelte'));

/** As much of an alarm as its actions need. */
export type AlarmRef = Pick<Alarm, 'id' | 'nodeId' | 'acknowledgedAt'> & Partial<Pick<Alarm, 'clearedAt'>>;

const idsOf = (alarms: AlarmRef[]) => alarms.map(({ id }) => id);
const unacknowledge = (ids: number[]) => engine.call('alarms.unacknowledge', { ids, by: rememberedName() });

async function acknowledge(ids: number[]): Promise<void> {
  await engine.call('alarms.acknowledge', { ids, by: rememberedName() });
  toasts.show({
    message: `Acknowledged ${countOf(ids.length, 'alarm')}.`,
    action: { label: 'Undo', run: () => unacknowledge(ids) },
  });
}

/** What can be done with the open ones among these. */
export function alarmActions(alarms: AlarmRef[]): Action[] {
  const open = alarms.filter(({ clearedAt = null }) => clearedAt === null);
  if (open.length === 0) return [];
  const waiting = idsOf(open.filter(({ acknowledgedAt }) => acknowledgedAt === null));
  const ids = idsOf(open);
  const nodeIds = [...new Set(open.flatMap(({ nodeId }) => nodeId ?? []))];
  return [
    waiting.length > 0
      ? { label: 'Acknowledge', icon: Check, writes: true, prominent: true, key: 'a', run: () => acknowledge(waiting) }
      : { label: 'Unacknowledge', icon: Undo, writes: true, prominent: true, run: () => unacknowledge(ids) },
    {
      label: 'Acknowledge with a note',
      icon: MessageSquare,
      writes: true,
      disabled: waiting.length === 0,
      run: () => openDialog(SignDialog, { ids: waiting, call: 'alarms.acknowledge' }),
    },
    {
      label: 'Clear',
      icon: X,
      writes: true,
      prominent: true,
      key: 'Delete',
      run: () => openDialog(SignDialog, { ids, call: 'alarms.clear' }),
    },
    { ...planMaintenance(nodeIds), disabled: nodeIds.length === 0, startsGroup: true },
  ];
}

export const planMaintenance = (nodeIds: number[]): Action => ({
  label: 'Plan maintenance',
  icon: Wrench,
  writes: true,
  async run() {
    const [only] = nodeIds.length === 1 ? await engine.call('nodes.list', { ids: nodeIds, sparklines: false }) : [];
    return openDialog(MaintenanceDialog, { nodeIds, nodeLabel: only?.label });
  },
});

export const maintenanceActions = (nodes: NodeRef[]) => [planMaintenance(nodes.map(({ id }) => id))];

async function acknowledgeAll(): Promise<void> {
  const ids = idsOf((await engine.call('alarms.selection')).filter(({ acknowledgedAt }) => acknowledgedAt === null));
  if (ids.length === 0) throw invalid('No alarm is waiting to be acknowledged.');
  await openDialog(SignDialog, { ids, call: 'alarms.acknowledge' });
}

export const alarmCommands = (): Action[] => [
  planMaintenance([]),
  { label: 'Acknowledge every open alarm', icon: CheckCheck, writes: true, run: acknowledgeAll },
  { label: 'Add a threshold', icon: SlidersHorizontal, writes: true, run: onScreen('/settings/alarms', editThreshold) },
];
