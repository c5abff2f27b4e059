import Pause from '@lucide/svelte/icons/pause';
import Play from '@lucide/svelte/icons/play';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { health } from '#renderer/state/health.ts';

export const setPollingPaused = (pollingPaused: boolean) => engine.call('settings.edit', { pollingPaused });

export function pollingAction(): Action {
  return health.value?.pollingPaused
    ? { label: 'Resume polling', icon: Play, writes: true, run: () => setPollingPaused(false) }
    : { label: 'Pause polling', icon: Pause, writes: true, run: () => setPollingPaused(true) };
}
