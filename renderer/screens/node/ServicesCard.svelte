<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { formatDuration } from '#shared/duration.ts';
  import { formatLatency } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import { formatDateTime, formatElapsed, NONE } from '#renderer/lib/format.ts';
  import { shownServiceStatus } from '#shared/status.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import CertificateExpiry from './CertificateExpiry.svelte';
  import { editService, serviceActions } from './service-actions.ts';

  let { node }: { node: NodeDetail } = $props();
  const hasOneAddress = $derived(node.services.every(({ address }) => address === node.addresses[0]));
</script>

<Card title="Services" flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editService(node)}>Add a service</Button>{/snippet}
  {#if node.services.length === 0}
    <EmptyState title="Nothing is monitored on this node" text="Add a service, or rescan it to find some." />
  {:else}
    <ul class="lines">
      {#each node.services as service (service.id)}
        {@const { status, latencyMs, certificateExpiresAt } = service}
        <li>
          <span class="status">
            <StatusLabel status={shownServiceStatus(node, service)} />
            {#if link.connected}
              <span class="since figures muted small" title="Since {formatDateTime(service.since)}">
                for {formatElapsed(clock.now - service.since)}
              </span>
            {/if}
          </span>
          <span class="name">
            <button
              type="button"
              class="truncate medium"
              title={service.name}
              onclick={() => editService(node, service)}
            >
              {service.name}
            </button>
            <span class="truncate muted small">
              {hasOneAddress ? `every ${formatDuration(service.intervalMs)}` : service.address}
            </span>
          </span>
          <span class="reason grow" data-tone={shownServiceStatus(node, service)} class:toned={status !== 'up'}>
            {link.connected ? service.reason : link.reason}
            {#if certificateExpiresAt !== null}<CertificateExpiry time={certificateExpiresAt} />{/if}
          </span>
          <span class="latency figures">
            {latencyMs !== null && status === 'up' && link.connected ? formatLatency(latencyMs) : NONE}
          </span>
          <MenuButton
            variant="quiet"
            small
            label="Actions for {service.name}"
            actions={serviceActions(node, service)}
          />
        </li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  .lines > li {
    min-height: 50px;
    padding-right: var(--space-2);
  }
  .status,
  .name,
  .reason {
    display: grid;
    justify-items: start;
  }
  .status {
    width: 104px;
  }
  .since {
    padding-left: 18px;
  }
  .name {
    width: 18%;
  }

  .latency {
    min-width: 60px;
    text-align: right;
  }
  .name > * {
    max-width: 100%;
  }
  .name button:hover {
    text-decoration: underline;
  }
  .reason {
    overflow-wrap: anywhere;
  }
</style>
