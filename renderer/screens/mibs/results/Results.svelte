<!-- @component The open walks, comparisons and charts, one at a time. -->
<script lang="ts">
  import ChartLine from '@lucide/svelte/icons/chart-line';
  import Diff from '@lucide/svelte/icons/diff';
  import FileSearch from '@lucide/svelte/icons/file-search';
  import List from '@lucide/svelte/icons/list';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import X from '@lucide/svelte/icons/x';
  import { truncate } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { browser, type Tab } from '../browser.svelte.ts';
  import LiveChartView from '../live/LiveChartView.svelte';
  import ComparisonView from './ComparisonView.svelte';
  import ResultView from './ResultView.svelte';

  const MOST_OFFERED = 3;
  const icons = { walk: ListTree, values: List, file: FileSearch, comparison: Diff, chart: ChartLine };
  const { tab } = $derived(browser);
  const originOf = (each: Tab) => (each.kind === 'comparison' || each.kind === 'file' ? '' : each.source.label);
  const answering = new FirstNodes(() => (tab ? null : { serviceUp: 'SNMP' }), MOST_OFFERED);

  function keepInView(element: Element) {
    const observer = new ResizeObserver(() => element.scrollIntoView({ block: 'nearest', inline: 'nearest' }));
    observer.observe(element.parentElement ?? element);
    return () => observer.disconnect();
  }

  function read(node: { id: number; label: string }): void {
    browser.target.chooseNode(node);
    void attempt(() => browser.run());
  }
</script>

{#if tab}
  <div class="tabs" role="group" aria-label="Open results">
    {#each browser.tabs as each (each)}
      <div class="tab" class:current={each === tab} {@attach each === tab && keepInView}>
        <Button
          small
          variant="quiet"
          icon={icons[each.kind]}
          aria-current={each === tab}
          title="{each.title} {originOf(each)}"
          onclick={() => (browser.tab = each)}
        >
          {truncate(each.title, 32)} <span class="muted">{truncate(originOf(each), 24)}</span>
        </Button>
        <Button small variant="quiet" icon={X} label="Close {each.title}" onclick={() => browser.close(each)} />
      </div>
    {/each}
  </div>
  {#key tab}
    {#if tab.kind === 'comparison'}
      <ComparisonView comparison={tab} />
    {:else if tab.kind === 'chart'}
      <LiveChartView chart={tab} />
    {:else}
      <ResultView result={tab} />
    {/if}
  {/key}
{:else}
  <div class="panel blank">
    <EmptyState
      icon={ListTree}
      title="Choose a device and an object, then walk it"
      text="Drop a vendor's MIB folder or zip on the window to import it, or a saved walk to browse it offline."
    >
      {#each answering.rows as node (node.id)}
        <Button small writes onclick={() => read(node)}>{truncate(node.label, 20)}</Button>
      {/each}
    </EmptyState>
  </div>
{/if}

<style>
  .tabs {
    display: flex;
    flex: none;
    gap: var(--space-1);
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .tab {
    display: flex;
    flex: none;
    border-radius: var(--radius);
  }
  .current {
    background: var(--selected);
  }
  .blank {
    display: grid;
    flex: 1 1 0;
    place-content: center;
  }
</style>
