<!-- @component `#/mibs?node=3&oid=ifTable` opens the browser on a node and an object. -->
<script lang="ts">
  import FileSearch from '@lucide/svelte/icons/file-search';
  import Upload from '@lucide/svelte/icons/upload';
  import { untrack } from 'svelte';
  import Button from '#renderer/components/Button.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import Page from '#renderer/components/Page.svelte';
  import Tabs from '#renderer/components/Tabs.svelte';
  import { engine, link } from '#renderer/state/engine.svelte.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { pickWalks } from './actions.ts';
  import { browser } from './browser.svelte.ts';
  import Definition from './Definition.svelte';
  import { importActions } from './modules/actions.ts';
  import ModulesTab from './modules/ModulesTab.svelte';
  import RequestBar from './RequestBar.svelte';
  import Results from './results/Results.svelte';
  import { mibTabs } from './tabs.ts';
  import TargetBar from './TargetBar.svelte';
  import TreePane from './tree/TreePane.svelte';

  const section = $derived(router.segments[1] === 'modules' ? 'modules' : 'browse');

  $effect(() => {
    const { node, oid } = router.query;
    if (link.connected) untrack(() => void attempt(() => follow(node, oid)));
  });

  async function follow(nodeId: string | undefined, oid: string | undefined): Promise<void> {
    // The link is spent, so that the same one works again after the user has moved on.
    if (nodeId || oid) router.setQuery({ node: undefined, oid: undefined });
    const [node] = Number(nodeId) > 0 ? await engine.call('nodes.list', { ids: [Number(nodeId)] }) : [];
    if (node) browser.target.chooseNode(node);
    if (oid) browser.search = '';
    if (oid || browser.text === '') await browser.select(oid ?? 'SNMPv2-MIB::system');
    if (node && !oid) await browser.walk(await browser.target.source(), 'system', '1.3.6.1.2.1.1').done;
  }
</script>

<Page title="MIB browser" fill>
  {#snippet actions()}
    <Button icon={FileSearch} onclick={() => attempt(pickWalks)}>Open a walk…</Button>
    <MenuButton icon={Upload} writes actions={importActions}>Import MIBs</MenuButton>
  {/snippet}
  {#snippet tabs()}<Tabs label="MIB browser" base="/mibs" tabs={mibTabs} current={section} />{/snippet}

  {#if section === 'modules'}
    <ModulesTab />
  {:else}
    <div class="browser">
      <TreePane />
      <div class="stack tight work">
        <TargetBar />
        <RequestBar />
        <Definition />
        <Results />
      </div>
    </div>
  {/if}
</Page>

<style>
  .browser {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / clamp(260px, 28%, 400px) minmax(0, 1fr);
    gap: var(--space-3);
    min-height: 0;
  }
  .work {
    min-height: 0;
  }
</style>
