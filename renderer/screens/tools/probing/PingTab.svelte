<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Binary from '@lucide/svelte/icons/binary';
  import type { Echo } from '#shared/api/tools.ts';
  import { frameOf, ipHeaderOf, LINK_TYPES, locateLayers } from '#shared/packet/frame.ts';
  import { hexToBytes } from '#shared/snmp/value.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import type { Column } from '#renderer/components/table/columns.ts';
  import DataTable from '#renderer/components/table/DataTable.svelte';
  import { formatCount, formatTime, isoTime } from '#renderer/lib/format.ts';
  import { openPackets } from '../decoder/actions.ts';
  import { latencyText, lossText } from './figures.ts';
  import LiveChart from './LiveChart.svelte';
  import PathMtu from './PathMtu.svelte';
  import { pingRun as run } from './ping-run.svelte.ts';
  import RunForm from './RunForm.svelte';
  import RunIntro from './RunIntro.svelte';

  const OUTCOMES = {
    reply: { tone: 'up', word: 'Reply' },
    timeout: { tone: 'down', word: 'No reply' },
    refused: { tone: 'down', word: 'Refused' },
    unsent: { tone: 'unknown', word: 'Not sent' },
  } as const;

  /** An IPv4 header at its longest, in hex digits. */
  const HEADER_DIGITS = 120;

  function detailOf({ reason, packet }: Echo): string {
    if (reason || !packet) return reason ?? '';
    const header = ipHeaderOf(locateLayers(frameOf(hexToBytes(packet.slice(0, HEADER_DIGITS)), LINK_TYPES.raw)));
    if (header?.version !== 4) return '';
    const route = header.options.flatMap((option) => option.route ?? []);
    return `TTL ${header.ttl}, DSCP ${header.dscp}${route.length > 0 ? `, route ${route.join(' → ')}` : ''}`;
  }

  function decode({ packet, sequence }: Echo): void {
    if (packet) openPackets(`Answer to ping ${sequence}`, [hexToBytes(packet)], LINK_TYPES.raw);
  }

  const columns: Column<Echo>[] = [
    { title: 'Ping', value: ({ sequence }) => sequence, numeric: true, width: 70 },
    { title: 'Sent', value: ({ sentAt }) => isoTime(sentAt), text: ({ sentAt }) => formatTime(sentAt), width: 110 },
    { title: 'Outcome', value: ({ outcome }) => OUTCOMES[outcome].word, cell: outcome, width: 110 },
    {
      title: 'Time',
      exportTitle: 'Time (ms)',
      value: ({ rttMs }) => rttMs,
      text: ({ rttMs }) => latencyText(rttMs),
      numeric: true,
      width: 90,
    },
    { title: 'Detail', value: detailOf, width: 200, grow: 1 },
    { title: 'Packet', cell: packet, width: 100 },
  ];

  const figures = $derived({
    Sent: formatCount(run.figures.sent),
    Loss: lossText(run.figures.lossPercent),
    Best: latencyText(run.figures.bestMs),
    Median: latencyText(run.figures.medianMs),
    Worst: latencyText(run.figures.worstMs),
    Jitter: latencyText(run.figures.jitterMs),
  });
</script>

{#snippet outcome(echo: Echo)}
  <Badge quiet tone={OUTCOMES[echo.outcome].tone}>{OUTCOMES[echo.outcome].word}</Badge>
{/snippet}

{#snippet packet(echo: Echo)}
  {#if echo.packet}<Button small variant="quiet" icon={Binary} tabindex={-1} onclick={() => decode(echo)}>
      Decode
    </Button>{/if}
{/snippet}

<RunForm {run} verb="Ping">
  {#snippet field()}<NumberField label="TTL" min={1} max={255} bind:value={run.ttl} />{/snippet}
  <div class="row options">
    <Checkbox label="Don't fragment" bind:checked={run.dontFragment} />
    <Checkbox label="Record route" bind:checked={run.recordRoute} />
    <PathMtu host={run.destination} location={run.location} />
  </div>
</RunForm>

{#if run.target}
  {@const { address, intervalMs, limits } = run.target}
  <LiveChart label="Round trip to {address}" samples={run.samples} {intervalMs} running={run.running} />
  <DataTable
    label="Pings"
    noun="ping"
    rows={run.echoes}
    {columns}
    key={({ sequence }) => sequence}
    filterable={false}
    dense
    onopen={decode}
  >
    {#snippet toolbar()}
      <dl class="row figures">
        {#each Object.entries(figures) as [name, value] (name)}
          <div class="row">
            <dt class="muted">{name}</dt>
            <dd class="medium">{value}</dd>
          </div>
        {/each}
      </dl>
    {/snippet}
    {#snippet empty()}<EmptyState title="Waiting for the first reply" />{/snippet}
  </DataTable>
  {#each limits as limit (limit)}<p class="muted small">{limit}</p>{/each}
{:else}
  <RunIntro
    {run}
    icon={Activity}
    title="Watch a host's round trips"
    text="The pings go on, whichever screen you look at, until you stop them."
  />
{/if}

<style>
  .options,
  dl {
    gap: var(--space-4);
  }
  dl {
    padding-inline: var(--space-2);
  }
  dl div {
    gap: 6px;
  }
</style>
