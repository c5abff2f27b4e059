<script lang="ts">
  import CalendarClock from '@lucide/svelte/icons/calendar-clock';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import Button from '#renderer/components/Button.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { team } from '../state.svelte.ts';
  import { addSchedule, importAction } from './actions.ts';
  import { editorOf, shownSchedule } from './editor.svelte.ts';
  import ScheduleEditor from './ScheduleEditor.svelte';

  const stored = $derived(shownSchedule());
  const editor = $derived(stored && untrack(() => editorOf(stored)));

  $effect(() => stored && editor?.follow(stored));
</script>

<Loaded query={team.schedulesQuery}>
  {#if editor}
    <Loaded query={team.peopleQuery}>
      {#key editor}<ScheduleEditor {editor} />{/key}
    </Loaded>
  {:else}
    <EmptyState
      icon={CalendarClock}
      title="No schedules yet"
      text="A schedule says who is on call. Drag shifts onto its week, or let people take turns in a rotation."
    >
      <Button variant="primary" icon={Plus} onclick={addSchedule}>Add a schedule</Button>
      <Button icon={importAction.icon} writes onclick={() => attempt(importAction.run)}>{importAction.label}</Button>
    </EmptyState>
  {/if}
</Loaded>
