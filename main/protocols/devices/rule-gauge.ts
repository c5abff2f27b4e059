/** Turns a profile's rule for a figure into the reading of one row. */
import { extract } from '#shared/devices/pattern.ts';
import type { FigureRule } from '#shared/devices/profile.ts';
import type { Oid } from '#shared/snmp/oid.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { truncate } from '#shared/text.ts';
import { wordsOf } from './cells.ts';
import { absent, leadingNumber, measured, nonsense, numberIn, share, unknown } from './parts.ts';
import type { Gauge, Reading } from './parts.ts';

export const amounts = ['value', 'used', 'free', 'size'] as const;

/** The columns that a row has, of those that its rule names. */
export interface RowColumns {
  amounts: Partial<Record<(typeof amounts)[number], Oid>>;
  states: { column: Oid; meanings: Record<string, string> }[];
}

/** Where a part has several states, the first of these that any has is the part's. */
const levels = ['absent', 'critical', 'warning', 'unknown', 'ok'] as const;
const NO_READING = /^(n\/?a|-+|none|not (supported|available|present).*)?$/i;

interface Said {
  level: (typeof levels)[number];
  note: string;
}

function stateReader(meanings: Record<string, string>): (cell: Varbind | undefined) => Said | null {
  const known = new Map<string, Said>();
  for (const [code, meaning] of Object.entries(meanings)) {
    const [word, ...note] = meaning.split(' ');
    known.set(code.toLowerCase(), { level: levels.find((level) => level === word) ?? 'unknown', note: note.join(' ') });
  }
  const hasCodes = Object.keys(meanings).some((code) => /^-?\d+$/.test(code));
  return (cell) => {
    const text = wordsOf(cell);
    const code = numberIn(cell);
    // `else` is for the rest of a list of states, and not for what is no state at all.
    const isState = hasCodes ? code !== null && code > 0 && code < 255 : !NO_READING.test(text);
    const said = known.get(text.toLowerCase()) ?? (isState ? known.get('else') : undefined);
    if (!said) return null;
    return said.note || code !== null ? said : { level: said.level, note: truncate(text, 100) };
  };
}

/** Of a rule with a `value`. */
export function valueIn(rule: FigureRule, ignored: readonly number[], cell: Varbind | undefined): Reading {
  const raw = rule.pattern ? leadingNumber(extract(rule.pattern, wordsOf(cell)) ?? '') : numberIn(cell);
  if (raw === null ? NO_READING.test(wordsOf(cell)) : ignored.includes(raw)) return absent('no reading');
  const value = measured(rule.kind, raw, rule);
  return value === null ? nonsense(wordsOf(cell)) : { value, state: 'ok' };
}

export function ruleGauge(rule: FigureRule, ignored: readonly number[], row: RowColumns): Gauge {
  const given = amounts.filter((amount) => row.amounts[amount]);
  const [valueAt = -1, ...shareAt] = amounts.map((amount) => given.indexOf(amount));
  const readers = row.states.map(({ meanings }) => stateReader(meanings));
  const isBytes = rule.kind === 'memory' || rule.kind === 'swap' || rule.kind === 'disk';

  function amountIn(cells: readonly (Varbind | undefined)[]): Reading | null {
    if (valueAt >= 0) return valueIn(rule, ignored, cells[valueAt]);
    if (given.length < 2) return null;
    const [used, free, size] = shareAt.map((at) => (at < 0 ? undefined : (numberIn(cells[at]) ?? NaN)));
    if ([used, free, size].some((amount) => amount !== undefined && ignored.includes(amount))) return absent();
    const whole = size ?? (used ?? NaN) + (free ?? NaN);
    const reading = share(used ?? whole - (free ?? NaN), whole);
    return isBytes && reading.value !== null ? { ...reading, size: whole * (rule.scale ?? 1) } : reading;
  }

  return {
    columns: [...given.flatMap((amount) => row.amounts[amount] ?? []), ...row.states.map(({ column }) => column)],
    read(cells) {
      const amount = amountIn(cells);
      const states = readers.map((read, at) => read(cells[given.length + at]));
      const [worst] = states
        .filter((said) => said !== null)
        .sort((a, b) => levels.indexOf(a.level) - levels.indexOf(b.level));
      if (worst?.level === 'absent') return absent(worst.note || undefined);
      if (worst && worst.level !== 'ok') {
        if (worst.level === 'unknown' && amount?.isAbsent) return amount;
        const note = worst.note || (worst.level === 'unknown' ? 'the device does not know' : undefined);
        return { value: amount?.value ?? null, size: amount?.size, state: worst.level, note };
      }
      // A fan may have a state and no speed. A thermometer without a value is none.
      if (amount && !(amount.isAbsent && worst && rule.kind === 'fan')) return amount;
      const strange = states.indexOf(null);
      if (strange < 0 && worst) return { value: null, state: 'ok' };
      return unknown(
        `its state, ${truncate(wordsOf(cells[given.length + strange]), 40) || 'empty'}, is not a known one`,
      );
    },
  };
}
