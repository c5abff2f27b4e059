import { createContext } from 'svelte';
import type { ServiceDraft } from '#shared/api/inventory.ts';

export type ServiceSettings = Omit<ServiceDraft, 'paused'>;

/** Lets a monitor's own form fill in the rest of the service, as pasted XML does. */
export const [getTakeSettings, setTakeSettings] = createContext<(settings: Partial<ServiceSettings>) => void>();
