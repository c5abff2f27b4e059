<!-- @component What has gone wrong with the disk or the database, above every screen. -->
<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { health } from '#renderer/state/health.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';

  const query = new Query('backups.list', undefined, { refreshOn: ['backups.changed'] });
  const files = $derived([...new Set(query.value?.damages.map(({ file }) => file))]);
  const isOnBackupsPage = $derived(router.segments.join('/') === 'settings/backups');
</script>

{#if health.value?.diskFull}
  <Notice tone="down">
    <strong>The disk is full.</strong> Monitoring and paging go on, but changes are only in memory. Free some space before
    you quit.
  </Notice>
{/if}
{#if files.length > 0 && !isOnBackupsPage}
  <Notice tone="down">
    <strong>Stored data was damaged.</strong> Nightjar has rebuilt {new Intl.ListFormat('en-GB').format(files)}, and
    goes on.
    {#snippet actions()}<Button small href="#/settings/backups">See what it cost</Button>{/snippet}
  </Notice>
{/if}
