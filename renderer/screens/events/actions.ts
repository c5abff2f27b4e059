import FileCode from '@lucide/svelte/icons/file-code';
import Upload from '@lucide/svelte/icons/upload';
import type { Input } from '#shared/api/contract.ts';
import type { DefinitionSummary, EventFilter, EventView } from '#shared/api/events.ts';
import { invalid } from '#shared/errors.ts';
import { definitionDraft, type EventDefinition } from '#shared/events/definition.ts';
import { UEI } from '#shared/events/uei.ts';
import { MAX_LISTED_EVENTS } from '#shared/limits.ts';
import { countOf } from '#shared/text.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { base64Of, pickFiles } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Action } from '#renderer/components/types.ts';
import { saveFile } from '#renderer/lib/files.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const DefinitionDialog = lazy(() => import('./DefinitionDialog.svelte'));

const MAX_IMPORT_MB = 20;

export async function exportEvents(which: Input<'events.export'>): Promise<void> {
  const { xml } = await engine.call('events.export', which);
  saveFile('events.xml', xml, 'application/xml');
}

async function importEvents(): Promise<void> {
  const [chosen] = await pickFiles({ multiple: false, accept: '.xml' });
  if (!chosen) return;
  const { file } = chosen;
  if (file.size > MAX_IMPORT_MB * 2 ** 20)
    throw invalid(`${file.name} is larger than the limit of ${MAX_IMPORT_MB} MB.`);
  const base64 = await base64Of(file);
  const { count } = await engine.call('events.import', { base64, dryRun: true });
  if (count === 0) throw invalid(`${file.name} holds no events.`);
  await confirm({
    title: `Import ${countOf(count, 'event')}?`,
    message: `The events of ${file.name} are added to the log with their own times. They raise no alarms.`,
    action: 'Import',
    danger: false,
    run: () => engine.call('events.import', { base64 }),
  });
}

export const transferActions = (filter: EventFilter = { text: '' }): Action[] => [
  {
    label: 'Export the latest 10,000 events as XML',
    icon: FileCode,
    run: () => exportEvents({ ...filter, limit: MAX_LISTED_EVENTS }),
  },
  { label: 'Import events from XML…', icon: Upload, writes: true, run: importEvents },
];

export const editDefinition = (definition?: EventDefinition) => openDialog(DefinitionDialog, { definition });

/** A built-in definition opens as a copy, which is tried before it. */
export async function openDefinition({ id, uei }: DefinitionSummary): Promise<void> {
  await editDefinition(await engine.call('events.definition', id === undefined ? { uei } : { id }));
}

/** Starts a definition that matches events like this one, with the alarm that they have now. */
export async function defineFrom({ uei, severity, trap, notification }: EventView): Promise<void> {
  const present = (await engine.call('events.definitions')).find((each) => each.enabled && each.uei === uei);
  const name = notification?.name.split('::').at(-1) ?? trap?.oid ?? uei.split('/').at(-1);
  return editDefinition(
    definitionDraft.parse({
      uei: trap && uei === UEI.enterpriseTrap ? `uei.local/traps/${name}`.slice(0, 256) : uei,
      label: name?.slice(0, 256) || uei,
      severity,
      alarm: present?.alarm,
      mask: trap ? [{ field: 'trapoid', values: [trap.oid] }] : [],
    }),
  );
}

export const askToDeleteDefinitions = (ids: number[]) =>
  confirm({
    title: `Delete ${countOf(ids.length, 'definition')}?`,
    message: 'Events that are already stored stay as they are.',
    action: 'Delete',
    run: () => engine.call('events.deleteDefinitions', { ids }),
  });
