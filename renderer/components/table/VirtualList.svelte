<!-- @component Draws only the rows in view, for tables, trees and logs. Rows added or removed above do not move the view. -->
<script lang="ts" generics="Row">
  import { tick, untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { shiftAt } from '#shared/shift.ts';
  import { ListGeometry } from './geometry.ts';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    /** A hole is a row that is not loaded yet, and is drawn blank. */
    rows: readonly (Row | undefined)[];
    key: (row: Row) => unknown;
    rowHeight: number;
    /** Draws one element, `rowHeight` high. */
    row: Snippet<[Row, number]>;
    /** Stays at the top, `rowHeight` high. */
    header?: Snippet;
    /** The width below which the list scrolls sideways. */
    minWidth?: number;
    /** Told which rows are drawn, `end` excluded, and which is at the top once the list is scrolled. */
    onrange?: (start: number, end: number, anchor?: number) => void;
  }

  let { rows, key, rowHeight, row, header, minWidth, onrange, ...rest }: Props = $props();
  let scroller = $state<HTMLElement>();
  let height = $state(0);
  let scrollTop = $state(0);

  const geometry = $derived(new ListGeometry(rows.length, rowHeight, height - (header ? rowHeight : 0)));
  const { start, end, top } = $derived(geometry.windowAt(scrollTop));
  const anchor = $derived(scrollTop > 0 ? Math.floor(geometry.offsetAt(scrollTop) / rowHeight) : undefined);

  $effect(() => {
    const range = [start, end, anchor] as const;
    untrack(() => onrange?.(...range));
  });

  let previous: typeof rows = [];
  $effect.pre(() => {
    const current = rows;
    untrack(() => {
      const offset = new ListGeometry(previous.length, rowHeight, geometry.viewHeight).offsetAt(scrollTop);
      const shift = offset > 0 ? (shiftAt(Math.floor(offset / rowHeight), previous, current, key) ?? 0) : 0;
      if (shift !== 0) scrollTo(geometry.scrollTopAt(offset + shift * rowHeight));
    });
    previous = current;
  });

  function scrollTo(position: number): void {
    scrollTop = Math.max(0, position);
    // The element can go there only once it has its new height.
    void tick().then(() => scroller?.scrollTo({ top: scrollTop }));
  }

  export function reveal(index: number): void {
    scrollTo(geometry.scrollTopShowing(index, scrollTop));
  }

  export function pageSize(): number {
    return Math.max(1, Math.floor(geometry.viewHeight / rowHeight) - 1);
  }

  export function focus(): void {
    scroller?.focus();
  }
</script>

<div
  {...rest}
  class="scroller"
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
>
  {#if header}<div class="header" style:min-width="{minWidth ?? 0}px">{@render header()}</div>{/if}
  <div class="extent" style:height="{geometry.scrollHeight}px" style:min-width="{minWidth ?? 0}px">
    <div style:transform="translateY({top}px)">
      {#each rows.slice(start, end) as item, index (item === undefined ? `hole ${index}` : key(item))}
        {#if item === undefined}<div style:height="{rowHeight}px"></div>{:else}{@render row(item, start + index)}{/if}
      {/each}
    </div>
  </div>
</div>

<style>
  .scroller {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
  }
  .header {
    position: sticky;
    z-index: 1;
    top: 0;
  }
  .extent {
    overflow: clip;
  }
</style>
