import FileUp from '@lucide/svelte/icons/file-up';
import FolderUp from '@lucide/svelte/icons/folder-up';
import type { MibModuleSummary } from '#shared/mib/types.ts';
import { countOf } from '#shared/text.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const ImportDialog = lazy(() => import('./ImportDialog.svelte'));

export async function importMibs(files: ChosenFile[]): Promise<void> {
  if (files.length > 0) await openDialog(ImportDialog, { files });
}

export const importActions: Action[] = [
  { label: 'Import MIB files or zips…', icon: FileUp, writes: true, run: async () => importMibs(await pickFiles()) },
  {
    label: 'Import a folder of MIBs…',
    icon: FolderUp,
    writes: true,
    run: async () => importMibs(await pickFiles({ folder: true })),
  },
];

export function removeModules(modules: readonly MibModuleSummary[]): Promise<void> {
  const names = modules.map(({ name }) => name);
  return confirm({
    title: `Remove ${names.length === 1 ? names.join() : countOf(names.length, 'module')}?`,
    message:
      'Values show as numeric OIDs again, and so do those of modules that build on what is removed. Monitors go on as they are.',
    action: 'Remove',
    run: () => engine.call('mibs.remove', { names }),
  });
}
