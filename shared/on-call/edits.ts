// What the editor does to a schedule. Each edit returns a new one, which is what makes undo a list of them.
import { wallTimeAt } from '../calendar/occurrences.ts';
import type { TimeSpan } from '../calendar/spans.ts';
import { dateOf } from './dates.ts';
import type { Stint } from './resolve.ts';
import { newKey, type Layers, type Override, type Shift } from './schedule.ts';

const wallSpan = ({ start, end }: TimeSpan, zone: string) => ({
  start: wallTimeAt(start, zone),
  end: wallTimeAt(end, zone),
});

/** Replaces the part with the same key, in its place, or else adds it. */
export function put<Part extends { key: string }>(parts: readonly Part[], part: Part): Part[] {
  const isNew = parts.every(({ key }) => key !== part.key);
  return isNew ? [...parts, part] : parts.map((other) => (other.key === part.key ? part : other));
}

export const oneOffShift = (personId: number, span: TimeSpan, zone: string, key = newKey()): Shift => ({
  key,
  personId,
  when: { repeat: 'once', ...wallSpan(span, zone) },
  from: null,
  through: null,
  except: [],
});

export const newOverride = (personId: number, replacesId: number | null, span: TimeSpan, zone: string): Override => ({
  key: newKey(),
  personId,
  replacesId,
  ...wallSpan(span, zone),
  swap: null,
});

/** Without a rotation, shift or override. The two halves of a swap go together. */
export function withoutPart(layers: Layers, key: string): Layers {
  const swap = layers.overrides.find((override) => override.key === key)?.swap;
  return {
    ...layers,
    rotations: layers.rotations.filter((rotation) => rotation.key !== key),
    shifts: layers.shifts.filter((shift) => shift.key !== key),
    overrides: layers.overrides.filter((override) => override.key !== key && (!swap || override.swap !== swap)),
  };
}

/** Without a stint's shift or override. A repeating shift loses only that occurrence. */
export function withoutStint(layers: Layers, { key, whole }: Stint): Layers {
  const shift = layers.shifts.find((candidate) => candidate.key === key);
  if (!shift || shift.when.repeat === 'once') return withoutPart(layers, key);
  const except = [...shift.except, dateOf(wallTimeAt(whole.start, layers.zone))];
  return { ...layers, shifts: put(layers.shifts, { ...shift, except }) };
}

/** Gives a shift or override other times, and says which part now has them: an occurrence leaves its series. */
export function retimed(layers: Layers, stint: Stint, span: TimeSpan): { layers: Layers; key: string } {
  const { zone, shifts, overrides } = layers;
  const override = overrides.find(({ key }) => key === stint.key);
  if (override) {
    return {
      layers: { ...layers, overrides: put(overrides, { ...override, ...wallSpan(span, zone) }) },
      key: stint.key,
    };
  }
  const isOneOff = shifts.some(({ key, when }) => key === stint.key && when.repeat === 'once');
  const shift = oneOffShift(stint.personId, span, zone, isOneOff ? stint.key : newKey());
  const rest = isOneOff ? layers : withoutStint(layers, stint);
  return { layers: { ...rest, shifts: put(rest.shifts, shift) }, key: shift.key };
}

/** The other people's turns that meet a rotation's turn at its start and at its end. */
export type Neighbours = Partial<Record<'start' | 'end', Stint>>;

export function neighboursOf(turn: Stint, stints: readonly Stint[]): Neighbours {
  const others = stints.filter(({ layer, personId }) => layer === 'rotation' && personId !== turn.personId);
  return { start: others.find(({ end }) => end === turn.start), end: others.find(({ start }) => start === turn.end) };
}

/** Moves one hand-off of a rotation, by an override for the person who gains time. */
export function withHandOffMoved(
  layers: Layers,
  turn: Stint,
  neighbours: Neighbours,
  span: TimeSpan,
): { layers: Layers; key: string } {
  const edge = span.end === turn.end ? 'start' : 'end';
  const neighbour = neighbours[edge];
  if (!neighbour || span[edge] === turn[edge]) return { layers, key: turn.key };
  const [gains, loses] = span.end - span.start > turn.end - turn.start ? [turn, neighbour] : [neighbour, turn];
  const moved = { start: Math.min(span[edge], turn[edge]), end: Math.max(span[edge], turn[edge]) };
  const override = newOverride(gains.personId, loses.personId, moved, layers.zone);
  return { layers: { ...layers, overrides: [...layers.overrides, override] }, key: override.key };
}

/** Two people take each other's stints. */
export function swapped(layers: Layers, one: Stint, other: Stint): Layers {
  const swap = newKey();
  const halves = [
    newOverride(other.personId, one.personId, one, layers.zone),
    newOverride(one.personId, other.personId, other, layers.zone),
  ];
  return { ...layers, overrides: [...layers.overrides, ...halves.map((half) => ({ ...half, swap }))] };
}

/** With a calendar's shifts, in place of those that an earlier copy of the same events left. */
export function withImported(layers: Layers, shifts: readonly Shift[], eventKeys: readonly string[]): Layers {
  const replaced = new Set(eventKeys);
  return {
    ...layers,
    shifts: [...layers.shifts.filter(({ key }) => !replaced.has(key.split('-')[0] ?? '')), ...shifts],
  };
}
