<!-- @component What has gone wrong with the disk or the database, above every screen. -->
<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { health } from '#renderer/state/health.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { askToRestore } from './actions.ts';

  const query = new Query('backups.list', undefined, { refreshOn: ['backups.changed'] });
  const damage = $derived(query.value?.damage);
  const latest = $derived(query.value?.backups.find(({ kind }) => kind !== 'before-restore'));
</script>

{#if health.value?.diskFull}
  <Notice tone="down">
    <strong>The disk is full.</strong> Monitoring and paging go on, but changes are only in memory. Free some space before
    you quit.
  </Notice>
{/if}
{#if damage}
  <Notice tone="down">
    <strong>The database was damaged,</strong> so Nightjar has started with an empty one. It is set aside in
    <span class="mono">{damage.setAsideIn}</span>. {latest
      ? `The latest backup is from ${formatDateTime(latest.createdAt)}.`
      : 'There is no backup.'}
    {#snippet actions()}
      {#if latest}<Button small variant="primary" writes onclick={() => askToRestore(latest)}>Restore…</Button>{/if}
      <Button small writes onclick={() => attempt(() => engine.call('backups.dismissDamage'))}>Start afresh</Button>
    {/snippet}
  </Notice>
{/if}
