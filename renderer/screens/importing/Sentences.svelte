<!-- @component Reasons and warnings, which must be read whole and so wrap where a table would cut them. -->
<script lang="ts">
  import Mark from '#renderer/components/Mark.svelte';
  import type { Tone } from '#renderer/components/types.ts';
  import { formatCount } from '#renderer/lib/format.ts';
  import Button from '#renderer/components/Button.svelte';

  let { label, tone, rows }: { label: string; tone?: Tone; rows: { title?: string; text: string; file?: string }[] } =
    $props();

  const PAGE = 200;
  let shown = $state(PAGE);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<ul class="lines panel" aria-label={label} tabindex="0">
  {#each rows.slice(0, shown) as { title, text, file }, index (index)}
    <li>
      {#if tone}<Mark {tone} />{/if}
      <div class="grow">
        {#if title}<p class="medium">{title}</p>{/if}
        <p class:muted={title}>{text}</p>
      </div>
      {#if file}<span class="file truncate muted small" title={file}>{file.split('/').at(-1)}</span>{/if}
    </li>
  {/each}
  {#if rows.length > shown}
    <li>
      <Button small onclick={() => (shown += PAGE)}>Show more ({formatCount(rows.length - shown)} left)</Button>
    </li>
  {/if}
</ul>

<style>
  ul {
    min-height: 0;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .file {
    max-width: 25%;
  }
</style>
