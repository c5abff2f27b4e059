<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import Tag from '@lucide/svelte/icons/tag';
  import type { EventView } from '#shared/api/events.ts';
  import { formatTimeTicks } from '#shared/mib/conventions.ts';
  import Button from '#renderer/components/Button.svelte';
  import Dialog from '#renderer/components/dialog/Dialog.svelte';
  import { getCloseDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
  import Facts, { type Fact } from '#renderer/components/Facts.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { defineFrom, exportEvents } from './actions.ts';
  import SeverityLabel from './SeverityLabel.svelte';

  let { event }: { event: EventView } = $props();
  const close = getCloseDialog();
  const { trap, notification, parameters } = $derived(event);

  const facts: Fact[] = $derived([
    { name: 'Severity', value: severity },
    { name: 'Node', value: event.nodeId ? node : event.nodeLabel },
    { name: 'Address', value: event.address, mono: true },
    { name: 'Service', value: event.service },
    { name: 'UEI', value: event.uei, mono: true },
    {
      name: 'Source',
      value: `${trap ? `SNMP ${trap.version} trap` : event.source}${event.sender ? ` from ${event.sender}` : ''}`,
    },
    { name: 'Trap', value: trap && (notification ? `${notification.name} (${trap.oid})` : trap.oid), mono: true },
    { name: 'Agent uptime', value: trap && formatTimeTicks(trap.uptimeTicks) },
    { name: 'Description', value: event.description || notification?.description.replace(/\s+/g, ' ') },
    { name: 'What to do', value: event.instructions },
  ]);

  function define(): void {
    const model = event;
    close();
    void attempt(() => defineFrom(model));
  }
</script>

{#snippet severity()}<SeverityLabel severity={event.severity} />{/snippet}
{#snippet node()}{#if event.nodeId}<NodeLink id={event.nodeId} label={event.nodeLabel ?? ''} />{/if}{/snippet}

<svelte:window onhashchange={close} />

<Dialog title="Event {event.id}" description={formatDateTime(event.time)} width={720}>
  <p class="message medium">{event.message}</p>
  <Facts {facts} />
  {#if trap && !notification}
    <Notice>
      No loaded MIB defines this trap. Import its maker's MIB to see the names and what the values mean.
      {#snippet actions()}<Button small href="#/mibs/modules">MIB modules</Button>{/snippet}
    </Notice>
  {/if}
  {#if parameters.length > 0}
    <table aria-label="Parameters">
      <thead><tr class="muted small"><th>#</th><th>Parameter</th><th>Type</th><th>Value</th></tr></thead>
      <tbody>
        {#each parameters as { name, label, type, display }, index (index)}
          <tr>
            <td class="muted figures">{index + 1}</td>
            <td class="message mono" title={name}>{label}</td>
            <td class="muted">{type}</td>
            <td class="message mono">{display}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#snippet footer()}
    <Button icon={Tag} writes onclick={define}>Define events like this…</Button>
    <Button icon={FileCode} onclick={() => attempt(() => exportEvents({ ids: [event.id] }))}>Export as XML</Button>
    <span class="grow"></span>
    <Button variant="primary" onclick={close}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .message {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: var(--space-1) var(--space-3) var(--space-1) 0;
    font-weight: inherit;
    text-align: left;
    vertical-align: baseline;
  }
  td {
    border-top: 1px solid var(--border);
  }
</style>
