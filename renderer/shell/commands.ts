import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Keyboard from '@lucide/svelte/icons/keyboard';
import LogOut from '@lucide/svelte/icons/log-out';
import SunMoon from '@lucide/svelte/icons/sun-moon';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { health } from '#renderer/state/health.ts';
import { canLeaveDemo, desktop, showDemo, signOut } from '#renderer/state/session.ts';
import { theme } from '#renderer/state/theme.svelte.ts';
import { pollingAction } from './polling-action.ts';
import ShortcutsDialog from './ShortcutsDialog.svelte';

export const showShortcuts = () => openDialog(ShortcutsDialog, {});

export function windowCommands(): Action[] {
  const otherTheme = theme.current === 'dark' ? 'light' : 'dark';
  return [
    pollingAction(),
    { label: `Use the ${otherTheme} theme`, icon: SunMoon, run: () => (theme.choice = otherTheme) },
    {
      label: "Follow the system's theme",
      icon: SunMoon,
      run: () => (theme.choice = 'system'),
      disabled: theme.choice === 'system',
    },
    health.value?.demo
      ? { label: 'Leave the demo', icon: FlaskConical, run: () => showDemo(false), disabled: !canLeaveDemo }
      : { label: 'Try a demo network', icon: FlaskConical, writes: true, run: () => showDemo(true) },
    { label: 'Keyboard shortcuts', icon: Keyboard, run: showShortcuts },
    { label: 'Sign out', icon: LogOut, run: signOut, disabled: desktop !== undefined },
  ];
}
