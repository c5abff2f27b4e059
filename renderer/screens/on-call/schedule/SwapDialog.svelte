<script lang="ts">
  import { untrack } from 'svelte';
  import { wallTimeAt } from '#shared/calendar/occurrences.ts';
  import { DAY } from '#shared/duration.ts';
  import { invalid } from '#shared/errors.ts';
  import { dateOf } from '#shared/on-call/dates.ts';
  import { swapped } from '#shared/on-call/edits.ts';
  import { stintsOf, type Stint } from '#shared/on-call/resolve.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import { toasts } from '#renderer/state/toasts.svelte.ts';
  import Avatar from '../Avatar.svelte';
  import { team } from '../state.svelte.ts';
  import type { Editor } from './editor.svelte.ts';
  import { formatHours, Period } from './period.ts';

  const WEEKS_OFFERED = 8;

  /** Without a stint, the dialog asks which one is given up. */
  let { editor, stint: given }: { editor: Editor; stint?: Stint } = $props();
  const { schedule } = untrack(() => editor);
  const period = new Period('week', dateOf(wallTimeAt(Date.now(), schedule.zone)), schedule.zone);
  const coming = stintsOf(schedule, team.minute, team.minute + WEEKS_OFFERED * 7 * DAY);
  const choices = coming.map((value) => ({
    value,
    label: `${team.person(value.personId).name}, ${period.describe(value)}`,
  }));

  let stint = $state.raw(untrack(() => given) ?? coming[0]);
  const offers = $derived(stint ? offersFor(stint) : []);

  function offersFor(stint: Stint): Stint[] {
    const from = Math.max(Math.min(team.minute, stint.start), stint.start - 14 * DAY);
    return stintsOf(schedule, from, from + WEEKS_OFFERED * 7 * DAY).filter(
      ({ personId, start, end }) => personId !== stint.personId && (start >= stint.end || end <= stint.start),
    );
  }

  let chosen = $state<number>();

  async function swap(): Promise<void> {
    const other = offers[chosen ?? -1];
    if (!stint || !other) throw invalid('Choose the time to swap with.');
    const [one, another] = [stint, other].map(({ personId }) => team.person(personId).name);
    await editor.edit(swapped(editor.schedule, stint, other));
    toasts.show({ message: `${one} and ${another} have swapped.` });
  }
</script>

<FormDialog
  title="Swap with someone"
  description={given
    ? `${team.person(given.personId).name} gives up ${period.describe(given)} (${schedule.zone}), and takes this instead.`
    : `${schedule.name} · Times are in ${schedule.zone}.`}
  submitLabel="Swap"
  ready={offers.length > 0}
  width={600}
  onsubmit={swap}
>
  {#if !given && stint}
    <SelectField
      label="Shift to give up"
      hint="In exchange for one of these."
      {choices}
      bind:value={() => stint, (next) => ([stint, chosen] = [next, undefined])}
    />
  {/if}
  <div class="offers panel" role="radiogroup" aria-label="Time to swap with">
    {#each offers as offer, index (offer)}
      {@const person = team.person(offer.personId)}
      <label class="row">
        <input type="radio" name="offer" value={index} bind:group={chosen} />
        <Avatar {person} />
        <span class="grow truncate medium">{person.name}</span>
        <span class="figures">{period.describe(offer)}</span>
        <span class="hours muted figures">{formatHours(offer.end - offer.start)}</span>
      </label>
    {:else}
      <p class="muted">
        {stint
          ? `Nobody else is on call in the ${WEEKS_OFFERED} weeks around it. Use an override.`
          : `Nobody is on call in the next ${WEEKS_OFFERED} weeks. Add a rotation or some shifts first.`}
      </p>
    {/each}
  </div>
</FormDialog>

<style>
  .offers {
    max-height: 340px;
    overflow-y: auto;
  }
  label,
  p {
    padding: 6px var(--space-3);
  }
  label:hover,
  label:has(:checked) {
    background: var(--hover);
  }
  .hours {
    width: 44px;
    text-align: right;
  }
</style>
