<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Radar from '@lucide/svelte/icons/radar';
  import type { ScanSchedule } from '#shared/api/discovery.ts';
  import { formatDuration } from '#shared/duration.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { startScan } from '../discovery/start-scan.ts';
  import { editRange } from './actions.ts';

  const ranges = new Query('discovery.schedules', undefined, { refreshOn: ['discovery.schedulesChanged'] });

  const askToDelete = ({ id }: ScanSchedule) =>
    confirm({
      title: 'Delete this range?',
      message: 'It is no longer scanned. The nodes that were found in it stay.',
      action: 'Delete',
      run: () => engine.call('discovery.deleteSchedule', { id }),
    });

  const describe = ({ everyMs, lastRunAt, nextRunAt, exclusions, location }: ScanSchedule) =>
    [
      everyMs ? `Every ${formatDuration(everyMs)}` : 'By hand',
      location !== LOCAL && `from ${location}`,
      lastRunAt && `last ${formatDateTime(lastRunAt)}`,
      nextRunAt && `next ${formatDateTime(nextRunAt)}`,
      exclusions.length > 0 && `except ${exclusions.join(', ')}`,
    ]
      .filter(Boolean)
      .join(' · ');
</script>

<Card title="Scan ranges" hint="Scanned again to find new devices." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editRange()}>Add a range</Button>{/snippet}
  <LoadedLines query={ranges}>
    {#snippet empty()}
      <EmptyState
        icon={Radar}
        title="No saved ranges"
        text="Add one, and devices that join your network become nodes by themselves."
      />
    {/snippet}
    {#snippet line(range)}
      {@const { targets, exclusions, location, muteClients } = range}
      <li>
        <div class="grow">
          <p class="truncate mono" title={targets.join(', ')}>{targets.join(', ')}</p>
          <p class="truncate muted small">{describe(range)}</p>
        </div>
        <Button small writes onclick={() => attempt(() => startScan({ targets, exclusions, location, muteClients }))}>
          Scan now
        </Button>
        <EditDeleteButtons
          name={targets[0] ?? 'the range'}
          onedit={() => editRange(range)}
          ondelete={() => askToDelete(range)}
        />
      </li>
    {/snippet}
  </LoadedLines>
</Card>
