<!-- @component What a ping and a trace are both asked, the button that starts and stops them, and what went wrong. -->
<script lang="ts">
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import Play from '@lucide/svelte/icons/play';
  import type { Snippet } from 'svelte';
  import { HOUR } from '#shared/duration.ts';
  import { MAX_PAYLOAD_BYTES, MIN_PAYLOAD_BYTES } from '#shared/path/limits.ts';
  import Button from '#renderer/components/Button.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import NumberField from '#renderer/components/form/NumberField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { NodeSearch } from '#renderer/state/node-search.ts';
  import LocationField from '../../peers/LocationField.svelte';
  import { offerDemoTarget } from './demo-target.svelte.ts';
  import type { ProbeRun } from './run.svelte.ts';

  const MOST_SUGGESTED = 8;

  interface Props {
    run: ProbeRun;
    verb: string;
    /** One more narrow field. */
    field: Snippet;
    /** A second line. */
    children?: Snippet;
  }

  let { run, verb, field, children }: Props = $props();
  offerDemoTarget(() => run);

  const listId = $props.id();
  const suggested = new NodeSearch(() => ({ text: run.host, limit: MOST_SUGGESTED }));

  function focusIfWanted(input: HTMLInputElement): void {
    if (!run.wantsFocus) return;
    // After the search has closed and given the focus back.
    requestAnimationFrame(() => {
      run.wantsFocus = false;
      input.focus();
      input.select();
    });
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void run.start();
  }
</script>

<form class="stack tight" {onsubmit}>
  <div class="fields">
    <div class="where">
      <TextField
        label="Host"
        placeholder="A node, address or name"
        required
        mono
        list={listId}
        {@attach focusIfWanted}
        bind:value={() => run.host, (host) => run.type(host)}
      />
      <datalist id={listId}>
        {#each suggested.entries as { id, label, detail } (id)}<option value={label}>
            {detail}
          </option>{/each}
      </datalist>
      <LocationField label="From" bind:value={run.location} />
    </div>
    <DurationField label="Every" minMs={10} maxMs={HOUR} bind:value={run.intervalMs} />
    <NumberField label="Data bytes" min={MIN_PAYLOAD_BYTES} max={MAX_PAYLOAD_BYTES} bind:value={run.payloadBytes} />
    <NumberField label="DSCP" min={0} max={63} bind:value={run.dscp} />
    {@render field()}
    <div class="row buttons">
      <Button type="submit" variant="primary" icon={Play}>{run.running ? 'Restart' : verb}</Button>
      <Button icon={CircleStop} disabled={!run.running} onclick={() => run.stop()}>Stop</Button>
    </div>
  </div>
  {@render children?.()}
</form>
{#if run.error}<Notice tone="down">{run.error}</Notice>{/if}

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(160px, 360px) repeat(4, 80px) max-content;
    align-items: start;
    gap: var(--space-2);
  }
  .where {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-columns: 104px;
    grid-auto-flow: column;
    gap: var(--space-2);
  }
  .buttons {
    margin-top: 23px;
  }
</style>
