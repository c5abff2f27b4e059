<!-- @component Reads a node or a saved walk by a profile that need not be saved. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Play from '@lucide/svelte/icons/play';
  import type { ProfileTrial } from '#shared/api/device-profiles.ts';
  import { identityFields } from '#shared/devices/identity.ts';
  import { fieldNames, roleNames } from '#shared/devices/names.ts';
  import { figureKinds, formatFigure } from '#shared/figures/kinds.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import { pickFiles, uploadOf, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
  import Facts from '#renderer/components/Facts.svelte';
  import NodeField from '#renderer/components/form/NodeField.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Task } from '#renderer/state/task.svelte.ts';
  import { describeLimits, states } from '../health/parts.ts';

  let { text }: { text: string } = $props();
  let nodeId = $state<number | null>(null);
  let walk = $state.raw<ChosenFile>();
  const trial = new Task<ProfileTrial>();

  const run = () =>
    trial.run(async (signal) => {
      const on = nodeId !== null ? { nodeId } : walk && { walk: await uploadOf(walk) };
      if (!on) throw new Error('Choose a node or a saved walk first.');
      return engine.call('deviceProfiles.try', { text, on }, { signal });
    });

  async function pickWalk(): Promise<void> {
    const [chosen] = await pickFiles({ multiple: false });
    if (!chosen) return;
    [walk, nodeId] = [chosen, null];
    await run();
  }
</script>

{#snippet parts(title: string, figures: ProfileTrial['figures'])}
  <table class="small">
    <caption class="medium">{title}: {countOf(figures.length, 'part')}</caption>
    <tbody>
      {#each figures as { kind, part, value, state, note, limits } (`${kind} ${part}`)}
        <tr title={describeLimits(limits, kind)}>
          <td class="muted">{figureKinds[kind].label}</td>
          <td class="part">{part}</td>
          <td class="value figures">{note ?? ''} {value === null ? '' : formatFigure(value, kind)}</td>
          <td><Mark tone={states[state].tone} label={states[state].title} /></td>
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

<section class="stack" aria-label="Trial">
  <div class="row choice">
    <div class="grow"><NodeField label="Try on" none={walk?.path ?? 'Choose a node'} bind:value={nodeId} /></div>
    <Button icon={FolderOpen} onclick={pickWalk}>Saved walk</Button>
    <Button icon={Play} writes busy={trial.running} onclick={run}>Try</Button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="result stack" tabindex="0">
    {#if trial.error}
      <Notice tone="down">{trial.error}</Notice>
    {:else if trial.result}
      {@const { fits, profiles, identity, figures, problem } = trial.result}
      {#if !fits}<Notice>This profile's match does not fit the device, so it was not used.</Notice>{/if}
      {#if problem}<Notice tone="down">{problem}</Notice>{/if}
      {@const shown = { ...identity, role: identity.role && roleNames[identity.role] }}
      <Facts
        facts={[
          ...identityFields.map((field) => ({ name: fieldNames[field], value: shown[field] })),
          { name: 'Profiles', value: profiles.join(', ') },
        ]}
      />
      {@render parts(
        'By this profile',
        figures.filter(({ isNew }) => isNew),
      )}
      {@render parts(
        'By the others',
        figures.filter(({ isNew }) => !isNew),
      )}
    {:else if !trial.running}
      <p class="muted">See what the profile reads of a node or a saved walk. Nothing is stored.</p>
    {/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  .choice {
    align-items: end;
  }
  .result {
    position: relative;
    align-content: start;
    overflow: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  caption {
    padding-bottom: 4px;
    text-align: left;
  }
  td {
    padding: 3px var(--space-2) 3px 0;
    border-top: 1px solid var(--border);
  }
  td:first-child {
    width: 9em;
  }
  td:last-child {
    width: 1em;
  }
  .part {
    overflow-wrap: anywhere;
  }
  .value {
    text-align: right;
  }
</style>
