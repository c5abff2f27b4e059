import { createContext } from 'svelte';
import type { ServiceDraft } from '#shared/api/inventory.ts';
import type { Secret } from '#shared/monitors/fields.ts';

export type ServiceSettings = Omit<ServiceDraft, 'paused'>;

/** Lets a monitor's own form fill in the rest of the service, as pasted XML does. */
export const [getTakeSettings, setTakeSettings] = createContext<(settings: Partial<ServiceSettings>) => void>();

/** Whether a stored secret would not go where the form now sends it. */
export const [getIsStray, setIsStray] = createContext<(secret: Secret) => boolean>();
