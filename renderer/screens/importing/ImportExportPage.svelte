<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { health } from '#renderer/state/health.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { exportFile, importFolder, importPasted, importPicked, importSample } from './actions.ts';
</script>

{#snippet line(title: string, text: string, buttons: Record<string, () => unknown>, writes = true)}
  <li>
    <div class="grow">
      <p class="medium">{title}</p>
      <p class="muted small">{text}</p>
    </div>
    <div class="buttons row">
      {#each Object.entries(buttons) as [label, run] (label)}
        <Button small {writes} onclick={() => attempt(run)}>{label}</Button>
      {/each}
    </div>
  </li>
{/snippet}

<Card title="Import" hint="Or drop files anywhere on the window. You see a preview first." flush>
  <ul class="lines">
    {@render line(
      'A list of nodes',
      'CSV, TSV, cells copied from a spreadsheet, or a hosts file. Columns such as address, name, tags, parent and community are recognised.',
      { 'Paste…': importPasted, 'Choose a list…': importPicked },
    )}
    {@render line(
      'From OpenNMS',
      'Nodes, services, SNMP credentials, people, on-call roles, outages, categories, events and notifications, from release 1.2 to 33.',
      { 'Choose files…': importPicked, 'Choose etc folder…': importFolder },
    )}
    {#if health.value?.demo}
      {@render line('A demo OpenNMS server', 'The etc folder of a made-up warehouse, to try an import with.', {
        'Preview the import…': importSample,
      })}
    {/if}
    {@render line('A Nightjar configuration', 'Adds and updates what an export holds.', {
      'Choose an export…': importPicked,
    })}
  </ul>
</Card>

<Card title="Export" hint="No export holds a secret." flush>
  <ul class="lines">
    {@render line(
      'The whole configuration',
      'One JSON file to move or keep, without history or MIB modules.',
      { Export: () => exportFile('configuration') },
      false,
    )}
    {@render line(
      'For OpenNMS',
      'People, groups, duty hours and on-call schedules.',
      {
        'users.xml': () => exportFile('users'),
        'groups.xml': () => exportFile('groups'),
      },
      false,
    )}
  </ul>
</Card>

<style>
  .lines > li {
    padding-block: var(--space-3);
  }
  .buttons {
    flex: none;
  }
</style>
