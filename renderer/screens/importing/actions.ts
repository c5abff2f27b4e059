import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
import Download from '@lucide/svelte/icons/download';
import FileUp from '@lucide/svelte/icons/file-up';
import FolderUp from '@lucide/svelte/icons/folder-up';
import type { ExportFormat } from '#shared/api/importing.ts';
import { localZone } from '#shared/calendar/recurrence.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { saveFile } from '#renderer/lib/files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { toasts } from '#renderer/state/toasts.svelte.ts';

const ImportDialog = lazy(() => import('./ImportDialog.svelte'));
const NotesDialog = lazy(() => import('./NotesDialog.svelte'));
const PasteDialog = lazy(() => import('./PasteDialog.svelte'));

export async function importFiles(files: ChosenFile[]): Promise<void> {
  if (files.length > 0) await openDialog(ImportDialog, { files });
}

export const importFolder = async () => importFiles(await pickFiles({ folder: true }));
export const importPicked = async () => importFiles(await pickFiles());

export const importPasted = () =>
  openDialog(PasteDialog, {
    onpaste: (text) => void importFiles([{ path: 'Pasted text', file: new File([text], 'pasted') }]),
  });

export async function importSample(): Promise<void> {
  const { sampleEtcFolder } = await import('#shared/importing/sample.ts');
  await importFiles(Object.entries(sampleEtcFolder).map(([path, text]) => ({ path, file: new File([text], path) })));
}

export async function exportFile(format: ExportFormat): Promise<void> {
  const { fileName, text, notes } = await engine.call('export.run', { format, zone: localZone() });
  saveFile(fileName, text, format === 'configuration' ? 'application/json' : 'application/xml');
  if (notes.length > 0) await openDialog(NotesDialog, { title: `About ${fileName}`, notes });
  else toasts.show({ message: `Exported ${fileName}.` });
}

export const commands: Action[] = [
  { label: 'Import an OpenNMS etc folder…', icon: FolderUp, writes: true, run: importFolder },
  { label: 'Import a CSV, hosts, OpenNMS or configuration file…', icon: FileUp, writes: true, run: importPicked },
  { label: 'Import nodes from pasted text…', icon: ClipboardPaste, writes: true, run: importPasted },
  { label: 'Export the configuration', icon: Download, run: () => exportFile('configuration') },
  { label: 'Export users.xml for OpenNMS', icon: Download, run: () => exportFile('users') },
  { label: 'Export groups.xml for OpenNMS', icon: Download, run: () => exportFile('groups') },
];
