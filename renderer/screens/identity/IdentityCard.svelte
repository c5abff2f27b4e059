<!-- @component What a node is, and where each fact came from. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { NodeDetail } from '#shared/api/inventory.ts';
  import { fieldNames, type IdentityField } from '#shared/devices/names.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Card from '#renderer/components/Card.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import { correct } from './actions.ts';
  import { factText, sourceNames } from './words.ts';

  const FIELDS = ['role', 'vendor', 'model', 'os', 'version', 'serial', 'mac'] as const;

  let { node }: { node: NodeDetail } = $props();
  const shown = $derived(FIELDS.filter((field) => node[field] ?? node.detected[field]));

  function originOf(field: IdentityField): string {
    const detected = node.detected[field];
    if (detected && node.corrections[field] === undefined) return `From ${sourceNames[detected.source]}`;
    if (!detected || detected.value === node[field]) return 'Set by you';
    return `Set by you, in place of “${factText(field, detected.value)}” from ${sourceNames[detected.source]}`;
  }

  /** The origin that most facts share is said once, in the heading. */
  const usualOrigin = $derived.by(() => {
    const origins = shown.map(originOf).filter((origin) => origin.startsWith('From '));
    return origins.find((origin) => origins.filter((other) => other === origin).length > shown.length / 2);
  });
</script>

<Card title="Identity" hint={usualOrigin}>
  {#snippet actions()}
    <AttemptButton small icon={Pencil} writes run={() => correct([node])}>Correct</AttemptButton>
  {/snippet}
  {#if shown.length === 0}
    <p class="muted">
      {node.scannedAt === null ? 'It has not been asked yet what it is.' : 'It has not said what it is.'}
    </p>
  {:else}
    <dl>
      {#each shown as field (field)}
        {@const value = node[field]}
        <dt class="muted">{fieldNames[field]}</dt>
        <dd>
          <span class="row" class:mono={value && (field === 'mac' || field === 'serial')}>
            {#if field === 'role'}<RoleIcon role={node.role} />{/if}{value ? factText(field, value) : 'Not known'}
          </span>
          {#if originOf(field) !== usualOrigin}<span class="muted small">{originOf(field)}</span>{/if}
        </dd>
      {/each}
    </dl>
  {/if}
</Card>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: var(--space-2) var(--space-4);
  }
  dd {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    column-gap: var(--space-3);
    overflow-wrap: anywhere;
  }
</style>
