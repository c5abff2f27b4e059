<!-- @component The categories with their figures over the rolling window, each a link to its report. -->
<script lang="ts">
  import type { Category, Figures } from '#shared/api/availability.ts';
  import { formatCoverage } from '#shared/availability/figures.ts';
  import { countOf } from '#shared/text.ts';
  import { hrefOf } from '#renderer/lib/route.ts';
  import Percent from './Percent.svelte';

  interface Props {
    categories: (Category & Figures)[];
    currentId?: number;
    /** Side by side, where there is room. */
    tiled?: boolean;
    query?: Record<string, string | undefined>;
  }

  let { categories, currentId, tiled, query }: Props = $props();
</script>

<ul class:tiled>
  {#each categories as category (category.id)}
    {@const { id, name, serviceCount, downCount, coveragePercent } = category}
    <li>
      <a href={hrefOf(`/availability/${id}`, query)} aria-current={id === currentId ? 'true' : undefined}>
        <span class="truncate medium" title={name}>{name}</span>
        <Percent figures={category} thresholds={category} />
        <span class="truncate muted small">
          {downCount > 0 ? `${downCount} of ${serviceCount} down` : countOf(serviceCount, 'service')}
        </span>
        <span class="coverage muted small figures">
          {serviceCount > 0 ? `${formatCoverage(coveragePercent)} covered` : ''}
        </span>
      </a>
    </li>
  {/each}
</ul>

<style>
  ul {
    overflow: hidden;
    border-radius: 0 0 var(--radius-large) var(--radius-large);
  }
  .tiled {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
  }
  /* The rules at the outer edges are clipped away. */
  li {
    box-shadow: 1px 1px 0 var(--border);
  }
  a {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 var(--space-2);
    padding: 6px var(--space-4);
    color: inherit;
    text-decoration: none;
    outline-offset: -2px;
  }
  a:hover {
    background: var(--hover);
  }
  a[aria-current] {
    background: var(--selected);
  }
  .coverage {
    text-align: right;
  }
</style>
