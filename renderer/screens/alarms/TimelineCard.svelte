<script lang="ts">
  import type { TimelineEntry } from '#shared/alarms/alarm.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { formatDateTime } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';

  let { id, timeline }: { id: number; timeline: TimelineEntry[] } = $props();
  let note = $state('');

  async function addNote(event: Event): Promise<void> {
    event.preventDefault();
    if (await attempt(() => engine.call('alarms.addNote', { id, note }))) note = '';
  }
</script>

<Card title="Timeline">
  <ol class="stack">
    {#each timeline as { id, time, kind, text } (id)}
      <li>
        <p class="row">
          <strong class="kind medium grow">{kind.replaceAll('-', ' ')}</strong><span class="muted small figures">
            {formatDateTime(time)}
          </span>
        </p>
        <p class="text">{text}</p>
      </li>
    {/each}
  </ol>
  <form class="row" onsubmit={addNote}>
    <div class="grow">
      <TextField label="Note" hideLabel placeholder="Add a note" maxlength={2000} bind:value={note} />
    </div>
    <Button type="submit" disabled={!note.trim()}>Add</Button>
  </form>
</Card>

<style>
  ol {
    gap: var(--space-3);
  }
  .kind::first-letter {
    text-transform: uppercase;
  }
  .text {
    color: var(--text-muted);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
