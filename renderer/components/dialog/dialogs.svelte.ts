import { createContext, type Component } from 'svelte';

export interface OpenDialog {
  component: Component;
  props: object;
  /** Its form changes only what is in this window. A read-only link can look at the others, but not fill them in. */
  local: boolean;
  close(): void;
}

class Dialogs {
  open = $state.raw<OpenDialog[]>([]);
}

export const dialogs = new Dialogs();

/** Within a dialog, the function that closes it. */
export const [getCloseDialog, setCloseDialog] = createContext<() => void>();

/** Within a dialog, whether its form leaves the engine alone. */
export const [getIsLocalDialog, setIsLocalDialog] = createContext<() => boolean>();

/** Shows a component whose markup is a `Dialog` or `FormDialog`, unless it is open already. Resolves once it closes. */
export function openDialog<Props extends object>(
  component: Component<Props>,
  props: NoInfer<Props>,
  { local = false } = {},
): Promise<void> {
  return new Promise((resolve) => {
    const dialog: OpenDialog = {
      component: component as Component,
      props,
      local,
      close() {
        dialogs.open = dialogs.open.filter((other) => other !== dialog);
        resolve();
      },
    };
    if (dialogs.open.some((other) => other.component === dialog.component)) resolve();
    else dialogs.open = [...dialogs.open, dialog];
  });
}
