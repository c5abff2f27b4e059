<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { roleNames } from '#shared/devices/names.ts';
  import { SECOND } from '#shared/duration.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import Page from '#renderer/components/Page.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import StatusLabel from '#renderer/components/StatusLabel.svelte';
  import Tabs from '#renderer/components/Tabs.svelte';
  import { shownStatus } from '#shared/status.ts';
  import { hrefOf } from '#renderer/lib/route.ts';
  import { nodeActions } from '#renderer/registry/node-actions.ts';
  import { tabsOf } from '#renderer/registry/node-tabs.ts';
  import { listen } from '#renderer/state/engine.svelte.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { canPoll, editNodes, pollNow } from '../nodes/actions.ts';

  let { id }: { id: number } = $props();

  const detail = new Query('nodes.get', () => ({ id }), { everyMs: 2 * SECOND });
  listen('nodes.revised', ({ ids }) => (!ids || ids.includes(id)) && detail.reload());

  const node = $derived(detail.value);
  const isGone = $derived(detail.error !== null && nodes.isGone(id));
  const shownTabs = $derived(node ? tabsOf(node) : []);
  const tab = $derived(shownTabs.find((candidate) => candidate.id === router.segments[2]) ?? shownTabs[0]);
</script>

{#if isGone}
  <Page title="Node not found">
    <EmptyState icon={SearchX} title="There is no such node" text="It may have been deleted, or merged with another.">
      <Button href="#/nodes">Show all nodes</Button>
    </EmptyState>
  </Page>
{:else if node}
  <Page title={node.label} fill={tab?.fill}>
    {#snippet badges()}<StatusLabel status={shownStatus(node)} as="badge" />{#if node.muted}<Badge>
          Without alarms
        </Badge>{/if}{/snippet}
    {#snippet subtitle()}
      {#if node.addresses[0] !== node.label}<span class="mono">{node.addresses[0]}</span>{/if}
      {#if node.vendor ?? node.model ?? node.role}<span class="row">
          <RoleIcon role={node.role} named />{[node.vendor, node.model].filter(Boolean).join(' ') ||
            (node.role && roleNames[node.role])}
        </span>{/if}
      {#each node.tags as tag (tag)}<a href={hrefOf('/nodes', { tag })}><Badge>{tag}</Badge></a>{/each}
    {/snippet}
    {#snippet actions()}
      <AttemptButton icon={RefreshCw} writes disabled={!canPoll([node])} run={() => pollNow([node])}>
        Poll now
      </AttemptButton>
      <Button icon={Pencil} writes onclick={() => attempt(() => editNodes([node]))}>Edit</Button>
      <MenuButton label="More actions" actions={nodeActions([node])} />
    {/snippet}
    {#snippet tabs()}<Tabs
        label="Sections of this node"
        base="/nodes/{id}"
        tabs={shownTabs}
        current={tab?.id}
      />{/snippet}
    <Loaded query={detail}>
      {#if tab}<tab.component {node} />{/if}
    </Loaded>
  </Page>
{:else}
  <Page title={nodes.get(id)?.label ?? 'Node'}><Loaded query={detail} /></Page>
{/if}
