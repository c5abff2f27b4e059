<!-- @component One of a maintenance window's times. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { weekdayNames, type Recurrence } from '#shared/calendar/recurrence.ts';
  import SelectField from '#renderer/components/form/SelectField.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { repeating } from './recurrence.ts';

  let { rule = $bindable(), zone, children }: { rule: Recurrence; zone: string; children?: Snippet } = $props();

  const choices = [
    { value: 'once', label: 'Once' },
    { value: 'daily', label: 'Daily' },
    { value: 'weekly', label: 'Weekly' },
    { value: 'monthly', label: 'Monthly' },
  ] as const;
  const monthDays = Array.from({ length: 31 }, (_, index) => String(index + 1));
  const type = $derived(rule.repeat === 'once' ? 'datetime-local' : 'time');
  // A field hides seconds unless its step has them, and refuses a value that does.
  const step = $derived(/:\d\d:/.test(`${rule.start} ${rule.end}`) ? 1 : 60);
  const isOvernight = $derived(rule.repeat !== 'once' && rule.end <= rule.start);

  function toggle(day: number): void {
    if ('days' in rule)
      rule.days = rule.days.includes(day) ? rule.days.filter((other) => other !== day) : [...rule.days, day];
  }
</script>

<div class="stack tight">
  <div class="fields">
    <SelectField
      label="Repeat"
      {choices}
      bind:value={() => rule.repeat, (repeat) => (rule = repeating(rule, repeat, zone))}
    />
    <TextField label="From" {type} {step} required bind:value={rule.start} />
    <TextField
      label={isOvernight ? 'Until, on the next day' : 'Until'}
      {type}
      {step}
      required
      error={rule.repeat === 'once' && rule.end <= rule.start ? 'It must end after it starts.' : null}
      bind:value={() => rule.end.replace(/^24/, '00'), (end) => (rule.end = end)}
    />
    {#if children}<div class="button">{@render children()}</div>{/if}
  </div>
  {#if 'days' in rule}
    {@const { days } = rule}
    <div class="days row wrap" role="group" aria-label="Days on which it starts">
      {#each rule.repeat === 'weekly' ? weekdayNames : monthDays as name, index (name)}
        <button
          type="button"
          class="small figures"
          aria-pressed={days.includes(index + 1)}
          onclick={() => toggle(index + 1)}
        >
          {name}
        </button>
      {/each}
    </div>
    {#if rule.repeat === 'monthly' && days.some((day) => day > 28)}
      <p class="muted small">A month that lacks a day is passed over.</p>
    {/if}
  {/if}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: 104px minmax(0, 1fr) minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: start;
    gap: var(--space-2);
  }
  .button {
    padding-top: 22px;
  }
  .days {
    gap: var(--space-1);
  }
  .days button {
    min-width: 32px;
    height: 26px;
    padding: 0 var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
  }
  .days [aria-pressed='true'] {
    border-color: var(--primary);
    background: var(--primary);
    color: var(--on-primary);
  }
</style>
