<script lang="ts">
  import Dialog from '#renderer/components/dialog/Dialog.svelte';
  import { MODIFIER_NAME } from '#renderer/lib/keys.ts';
  import { screens } from '#renderer/registry/screens.ts';
  import { desktop } from '#renderer/state/session.ts';

  const groups: Record<string, Record<string, string>> = {
    Anywhere: {
      Search: `${MODIFIER_NAME} K`,
      'Filter the list': '/',
      ...Object.fromEntries(screens.map(({ title, key }) => [`Go to ${title}`, `G ${key.toUpperCase()}`])),
      'Back and forward': MODIFIER_NAME === 'Ctrl' ? 'Alt ← →' : `${MODIFIER_NAME} [ ]`,
      ...(desktop && { 'Add a device': `${MODIFIER_NAME} N`, 'Scan a network': `${MODIFIER_NAME} Shift N` }),
      'These shortcuts': '?',
    },
    'In a table': {
      Move: '↑ ↓ Home End',
      'Extend the selection': 'Shift ↑ ↓',
      'Select or deselect': 'Space',
      'Select all': `${MODIFIER_NAME} A`,
      Open: 'Enter',
      Copy: `${MODIFIER_NAME} C`,
      'Edit nodes': 'F2',
      'Delete nodes': 'Delete',
      'Acknowledge alarms': 'A',
      'Clear alarms': 'Delete',
    },
    'In a schedule': {
      'Next shift': 'Tab',
      Move: '← → ↑ ↓',
      'Move the end': 'Shift ← →',
      'Move the start': 'Alt ← →',
      'Add or edit': 'Enter',
      Delete: 'Delete',
      Undo: `${MODIFIER_NAME} Z`,
      Redo: `${MODIFIER_NAME} Shift Z`,
      'Earlier or later': 'PgUp PgDn',
    },
  };
</script>

<Dialog title="Keyboard shortcuts" width={900}>
  <div class="columns">
    {#each Object.entries(groups) as [title, shortcuts] (title)}
      <section class="stack tight">
        <h3>{title}</h3>
        {#each Object.entries(shortcuts) as [does, keys] (does)}
          <p class="row">
            <span class="grow muted">{does}</span>
            {#each keys.split(' ') as key, index (index)}<kbd>{key}</kbd>{/each}
          </p>
        {/each}
      </section>
    {/each}
  </div>
</Dialog>

<style>
  .columns {
    gap: var(--space-6);
  }
  p {
    gap: var(--space-1);
  }
</style>
