import DatabaseBackup from '@lucide/svelte/icons/database-backup';
import type { Backup } from '#shared/api/backups.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import type { Action } from '#renderer/components/types.ts';
import { formatDateTime } from '#renderer/lib/format.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';

export const askToRestore = ({ name, createdAt }: Backup) =>
  confirm({
    title: `Go back to ${formatDateTime(createdAt)}?`,
    message: 'Nodes, settings and history become what they were then. What is here now is kept as another backup.',
    action: 'Restore',
    async run() {
      await engine.call('backups.restore', { name });
      toasts.show({ message: `Restored the backup of ${formatDateTime(createdAt)}.` });
    },
  });

export const askToDelete = ({ name, createdAt }: Backup) =>
  confirm({
    title: `Delete the backup of ${formatDateTime(createdAt)}?`,
    message: 'This cannot be undone.',
    action: 'Delete',
    run: () => engine.call('backups.delete', { name }),
  });

export async function backUp(): Promise<void> {
  await engine.call('backups.create');
  toasts.show({ message: 'Made a backup.' });
}

export const dismissDamage = () => engine.call('backups.dismissDamage');

export const backupCommands = (): Action[] => [
  { label: 'Back up now', icon: DatabaseBackup, writes: true, run: backUp },
];
