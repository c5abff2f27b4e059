import Plus from '@lucide/svelte/icons/plus';
import Trash from '@lucide/svelte/icons/trash';
import { health } from '#renderer/state/health.ts';
import type { Action } from './types.ts';

export const READ_ONLY_REASON = 'This link is read-only, so it cannot change or send anything.';

export const isReadOnly = () => health.value?.readOnly === true;

/** Whether a control is out of this link's reach. What adds, deletes or is dangerous writes unless it says otherwise. */
export const isLocked = ({ writes, danger, icon }: Pick<Action, 'writes' | 'danger' | 'icon'>) =>
  isReadOnly() && (writes ?? (danger || icon === Plus || icon === Trash));

export const disabledIfLocked = (action: Action): Action => (isLocked(action) ? { ...action, disabled: true } : action);

export const isAvailable = (action: Action) => !action.disabled && !isLocked(action);
