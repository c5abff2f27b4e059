<!-- @component Shows what an import would do, module by module, and then does it. -->
<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import type { MibImportReport } from '#shared/mib/types.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Dialog from '#renderer/components/dialog/Dialog.svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import { pickFiles, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import ModuleTable from './ModuleTable.svelte';
  import { upload } from './upload.ts';

  let { files }: { files: ChosenFile[] } = $props();

  const MOST_NAMED = 5;
  const outcomes = { added: 'New', replaced: 'Replaces', unchanged: 'Unchanged' };
  const close = getCloseDialog();
  const preview = new Task<MibImportReport>();
  const importing = new Task();
  const unsent: MibImportReport['skipped'] = [];
  let uploadId: string | undefined;
  let stage = $state('');
  let view = $state<'modules' | 'skipped'>('modules');

  const modules = $derived(preview.result?.modules ?? []);
  const skipped = $derived(preview.result?.skipped ?? []);
  const changed = $derived(modules.filter(({ outcome }) => outcome !== 'unchanged'));
  const missing = $derived([...new Set(modules.flatMap(({ missingImports }) => missingImports))].sort());
  const objectCount = $derived(modules.reduce((sum, { objects }) => sum + objects, 0));
  const failure = $derived(preview.error ?? importing.error);

  const add = (added: ChosenFile[]) =>
    preview.run(async (signal) => {
      stage = `Reading ${countOf(added.length, 'file')}…`;
      uploadId ??= (await engine.call('mibs.upload', { files: [] })).uploadId;
      const onSent = (count: number) => (stage = `Reading ${formatCount(count)} of ${countOf(added.length, 'file')}…`);
      unsent.push(...(await upload(uploadId, added, signal, onSent)));
      stage = 'Compiling…';
      const report = await engine.call('mibs.import', { uploadId, dryRun: true }, { signal });
      view = report.modules.length > 0 ? 'modules' : 'skipped';
      return { ...report, skipped: [...unsent, ...report.skipped] };
    });

  async function addMore(): Promise<void> {
    const more = await pickFiles();
    if (more.length > 0) await add(more);
  }

  async function submit(): Promise<void> {
    const message = `Imported ${countOf(changed.length, 'module')}.`;
    if (!(await importing.run(() => engine.call('mibs.import', { uploadId: uploadId ?? '' })))) return;
    toasts.show({ message, action: { label: 'Show', run: () => router.go('/mibs/modules') } });
    close();
  }

  onMount(() => void add(files));
  // Should this fail, the engine lets the upload expire.
  onDestroy(() => void (uploadId && engine.call('mibs.discardUpload', { uploadId }).catch(() => undefined)));
</script>

{#snippet toolbar()}
  <Segmented
    label="What is listed"
    choices={[
      { value: 'modules', label: 'Modules', count: formatCount(modules.length) },
      { value: 'skipped', label: 'Skipped', count: formatCount(skipped.length) },
    ]}
    bind:value={view}
  />
{/snippet}

<Dialog title="Import MIB modules" width={820}>
  <div class="report stack tight">
    {#if preview.running}
      <div class="waiting row muted" role="status"><Spinner /> {stage}</div>
    {:else if preview.result}
      {#if missing.length > 0}
        <Notice tone="warning">
          These modules need {countOf(missing.length, 'other')}{missing.length > MOST_NAMED ? ', such as' : ':'}
          {missing.slice(0, MOST_NAMED).join(', ')}. You can import now, and add what is missing later.
        </Notice>
      {/if}
      {#if view === 'modules'}
        <ModuleTable
          {modules}
          standing={{ title: 'Import', value: ({ outcome }) => outcomes[outcome], width: 100 }}
          {toolbar}
        >
          {#snippet empty()}<EmptyState title="These files hold no MIB modules" />{/snippet}
        </ModuleTable>
      {:else}
        <DataTable
          label="Skipped files"
          noun="file"
          dense
          rows={skipped.map((file, position) => ({ ...file, position }))}
          key={({ position }) => position}
          columns={[
            { title: 'File', value: ({ name }) => name, width: 200, grow: 1 },
            { title: 'Why', value: ({ why }) => why, width: 300, grow: 2 },
          ]}
          {toolbar}
        />
      {/if}
    {/if}
  </div>
  {#snippet outcome()}
    {#if failure}<Notice tone="down">{failure}</Notice>{/if}
  {/snippet}
  {#snippet footer()}
    <Button disabled={preview.running || importing.running} onclick={addMore}>Add files…</Button>
    <span class="grow muted">
      {#if preview.result && modules.length === 0}
        There is no module to import.
      {:else if preview.result}
        {countOf(objectCount, 'object')} in {countOf(modules.length, 'module')}.
        {changed.length === 0 ? 'All are imported already.' : ''}
      {/if}
    </span>
    <Button disabled={importing.running} onclick={close}>Cancel</Button>
    <Button variant="primary" disabled={changed.length === 0} busy={importing.running} onclick={submit}>
      Import{changed.length > 0 ? ` ${countOf(changed.length, 'module')}` : ''}
    </Button>
  {/snippet}
</Dialog>

<style>
  .report {
    height: min(480px, 62vh);
  }
  .waiting {
    margin: auto;
  }
</style>
