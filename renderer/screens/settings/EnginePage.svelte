<script lang="ts">
  import type { EngineStatus, IcmpMode } from '#shared/api/engine.ts';
  import { countOf, formatLatency } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import Facts from '#renderer/components/Facts.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import Stat from '#renderer/components/Stat.svelte';
  import { formatBytes, formatCount, formatElapsed, NONE } from '#renderer/lib/format.ts';
  import { pollingAction } from '#renderer/shell/polling-action.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { health } from '#renderer/state/health.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import LogTable from './LogTable.svelte';
  import QueuesCard from './QueuesCard.svelte';

  const icmpModes: Record<IcmpMode, string> = {
    raw: 'Raw sockets',
    datagram: 'Datagram sockets, without admin rights',
    windows: 'IcmpSendEcho2, without admin rights',
    unavailable: 'Unavailable, so ping services are unknown',
  };
  const keyStorages: Record<EngineStatus['keyStorage'], string> = {
    keychain: 'System keychain',
    file: 'Owner-only file',
    locked: 'Locked',
  };
  const polling = $derived(pollingAction());
</script>

<Loaded query={health}>
  {#snippet children(status)}
    {#each status.problems as problem, index (index)}<Notice tone="warning">{problem}</Notice>{/each}
    <div class="columns">
      <Stat label="Services" value={formatCount(status.serviceCount)} detail="on {countOf(status.nodeCount, 'node')}" />
      <Stat
        label="Checks"
        value={formatCount(status.checksTotal)}
        detail="in {formatElapsed(clock.now - status.startedAt)}"
      />
      <Stat
        label="Lateness"
        value={status.checksTotal > 0 ? formatLatency(status.latenessP99Ms) : NONE}
        detail="99th percentile"
      />
      <Stat
        label="Database"
        value={formatBytes(status.databaseBytes)}
        detail="{formatBytes(status.memoryBytes)} of memory"
      />
    </div>
    {#snippet keyStorage()}
      {keyStorages[status.keyStorage]}
      <p class="muted small">{status.keyStorageDetail}</p>
    {/snippet}
    <div class="pair">
      <Card title="Engine" hint="Version {status.version}">
        {#snippet actions()}<Button small icon={polling.icon} writes onclick={() => attempt(polling.run)}>
            {polling.label}
          </Button>{/snippet}
        <Facts
          facts={[
            { name: 'ICMP', value: icmpModes[status.icmpMode] },
            { name: 'Key storage', value: keyStorage },
            { name: 'Data folder', value: status.dataFolder, mono: true },
          ]}
        />
      </Card>
      <QueuesCard queues={status.queues} />
    </div>
  {/snippet}
</Loaded>
<div class="log stack"><LogTable /></div>

<style>
  .columns,
  .pair {
    display: grid;
    align-items: stretch;
    gap: var(--space-4);
  }
  .log {
    height: max(460px, 100vh - 470px);
  }
  @container page (min-width: 1100px) {
    .pair {
      grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    }
  }
</style>
