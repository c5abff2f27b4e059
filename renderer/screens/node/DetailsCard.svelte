<script lang="ts">
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import type { LabelSource } from '#shared/node-label.ts';
  import { LOCAL } from '#shared/peers/location.ts';
  import Card from '#renderer/components/Card.svelte';
  import Facts from '#renderer/components/Facts.svelte';
  import NodeLink from '#renderer/components/NodeLink.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import { formatAgo, formatDateTime } from '#renderer/lib/format.ts';
  import { shownStatus } from '#shared/status.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const sourceNames: Record<LabelSource, string> = {
    user: 'Set by you',
    netbios: 'NetBIOS name',
    hostname: 'Host name',
    sysName: 'SNMP sysName',
    address: 'Address, as no name was found',
  };

  let { node }: { node: NodeDetail } = $props();
  const profiles = new Query('snmpProfiles.list', undefined, { refreshOn: ['snmpProfiles.changed'] });
  const profile = $derived(profiles.value?.find(({ id }) => id === node.snmpProfileId));
  const parent = $derived(nodes.get(node.parentId));
</script>

{#snippet parentLink()}
  {#if parent}<span class="row">
      <NodeLink id={parent.id} /><StatusLabel status={shownStatus(parent)} as="mark" />
    </span>{/if}
{/snippet}

<Card title="Details">
  <Facts
    facts={[
      { name: 'Label source', value: sourceNames[node.labelSource] },
      { name: 'NetBIOS name', value: node.netbiosName },
      { name: 'mDNS name', value: node.mdnsName },
      ...(node.location === LOCAL ? [] : [{ name: 'Polled from', value: node.location }]),
      { name: 'Parent', value: parent ? parentLink : 'None' },
      { name: 'SNMP profile', value: node.snmpProfileId === null ? 'None' : profile?.name },
      { name: 'Added', value: formatDateTime(node.createdAt) },
      { name: 'Last scanned', value: node.scannedAt === null ? 'Not yet' : formatAgo(node.scannedAt, clock.now) },
    ]}
  />
</Card>
