<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { wallTimeAt } from '#shared/calendar/occurrences.ts';
  import { isTimeZone, wallTime } from '#shared/calendar/recurrence.ts';
  import type { TimeSpan } from '#shared/calendar/spans.ts';
  import { dateOf } from '#shared/on-call/dates.ts';
  import { retimed, withHandOffMoved } from '#shared/on-call/edits.ts';
  import { isReadOnly } from '#renderer/components/access.ts';
  import Button from '#renderer/components/Button.svelte';
  import { dialogs } from '#renderer/components/dialog/dialogs.svelte.ts';
  import ZoneField from '#renderer/components/form/ZoneField.svelte';
  import ContextMenu from '#renderer/components/menu/ContextMenu.svelte';
  import Segmented from '#renderer/components/Segmented.svelte';
  import { hasModifier, isKeyTaken } from '#renderer/lib/keys.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import type { Bar } from '../grid/layout.ts';
  import { editPerson } from '../people/actions.ts';
  import { team } from '../state.svelte.ts';
  import { blocksOf, firstBarOf } from './bars.ts';
  import { blockActions, draw, layerActions, type Brush } from './block-actions.ts';
  import Calendar from './Calendar.svelte';
  import type { Editor } from './editor.svelte.ts';
  import Inspector from './Inspector.svelte';
  import LayersCard from './LayersCard.svelte';
  import PeopleCard from './PeopleCard.svelte';
  import { describePlaces, Period } from './period.ts';

  let { editor }: { editor: Editor } = $props();

  const views = [
    { value: 'week', label: 'Week' },
    { value: 'month', label: 'Month' },
  ];
  const { query } = $derived(router);
  const zone = $derived(query.zone && isTimeZone(query.zone) ? query.zone : editor.schedule.zone);
  const view = $derived(query.view === 'month' ? 'month' : 'week');
  const today = $derived(dateOf(wallTimeAt(team.minute, zone)));
  const date = $derived(query.date && wallTime.safeParse(`${query.date}T00:00`).success ? query.date : today);
  const period = $derived(new Period(view, date, zone));
  const blocks = $derived(blocksOf(editor.schedule, period));

  let chosenId = $state<number>();
  let layer = $state<Brush['layer']>('shift');
  let selectedId = $state<string>();
  const person = $derived(team.people.find(({ id }) => id === chosenId) ?? team.people[0]);
  const selected = $derived(blocks.find(({ id }) => id === selectedId));

  function actionsOf(bar: Bar | undefined) {
    const block = blocks.find(({ id }) => id === bar?.id);
    return block ? blockActions(editor, block, person) : layerActions(editor, person);
  }

  function runKey(bar: Bar, key: string): undefined {
    void attempt(() =>
      actionsOf(bar)
        .find((action) => action.key === key)
        ?.run(),
    );
  }

  function create([places]: TimeSpan[]): string | undefined {
    if (!person) void editPerson();
    return person && places && firstBarOf(draw(editor, { person, layer }, period.timesOf(places)));
  }

  function change({ id }: Bar, places: TimeSpan): string | undefined {
    const { stint, neighbours } = blocks.find((block) => block.id === id) ?? {};
    if (!stint) return undefined;
    const times = period.timesOf(places);
    const { layers, key } = neighbours
      ? withHandOffMoved(editor.schedule, stint, neighbours, times)
      : retimed(editor.schedule, stint, times);
    void attempt(() => editor.edit(layers));
    return firstBarOf(key);
  }

  // Bars are numbered within their period, so in another the same id is another bar.
  $effect.pre(() => {
    void period;
    selectedId = undefined;
  });

  function pressKey(event: KeyboardEvent): void {
    if (dialogs.open.length > 0 || isKeyTaken(event)) return;
    const shortcuts: Record<string, () => unknown> = hasModifier(event)
      ? { z: () => (event.shiftKey ? editor.redo() : editor.undo()), y: () => editor.redo() }
      : {
          pageup: () => router.setQuery({ date: period.dateAfter(-1) }),
          pagedown: () => router.setQuery({ date: period.dateAfter(1) }),
        };
    const shortcut = shortcuts[event.key.toLowerCase()];
    if (!shortcut) return;
    event.preventDefault();
    void attempt(shortcut);
  }
</script>

<svelte:window onkeydown={pressKey} />

<div class="editor">
  <div class="toolbar row">
    <Button onclick={() => router.setQuery({ date: undefined })}>Today</Button>
    <div class="row pair">
      <Button
        variant="quiet"
        icon={ChevronLeft}
        label="Previous {view}"
        onclick={() => router.setQuery({ date: period.dateAfter(-1) })}
      />
      <Button
        variant="quiet"
        icon={ChevronRight}
        label="Next {view}"
        onclick={() => router.setQuery({ date: period.dateAfter(1) })}
      />
    </div>
    <h2 class="grow truncate">{period.title}</h2>
    <div class="row pair">
      <Button
        variant="quiet"
        icon={Undo}
        label="Undo"
        disabled={editor.past.length === 0}
        onclick={() => attempt(() => editor.undo())}
      />
      <Button
        variant="quiet"
        icon={Redo}
        label="Redo"
        disabled={editor.future.length === 0}
        onclick={() => attempt(() => editor.redo())}
      />
    </div>
    <Segmented label="View" choices={views} bind:value={(): string => view, (view) => router.setQuery({ view })} />
    <ZoneField label="Show times in" hideLabel bind:value={() => zone, (zone) => router.setQuery({ zone })} />
  </div>

  <section class="panel" aria-label="Calendar">
    <div class="scroller">
      <ContextMenu actions={() => actionsOf(selected)}>
        <Calendar
          label="Shifts. Use Shift with the arrow keys and then Enter to add one."
          {period}
          bars={blocks}
          edits={isReadOnly()
            ? undefined
            : {
                brush: { label: person?.name ?? '', colour: person?.colour },
                describe: describePlaces,
                create,
                change,
                remove: (bar) => runKey(bar, 'Delete'),
                open: (bar) => runKey(bar, 'Enter'),
              }}
          bind:selectedId
        />
      </ContextMenu>
    </div>
    {#if !isReadOnly()}<Inspector block={selected} {period} actions={actionsOf(selected)} />{/if}
  </section>

  <div class="side stack">
    <PeopleCard {blocks} {period} bind:layer bind:personId={() => person?.id, (id) => (chosenId = id)} />
    <LayersCard {editor} actions={layerActions(editor, person)} />
  </div>
</div>

<style>
  .editor {
    display: grid;
    flex: 1;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(204px, 21%, 280px);
    gap: var(--space-3);
    min-height: 0;
  }
  .toolbar {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: auto auto minmax(0, 1fr) auto auto clamp(204px, 21%, 280px);
    gap: var(--space-3);
  }
  .pair {
    gap: 0;
    margin-inline: calc(-1 * var(--space-1));
  }
  h2 {
    font-size: var(--text-large);
  }
  section,
  .scroller {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
  }
  .scroller,
  .side {
    overflow-y: auto;
  }
  .side {
    gap: var(--space-3);
  }
  .side > :global(*) {
    flex: none;
  }
</style>
