<script lang="ts">
  import DatabaseBackup from '@lucide/svelte/icons/database-backup';
  import Trash from '@lucide/svelte/icons/trash';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatBytes, formatDateTime } from '#renderer/lib/format.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { askToDelete, askToRestore, backUp, dismissDamage } from './actions.ts';

  const kinds = { automatic: 'Daily', manual: 'Made by hand', 'before-restore': 'From before a restore' };
  const query = new Query('backups.list', undefined, { refreshOn: ['backups.changed'] });
</script>

{#if query.value?.damages.length}
  <Notice tone="down">
    <div class="stack tight">
      {#each query.value.damages as { time, summary, setAsideIn } (setAsideIn)}
        <div>
          <p><strong class="figures">{formatDateTime(time)}:</strong> {summary}</p>
          <p class="small">The damaged file is kept in <span class="mono">{setAsideIn}</span>.</p>
        </div>
      {/each}
      <p>Damage often comes from a failing disk, so have it checked.</p>
    </div>
    {#snippet actions()}<AttemptButton small writes run={dismissDamage}>Dismiss</AttemptButton>{/snippet}
  </Notice>
{/if}
{#if query.value?.problem}<Notice tone="down">{query.value.problem}</Notice>{/if}
<Card title="Backups" hint="One is made each day, and the last three of those are kept." flush>
  {#snippet actions()}<AttemptButton small icon={DatabaseBackup} writes run={backUp}>
      Back up now
    </AttemptButton>{/snippet}
  <Loaded {query}>
    {#snippet children({ backups })}
      {#if backups.length === 0}
        <EmptyState
          icon={DatabaseBackup}
          title="No backups yet"
          text="A backup holds nodes, settings, alarms, events and history."
        />
      {:else}
        <ul class="lines">
          {#each backups as backup (backup.name)}
            {@const time = formatDateTime(backup.createdAt)}
            <li>
              <div class="grow">
                <p class="figures">{time}</p>
                <p class="truncate muted small">
                  {kinds[backup.kind]} · {formatBytes(backup.sizeBytes)} · {backup.name}
                </p>
              </div>
              <Button small writes onclick={() => askToRestore(backup)}>Restore…</Button>
              <Button
                variant="quiet"
                small
                icon={Trash}
                label="Delete the backup of {time}"
                onclick={() => askToDelete(backup)}
              />
            </li>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</Card>
{#if query.value}
  <p class="muted small">
    Backups are kept in <span class="mono">{query.value.folder}</span>. Copy them to another disk for safety; one that
    you put there is listed here. The secrets in a backup open only with this data folder's key.
  </p>
{/if}
