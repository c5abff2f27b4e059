// The one answer to "who is on call", for the window, paging, the command line and the calendar export.
import { instantOf, placedOccurrences, wallTimeAt } from '../calendar/occurrences.ts';
import { clip, subtract, type TimeSpan } from '../calendar/spans.ts';
import { DAY } from '../duration.ts';
import { asUtc, dateOf } from './dates.ts';
import { turnsOf } from './rotation.ts';
import type { Layers, OnCall, Override, Shift } from './schedule.ts';

/** A stretch in which one person is on call, and why. */
export interface Stint extends TimeSpan {
  personId: number;
  layer: 'rotation' | 'shift' | 'override' | 'fallback';
  /** The key of the rotation, shift or override. */
  key: string;
  /** The turn, occurrence or override that it is a part of, before overrides cut into it. */
  whole: TimeSpan;
}

/** A stretch in which the same people are on call. With nobody, it is a gap. */
interface Cover extends TimeSpan {
  personIds: number[];
}

/** No zone is a day from UTC, so most one-off entries are ruled out without the cost of their zone's rules. */
const mayTouch = ({ start, end }: { start: string; end: string }, from: number, to: number) =>
  asUtc(start) - DAY < to && asUtc(end) + DAY > from;

function spansOf({ when, from: firstDate, through, except }: Shift, zone: string, from: number, to: number) {
  if (when.repeat === 'once') return mayTouch(when, from, to) ? placedOccurrences(when, zone, from, to) : [];
  const spans = placedOccurrences(when, zone, from, to);
  if (!firstDate && !through && except.length === 0) return spans;
  return spans.filter(({ start }) => {
    const date = dateOf(wallTimeAt(start, zone));
    return date >= (firstDate ?? date) && date <= (through ?? date) && !except.includes(date);
  });
}

const stintOf = ({ start, end }: TimeSpan, personId: number, layer: Stint['layer'], key: string): Stint => ({
  start,
  end,
  personId,
  layer,
  key,
  whole: { start, end },
});

/**
 * A skipped hour can turn a short shift backwards, so that the stints on either side of it overlap. It is given that
 * very stretch, and they give way.
 */
function withBackwardShiftsRighted(placed: Stint[]): Stint[] {
  let stints = placed.filter(({ start, end }) => start < end);
  for (const { start: end, end: start, personId, key } of placed.filter((stint) => stint.end < stint.start)) {
    const giveWay = (stint: Stint): Stint => {
      if (stint.end === end && stint.start < start) return { ...stint, end: start };
      return stint.start === start && stint.end > end ? { ...stint, start: end } : stint;
    };
    stints = [...stints.map(giveWay), stintOf({ start, end }, personId, 'shift', key)];
  }
  return stints;
}

function withOverride(stints: Stint[], { key, personId, replacesId, start, end }: Override, zone: string): Stint[] {
  const taken = stintOf({ start: instantOf(start, zone), end: instantOf(end, zone) }, personId, 'override', key);
  if (taken.start >= taken.end) return stints;
  const isReplaced = (stint: Stint) =>
    stint.start < taken.end && stint.end > taken.start && (replacesId === null || stint.personId === replacesId);
  const kept = stints.flatMap((stint) =>
    isReplaced(stint) ? subtract([stint], [taken]).map((rest) => ({ ...stint, ...rest })) : [stint],
  );
  const gained = replacesId === null ? [taken] : clip(stints.filter(isReplaced), taken.start, taken.end);
  return [...kept, ...gained.map((span) => ({ ...taken, start: span.start, end: span.end }))];
}

/** Every stint that touches a range, in order. Only the fallback's are cut to the range. */
export function stintsOf(layers: Layers, from: number, to: number): Stint[] {
  const { zone, rotations, shifts, overrides, fallbackId } = layers;
  const planned = withBackwardShiftsRighted([
    ...rotations.flatMap((rotation) =>
      turnsOf(rotation, zone, from, to).map((turn) => stintOf(turn, turn.personId, 'rotation', rotation.key)),
    ),
    ...shifts.flatMap((shift) =>
      spansOf(shift, zone, from, to).map((span) => stintOf(span, shift.personId, 'shift', shift.key)),
    ),
  ]);
  const gaps = subtract([{ start: from, end: to }], planned);
  let stints = planned.concat(fallbackId ? gaps.map((gap) => stintOf(gap, fallbackId, 'fallback', 'fallback')) : []);
  let [earliest, latest] = [from, to];
  for (const { start, end } of planned) [earliest, latest] = [Math.min(earliest, start), Math.max(latest, end)];
  for (const override of overrides) {
    if (!mayTouch(override, earliest, latest)) continue;
    stints = withOverride(stints, override, zone);
    [earliest, latest] = [Math.min(earliest, asUtc(override.start)), Math.max(latest, asUtc(override.end))];
  }
  return stints.filter(({ start, end }) => start < to && end > from).sort((a, b) => a.start - b.start);
}

/** A whole range, cut wherever the people on call change. */
export function coverOf(stints: readonly Stint[], from: number, to: number): Cover[] {
  const waiting = clip(stints, from, to).sort((a, b) => b.start - a.start);
  const edges = [...new Set([to, ...waiting.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const cover: Cover[] = [];
  let active: Stint[] = [];
  let start = from;
  for (const end of edges.filter((edge) => edge > from)) {
    active = active.filter((stint) => stint.end > start);
    while (waiting.at(-1)?.start === start) active.push(...waiting.splice(-1));
    const personIds = [...new Set(active.map(({ personId }) => personId))].sort((a, b) => a - b);
    const last = cover.at(-1);
    if (last && String(last.personIds) === String(personIds)) last.end = end;
    else cover.push({ start, end, personIds });
    start = end;
  }
  return cover;
}

/** Most schedules change within days, so the long looks ahead are rarely paid for. */
const LOOK_AHEAD_DAYS = [8, 40, 367];

export function onCallAt(layers: Layers, time: number): OnCall {
  let personIds: number[] = [];
  for (const days of LOOK_AHEAD_DAYS) {
    const to = time + days * DAY;
    const [now, next] = coverOf(stintsOf(layers, time, to), time, to);
    personIds = now?.personIds ?? [];
    if (next) return { personIds, until: next.start, nextIds: next.personIds };
  }
  return { personIds, until: null, nextIds: [] };
}
