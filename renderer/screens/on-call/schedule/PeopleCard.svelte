<!-- @component Whom a drag is for, with everyone's hours in the period and the time that nobody covers. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { clip, subtract, totalMs, union } from '#shared/calendar/spans.ts';
  import { dutySpans } from '#shared/on-call/duty.ts';
  import { countOf } from '#shared/text.ts';
  import { isReadOnly } from '#renderer/components/access.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import Avatar from '../Avatar.svelte';
  import { editPerson } from '../people/actions.ts';
  import { team } from '../state.svelte.ts';
  import type { Block } from './bars.ts';
  import type { Brush } from './block-actions.ts';
  import { formatHours, type Period } from './period.ts';

  interface Props {
    blocks: Block[];
    period: Period;
    personId: number | undefined;
    layer: Brush['layer'];
  }

  let { blocks, period, personId = $bindable(), layer = $bindable() }: Props = $props();

  const layers = [
    { value: 'shift', label: 'Shift' },
    { value: 'override', label: 'Override' },
  ] as const;
  const { start, end } = $derived(period.proper);
  const timeOf = (id: number | undefined) =>
    clip(union(blocks.filter(({ stint }) => stint?.personId === id).map(({ times }) => times)), start, end);
  const gaps = $derived(timeOf(undefined));
  const loads = $derived(
    team.people.map((person) => {
      const spans = timeOf(person.id);
      const offDutyMs = spans.length > 0 ? totalMs(subtract(spans, dutySpans(person, start, end))) : 0;
      return { person, ms: totalMs(spans), offDutyMs };
    }),
  );
  const mostMs = $derived(Math.max(1, ...loads.map(({ ms }) => ms)));
</script>

<Card title="People" flush>
  {#snippet actions()}<Button
      variant="quiet"
      small
      icon={Plus}
      label="Add a person"
      onclick={() => editPerson()}
    />{/snippet}
  <div>
    {#if !isReadOnly()}<div class="mode row">
        <span class="muted small grow">Draw</span>
        <Segmented label="A drag draws" small choices={layers} bind:value={layer} />
      </div>{/if}
    <div class="people" role="radiogroup" aria-label="A drag is for">
      {#each loads as { person, ms, offDutyMs } (person.id)}
        <label class="row" data-colour={person.colour} title={person.name}>
          <input type="radio" name="brush" value={person.id} bind:group={personId} />
          <Avatar {person} />
          <span class="grow">
            <span class="row">
              <span class="grow truncate">{person.name}</span>
              <span class="muted small figures">{formatHours(ms)}</span>
            </span>
            <span class="load" style:width="{(100 * ms) / mostMs}%"></span>
            {#if offDutyMs > 0}
              <span class="small toned" data-tone="warning" title="They are not paged outside their duty hours.">
                {formatHours(offDutyMs)} off duty
              </span>
            {/if}
          </span>
        </label>
      {:else}
        <Button icon={Plus} onclick={() => editPerson()}>Add the first person</Button>
      {/each}
    </div>
    <p class="cover row small" role="status">
      <Mark tone={gaps.length > 0 ? 'warning' : 'up'} />
      {gaps.length > 0
        ? `${countOf(gaps.length, 'gap')}, ${formatHours(totalMs(gaps))} uncovered`
        : `No gaps this ${period.view}`}
    </p>
  </div>
</Card>

<style>
  .mode {
    padding: var(--space-2) var(--space-2) 0 var(--space-3);
  }
  .people {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    max-height: 42vh;
    padding: 6px;
    overflow-y: auto;
  }
  label {
    position: relative;
    padding: var(--space-1) 6px;
    border-radius: var(--radius);
  }
  label:hover {
    background: var(--hover);
  }
  label:has(:checked) {
    background: color-mix(in srgb, var(--person) 10%, transparent);
    box-shadow: inset 0 0 0 1px var(--person);
    font-weight: 500;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
  .load {
    display: block;
    height: 3px;
    margin-top: 1px;
    border-radius: 2px;
    background: var(--person);
    transition: width 150ms;
  }
  .cover {
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
