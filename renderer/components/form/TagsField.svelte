<!-- @component Tags, typed with commas between them. Those that nodes already have are offered. -->
<script lang="ts">
  import { bestMatches } from '#shared/text-search.ts';
  import { nodes } from '#renderer/state/nodes.svelte.ts';
  import Badge from '../Badge.svelte';
  import type { FieldProps } from './field.ts';
  import TextField from './TextField.svelte';

  const MOST_OFFERED = 10;

  interface Props extends FieldProps {
    value: string[];
    offered?: string[];
    /** Before each offer: what choosing it will do. */
    sign?: string;
  }

  let { value = $bindable(), offered, sign = '+', ...field }: Props = $props();
  let typed = $state('');

  const tagsIn = (text: string) => [...new Set(text.split(',').map((tag) => tag.trim()))].filter(Boolean);
  const text = $derived(tagsIn(typed).join() === value.join() ? typed : value.join(', '));
  const known = $derived(offered ?? nodes.tags);
  /** The tag that is being typed, which narrows the offers and gives way to the one chosen. */
  const begun = $derived.by(() => {
    const last = text === typed ? (text.split(',').at(-1)?.trim() ?? '') : '';
    return known.includes(last) ? '' : last;
  });
  const unused = $derived(
    bestMatches(
      known.filter((tag) => !value.includes(tag)),
      begun,
      (tag) => [tag],
      MOST_OFFERED,
    ),
  );
  const choose = (tag: string) => (value = [...value.filter((other) => other !== begun), tag]);

  function type(newText: string): void {
    typed = newText;
    value = tagsIn(newText);
  }
</script>

<div class="stack tight">
  <TextField {...field} placeholder="Separated by commas" bind:value={() => text, type} />
  {#if unused.length > 0}
    <div class="offers row wrap">
      {#each unused as tag (tag)}
        <button type="button" onclick={() => choose(tag)}><Badge>{sign} {tag}</Badge></button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .offers {
    gap: var(--space-1);
  }
</style>
