<script lang="ts">
  import BellRing from '@lucide/svelte/icons/bell-ring';
  import { MINUTE } from '#shared/duration.ts';
  import type { Severity } from '#shared/events/severity.ts';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { alarmSeverityChoices } from '#renderer/screens/events/severity.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import ForecastAnswer from './ForecastAnswer.svelte';

  const nodeId = $derived(Number(router.query.node) || null);
  const serviceId = $derived(Number(router.query.service) || undefined);
  let severity = $state<Severity>();
  let wallTime = $state('');

  const services = $derived(nodes.get(nodeId)?.services ?? []);
  const failures = $derived([
    { value: undefined, label: 'The whole node' },
    ...services.map(({ id, name }) => ({ value: id, label: name })),
  ]);
  const severities = [{ value: undefined, label: 'As usual' }, ...alarmSeverityChoices];

  const forecast = new Query(
    'paging.forecast',
    () => (nodeId ? { nodeId, serviceId, severity, at: wallTime ? new Date(wallTime).getTime() : undefined } : null),
    { refreshOn: ['paging.changed', 'onCall.changed', 'maintenance.changed'], everyMs: MINUTE, keepPrevious: true },
  );
</script>

<Card title="If this went down" hint="And nobody answered. Nothing is sent.">
  <div class="columns">
    <NodeField
      label="Node"
      none="Choose a node"
      bind:value={() => nodeId, (node) => router.setQuery({ node: node ?? undefined, service: undefined })}
    />
    <SelectField
      label="What fails"
      choices={failures}
      bind:value={() => serviceId, (service) => router.setQuery({ service })}
    />
    <SelectField label="Severity" choices={severities} bind:value={severity} />
    <TextField label="When" hint="Empty means right now." type="datetime-local" bind:value={wallTime} />
  </div>
</Card>
{#if nodeId}
  <Loaded query={forecast}>
    {#snippet children(answer)}<ForecastAnswer {answer} />{/snippet}
  </Loaded>
{:else}
  <EmptyState
    icon={BellRing}
    title="Choose a node"
    text="See who would be paged for it at any time, who would be skipped, and why."
  />
{/if}
