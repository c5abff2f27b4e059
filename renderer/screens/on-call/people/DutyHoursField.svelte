<!-- @component Weekly hours on a grid and as text, each following the other. -->
<script lang="ts">
  import { weekdayNames } from '#shared/calendar/recurrence.ts';
  import { clip, subtract, type TimeSpan } from '#shared/calendar/spans.ts';
  import { messageOf } from '#shared/errors.ts';
  import { clockOf, DAY_MINUTES, formatDuty, parseDuty, periodsOf } from '#shared/on-call/duty-text.ts';
  import { periodsOfWeek, WEEK_MINUTES, weekSpans } from '#shared/on-call/duty-week.ts';
  import type { Colour } from '#shared/on-call/people.ts';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { hourHeadings } from '../grid/hours.ts';
  import type { Bar } from '../grid/layout.ts';
  import SpanGrid from '../grid/SpanGrid.svelte';

  interface Props {
    label: string;
    value: string[];
    colour?: Colour;
    textOnly?: boolean;
  }

  let { label, value = $bindable(), colour, textOnly }: Props = $props();
  let text = $state(value.join(', '));
  let error = $state<string | null>(null);

  const frame = { origin: 0, rowLength: DAY_MINUTES, rowCount: 7, step: 30, boxed: true };
  const dayAt = (minute: number) => weekdayNames.at(Math.floor(minute / DAY_MINUTES) % 7);
  const clockAt = (minute: number) => clockOf((minute + WEEK_MINUTES) % DAY_MINUTES);
  const describe = ({ start, end }: TimeSpan) => `${clockAt(start)}–${clockAt(end).replace('00:00', '24:00')}`;

  const week = $derived(weekSpans(periodsOf(value)));
  const bars = $derived(
    week.map((span): Bar => {
      const label =
        span.end - span.start > DAY_MINUTES ? `${dayAt(span.start)}–${dayAt(span.end - 1)}` : describe(span);
      const description = `${dayAt(span.start)} ${clockAt(span.start)} to ${dayAt(span.end)} ${clockAt(span.end)}`;
      return { ...span, id: `${span.start}`, label, description, colour, look: 'plain', movable: span };
    }),
  );

  function type(typed: string): void {
    text = typed;
    try {
      value = parseDuty(typed).map(formatDuty);
      error = null;
    } catch (problem) {
      error = messageOf(problem);
    }
  }

  /** What is dragged off one end of the week comes back in at the other. */
  function redraw(removed: TimeSpan[], added: TimeSpan[]): string | undefined {
    const wrapped = added.flatMap(({ start, end }) =>
      [0, -WEEK_MINUTES, WEEK_MINUTES].flatMap((by) => clip([{ start: start + by, end: end + by }], 0, WEEK_MINUTES)),
    );
    type(
      periodsOfWeek([...subtract(week, removed), ...wrapped])
        .map(formatDuty)
        .join(', '),
    );
    const [first] = wrapped;
    return first && bars.find(({ end }) => end > first.start)?.id;
  }
</script>

<div class="stack tight">
  <TextField
    {label}
    {error}
    mono
    placeholder="Always"
    hint="Such as Mo-Fr 08:00-17:00, Sa 09:00-12:00."
    bind:value={() => text, type}
  />
  {#if !textOnly}
    <div class="panel">
      <SpanGrid
        label="The week. Drag, or use Shift with the arrow keys and then Enter, to add hours."
        {frame}
        {bars}
        headings={hourHeadings}
        edits={{
          brush: { label: '', colour },
          describe,
          create: (spans) => redraw([], spans),
          change: (bar, span) => redraw([bar], [span]),
          remove: (bar) => redraw([bar], []),
        }}
      >
        {#snippet rowHeading(start)}<span class="muted small">{dayAt(start)}</span>{/snippet}
      </SpanGrid>
    </div>
    <p class="muted small">
      Drag across days to add hours. Drag a bar or its ends to change it; <kbd>Delete</kbd> removes it.
    </p>
  {/if}
</div>

<style>
  .panel {
    --grid-strip: 3px;
    overflow: hidden;
  }
</style>
