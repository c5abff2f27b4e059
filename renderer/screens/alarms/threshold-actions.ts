import type { Threshold } from '#shared/alarms/thresholds.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';

const ThresholdDialog = lazy(() => import('./ThresholdDialog.svelte'));

/** Thresholds have no ids, so `old` is found by its figures among those stored just now. Null adds or removes one. */
async function replace(old: Threshold | null, edited: Threshold | null): Promise<void> {
  const { thresholds } = await engine.call('alarms.settings');
  const index = thresholds.findIndex((each) => JSON.stringify(each) === JSON.stringify(old));
  thresholds.splice(index < 0 ? thresholds.length : index, 1, ...(edited ? [edited] : []));
  await engine.call('alarms.editSettings', { thresholds });
}

export const editThreshold = (saved?: Threshold) =>
  openDialog(ThresholdDialog, { saved, save: (edited) => replace(saved ?? null, edited) });

export async function deleteThreshold(threshold: Threshold): Promise<void> {
  await replace(threshold, null);
  toasts.show({ message: 'Deleted the threshold.', action: { label: 'Undo', run: () => replace(null, threshold) } });
}
