<!-- @component A profile's text, with what it reads of a device beside it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ProfileProblem } from '#shared/devices/profile.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextArea from '#renderer/components/form/TextArea.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import ProfileTrial from './ProfileTrial.svelte';

  const CHECK_AFTER_MS = 300;

  let { given, id }: { given: string; id?: number } = $props();
  let text = $state(untrack(() => given.replace(/\r\n?/g, '\n')));
  let problems = $state.raw<ProfileProblem[]>([]);
  let editor = $state<HTMLElement>();
  const checking = new Task();

  $effect(() => {
    const input = { text };
    const check = async (signal: AbortSignal) =>
      (problems = await engine.call('deviceProfiles.check', input, { signal }));
    const timer = setTimeout(() => checking.run(check), CHECK_AFTER_MS);
    return () => clearTimeout(timer);
  });

  // A text area that is given its text puts the caret at the end.
  $effect(() => editor?.querySelector('textarea')?.setSelectionRange(0, 0));

  function selectLine(line: number): void {
    const area = editor?.querySelector('textarea');
    if (!area) return;
    const lines = text.split('\n');
    const start = lines.slice(0, line - 1).reduce((length, each) => length + each.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    area.scrollTop = (area.scrollHeight * (line - 1)) / lines.length - area.clientHeight / 2;
  }
</script>

<FormDialog
  title={id ? 'Edit a device profile' : 'Add a device profile'}
  width={1180}
  onsubmit={() => engine.call('deviceProfiles.save', { id, text })}
>
  <div class="halves">
    <div class="editor stack tight" bind:this={editor}>
      <TextArea
        label="Profile, in YAML or JSON"
        mono
        wrap="off"
        error={checking.error ?? undefined}
        bind:value={text}
      />
      <ul class="small" aria-label="Problems" aria-live="polite">
        {#each problems as { line, path, message }, at (at)}
          <li>
            <button type="button" class="toned" data-tone="down" onclick={() => selectLine(line)}>
              <strong>Line {line}:</strong>
              {#if path}<span class="mono">{path}</span>:{/if}
              {message}
            </button>
          </li>
        {:else}
          <li class="muted">No mistakes found.</li>
        {/each}
      </ul>
    </div>
    <ProfileTrial {text} />
  </div>
</FormDialog>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
    gap: var(--space-4);
    height: min(620px, 100vh - 260px);
  }
  .editor {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  }
  .editor > :global(:first-child) {
    display: flex;
    flex-direction: column;
  }
  .editor :global(textarea) {
    flex: 1;
    min-height: 0;
    max-height: none;
    resize: none;
    field-sizing: fixed;
  }
  ul {
    max-height: 6em;
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    font: inherit;
    text-align: left;
    cursor: pointer;
  }
</style>
