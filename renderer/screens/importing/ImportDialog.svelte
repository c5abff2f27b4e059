<!-- @component Shows what an import would do, takes corrections, and then does it. -->
<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { onMount } from 'svelte';
  import type { FileReport, ImportRequest } from '#shared/api/importing.ts';
  import { localZone } from '#shared/calendar/recurrence.ts';
  import { describeCounts, type ItemKind } from '#shared/importing/kinds.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Dialog from '#renderer/components/dialog/Dialog.svelte';
  import { getCloseDialog, openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import { pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import ColumnChooser from './ColumnChooser.svelte';
  import { encode } from './encode.ts';
  import NotesDialog from './NotesDialog.svelte';
  import Preview from './Preview.svelte';

  let { files }: { files: ChosenFile[] } = $props();

  const MOST_KINDS_NAMED = 4;
  const timedKinds: ItemKind[] = ['users', 'groups', 'schedules', 'maintenanceWindows'];
  const close = getCloseDialog();
  const [previewing, importing] = [new Task(), new Task()];
  const options = $state({ zone: localZone(), skipBadRows: false, columns: {} as ImportRequest['columns'] });
  let chosen = $state.raw<ChosenFile[]>([]);
  /** What was previewed is what is imported, even if a file changes on disk in between. */
  let encoded: ImportRequest['files'] = [];
  let reports = $state.raw<FileReport[]>();

  const problems = $derived(reports?.flatMap((report) => report.problems) ?? []);
  const totals = $derived(describeCounts(reports?.map(({ counts }) => counts) ?? []));
  const hasTimes = $derived(
    reports?.some(({ format, counts }) => format === 'opennms' && timedKinds.some((kind) => counts[kind])),
  );
  const hasBadRows = $derived(
    reports?.some(({ columns, problems }) => columns && problems.some((text) => text.startsWith('Line'))),
  );
  const source = $derived((chosen.length === 1 && chosen[0]?.path) || countOf(chosen.length, 'file'));
  const failure = $derived(previewing.error ?? importing.error);

  const summaryOf = (counts: string[]) =>
    counts.slice(0, MOST_KINDS_NAMED).join(', ') + (counts.length > MOST_KINDS_NAMED ? ' and more' : '');

  const preview = (added: ChosenFile[] = []) =>
    previewing.run(async (signal) => {
      if (added.length > 0) {
        chosen = [...chosen.filter(({ path }) => !added.some((each) => each.path === path)), ...added];
        encoded = await encode(chosen);
      }
      const result = await engine.call('import.run', { ...options, files: encoded, dryRun: true }, { signal });
      if (!signal.aborted) reports = result.files;
    });

  function correct(changes: Partial<typeof options>): void {
    Object.assign(options, changes);
    void preview();
  }

  const submit = () =>
    importing.run(async () => {
      const result = await engine.call('import.run', { ...options, files: encoded });
      if (!result.committed) return void (reports = result.files);
      const counts = result.files.map((report) => report.counts);
      const action = counts.some(({ nodes }) => nodes)
        ? { label: 'Show nodes', run: () => router.go('/nodes') }
        : undefined;
      toasts.show({ message: `Imported ${summaryOf(describeCounts(counts)) || 'nothing yet'}.`, action });
      const notes = result.files.flatMap(({ format, warnings }) => (format === 'configuration' ? warnings : []));
      if (notes.length > 0) void openDialog(NotesDialog, { title: 'Secrets to enter', notes });
      close();
    });

  onMount(() => void preview(files));
</script>

<Dialog
  title="Import: {source}"
  description="Nothing changes until you import, and then it is all of this or none."
  width={900}
>
  <div class="report stack tight" aria-busy={previewing.running}>
    {#if reports}
      {#each reports as { file, columns }, index (index)}
        {#if columns?.length}
          {#if reports.length > 1}<p class="muted small">{file}</p>{/if}
          <ColumnChooser
            {file}
            {columns}
            onchange={(roles) => correct({ columns: { ...options.columns, [file]: roles } })}
          />
        {/if}
      {/each}
      {#if hasTimes}
        <div class="zone">
          <ZoneField
            label="Time zone of the OpenNMS server"
            bind:value={() => options.zone, (zone) => correct({ zone })}
          />
        </div>
      {/if}
      {#if hasBadRows || options.skipBadRows}
        <Checkbox
          label="Leave the bad rows out"
          bind:checked={() => options.skipBadRows, (skipBadRows) => correct({ skipBadRows })}
        />
      {/if}
      <Preview {reports} />
    {:else if previewing.running}
      <div class="waiting row muted" role="status"><Spinner /> Reading the files…</div>
    {:else if previewing.error}
      <EmptyState icon={TriangleAlert} title="There is no preview" text={previewing.error}>
        <Button small onclick={() => preview(chosen)}>Try again</Button>
      </EmptyState>
    {/if}
  </div>
  {#snippet outcome()}
    {#if failure && reports}<Notice tone="down">{failure}</Notice>{/if}
  {/snippet}
  {#snippet footer()}
    <Button disabled={importing.running} onclick={async () => preview(await pickFiles())}>Add files…</Button>
    <span class="grow truncate muted" role="status" title={totals.join(', ')}>
      {problems.length > 0 ? 'Nothing can be imported until the problems are mended.' : summaryOf(totals)}
    </span>
    <Button disabled={importing.running} onclick={close}>Cancel</Button>
    <Button
      variant="primary"
      writes
      disabled={totals.length === 0 ||
        problems.length > 0 ||
        previewing.running ||
        previewing.error !== null ||
        importing.running}
      busy={importing.running || (previewing.running && reports !== undefined)}
      onclick={submit}
    >
      Import
    </Button>
  {/snippet}
</Dialog>

<style>
  .report {
    height: min(520px, 64vh);
  }
  .zone {
    width: 280px;
  }
  .waiting {
    margin: auto;
  }
</style>
