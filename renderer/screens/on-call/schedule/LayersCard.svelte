<!-- @component The parts of a schedule that go on from week to week, and the overrides still to come. -->
<script lang="ts">
  import LifeBuoy from '@lucide/svelte/icons/life-buoy';
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Repeat from '@lucide/svelte/icons/repeat';
  import UserRoundPen from '@lucide/svelte/icons/user-round-pen';
  import { wallTimeAt } from '#shared/calendar/occurrences.ts';
  import { describeRecurrence, weekdayNames } from '#shared/calendar/recurrence.ts';
  import { asUtc, weekdayOf } from '#shared/on-call/dates.ts';
  import type { Rotation } from '#shared/on-call/schedule.ts';
  import Card from '#renderer/components/Card.svelte';
  import MenuButton from '#renderer/components/menu/MenuButton.svelte';
  import type { Action, Icon } from '#renderer/components/types.ts';
  import { team } from '../state.svelte.ts';
  import { editSchedule } from './actions.ts';
  import { editOverride, editRotation, editShift } from './block-actions.ts';
  import type { Editor } from './editor.svelte.ts';
  import { describePlaces } from './period.ts';

  let { editor, actions: additions }: { editor: Editor; actions: Action[] } = $props();
  const { rotations, shifts, overrides, fallbackId, zone } = $derived(editor.schedule);
  const now = $derived(wallTimeAt(team.minute, zone));

  function paceOf({ everyDays, start }: Rotation): string {
    const pace =
      { 1: 'Daily', 7: `Each ${weekdayNames[weekdayOf(start) - 1]}` }[everyDays] ?? `Every ${everyDays} days`;
    return `${pace} at ${start.slice(11, 16)}`;
  }
</script>

{#snippet line(Glyph: Icon, title: string, detail: string, onclick: () => unknown)}
  <button type="button" class="row" title="{title}: {detail}" {onclick}>
    <Glyph />
    <span class="grow"><span class="truncate">{title}</span><span class="muted small">{detail}</span></span>
  </button>
{/snippet}

<Card title="Layers" hint={zone} flush>
  {#snippet actions()}<MenuButton
      variant="quiet"
      small
      icon={Plus}
      label="Add to the schedule"
      actions={additions}
    />{/snippet}
  <div class="layers">
    {#each rotations as rotation (rotation.key)}
      {@render line(RefreshCw, rotation.name, paceOf(rotation), () => editRotation(editor, rotation))}
    {:else}
      {@render line(Plus, 'Add a rotation', 'People take turns', () => editRotation(editor))}
    {/each}
    {#each shifts.filter(({ when }) => when.repeat !== 'once') as shift (shift.key)}
      {@render line(Repeat, team.person(shift.personId).name, describeRecurrence(shift.when), () =>
        editShift(editor, shift),
      )}
    {/each}
    {#each overrides.filter(({ end }) => end > now) as override (override.key)}
      {@const detail = describePlaces({ start: asUtc(override.start), end: asUtc(override.end) })}
      {@render line(UserRoundPen, team.person(override.personId).name, detail, () => editOverride(editor, override))}
    {/each}
    {@render line(
      LifeBuoy,
      fallbackId ? team.person(fallbackId).name : 'No fallback',
      fallbackId ? 'Fills the gaps' : 'Gaps stay open',
      () => editSchedule(editor),
    )}
  </div>
</Card>

<style>
  .layers {
    padding: 6px;
  }
  button {
    width: 100%;
    padding: 5px 6px 5px 9px;
    gap: 11px;
    border-radius: var(--radius);
    line-height: 1.3;
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button :global(.lucide) {
    color: var(--text-muted);
  }
  .truncate {
    display: block;
  }
</style>
