/** What one reading says of one part. Nothing here remembers, waits or stores. */
import type { Limits, PartFigure, PartName, State } from '../figures/figure.ts';
import { figureKinds, formatFigure } from '../figures/kinds.ts';
import { defaultsOf } from './defaults.ts';
import { describeFilling, type Filling } from './disk-trend.ts';
import { breachOf, hasLimits, stateRanks, type Breach } from './limits.ts';
import type { Tuning } from './rule.ts';

/** No receiver works at this level, so it stands for no light, or for an optic that measures none. */
const DARK_DBM = -35;
/** A disk is a warning before its limit if it is this full, and has for a day been on course to fill this soon. */
const FILLING = { fromPercent: 70, withinDays: 7 };

export interface Circumstances {
  tuning: Tuning;
  /** The state that it was last known in. */
  before: State;
  /** It has been seen working: well, and not at rest. */
  hasWorked: boolean;
  /** Whether the port that it belongs to has a link, if it belongs to one. */
  hasLink?: boolean;
  isOnBattery: boolean;
  /** The device has rebooted within the time that its neighbours take to come up. */
  hasJustBooted?: boolean;
  /** It has several fans and all stand still, as on devices that cool only when they must. */
  areFansResting?: boolean;
  filling?: Filling;
}

export interface Assessment {
  state: State;
  /** Follows the part's name and a colon. Empty while it is well. */
  reason: string;
  /** How long it must stay so before that counts. */
  lastsMs: number;
}

const WELL: Readonly<Assessment> = { state: 'ok', reason: '', lastsMs: 0 };
const notJudged = (reason: string): Assessment => ({ state: 'unknown', reason, lastsMs: 0 });

const limitWords = { rule: 'your', device: "the device's", default: 'the usual' };

export interface LimitsInForce {
  limits: Limits;
  source: keyof typeof limitWords;
}

export function limitsInForce(
  { kind, part, limits }: PartFigure,
  { tuning, isOnBattery }: Pick<Circumstances, 'tuning' | 'isOnBattery'>,
): LimitsInForce | undefined {
  if (hasLimits(tuning.limits)) return { limits: tuning.limits, source: 'rule' };
  if (hasLimits(limits)) return { limits, source: 'device' };
  const usual = defaultsOf(kind).cases?.find(
    ({ named, onBattery }) => (named?.test(part) ?? true) && (!onBattery || isOnBattery),
  );
  return usual && { limits: usual.limits, source: 'default' };
}

export const isAtRest = ({ kind, value }: PartFigure) =>
  kind === 'optical' ? value !== null && value <= DARK_DBM : value === 0 && defaultsOf(kind).restsAtZero === true;

function describeBreach(figure: PartFigure, { side, limit }: Breach, { source }: LimitsInForce): string {
  const [value, bound] = [figure.value ?? limit, limit].map((each) => formatFigure(each, figure.kind));
  const where =
    value === bound ? 'at' : side * ((figure.value ?? limit) - limit) < 0 ? 'still near' : side > 0 ? 'above' : 'below';
  return `${value}, ${where} ${limitWords[source]} limit of ${bound}`;
}

function assessValue(figure: PartFigure, circumstances: Circumstances): Assessment {
  const { kind, value } = figure;
  const { tuning, before, filling } = circumstances;
  const inForce = limitsInForce(figure, circumstances);
  const hasStopped = kind === 'fan' && value === 0 && circumstances.hasWorked && !circumstances.areFansResting;
  const { warningBelow, criticalBelow } = inForce?.limits ?? {};
  if (hasStopped && (warningBelow ?? criticalBelow) === undefined)
    return { state: 'warning', reason: 'it has stopped', lastsMs: tuning.lastsMs ?? 0 };
  if (value === null || !inForce) return WELL;
  const { margin, lastsMs = 0 } = defaultsOf(kind);
  const breach = breachOf(value, inForce.limits, before, (limit) => margin ?? Math.abs(limit) / 100);
  const outlook = filling ? `, and ${describeFilling(filling)}` : '';
  if (breach) {
    const reason = describeBreach(figure, breach, inForce) + outlook;
    return { state: breach.state, reason, lastsMs: tuning.lastsMs ?? lastsMs };
  }
  // Twice the time keeps a warning that stands from coming and going with the estimate.
  const withinDays = FILLING.withinDays * (before === 'warning' ? 2 : 1);
  const fillsSoon = filling?.isSteady && filling.days <= withinDays && value >= FILLING.fromPercent;
  return fillsSoon ? { state: 'warning', reason: formatFigure(value, kind) + outlook, lastsMs: 0 } : WELL;
}

/** Why a part that looks unwell is merely not in use, if it is. */
function whyUnused(figure: PartFigure, { hasWorked, hasLink, hasJustBooted }: Circumstances): string | undefined {
  const { kind, state, note } = figure;
  if (hasLink === false && kind !== 'link') return 'its port has no link';
  if (kind === 'optical' && (isAtRest(figure) || !(hasLink ?? hasWorked))) return 'it has no light, or measures none';
  if (hasJustBooted && defaultsOf(kind).isSession) return 'the device has only just started';
  if (hasWorked) return undefined;
  if (defaultsOf(kind).isSession) return `${note ?? 'down'}, and it has never been seen up`;
  return isAtRest(figure) && state === 'ok' ? 'it has only ever read zero' : undefined;
}

/** The worse of what the device says of the part, and what its value says against its limits. */
export function assess(figure: PartFigure, circumstances: Circumstances): Assessment {
  const { state, note } = figure;
  if (state === 'unknown') return notJudged(note ?? 'the device gives no reading');
  const byValue = assessValue(figure, circumstances);
  if (state === 'ok' && byValue.state === 'ok') return WELL;
  const unused = whyUnused(figure, circumstances);
  if (unused) return notJudged(unused);
  if (stateRanks[byValue.state] > stateRanks[state]) return byValue;
  const words = [note ?? `the device calls it ${state === 'warning' ? 'a warning' : state}`, byValue.reason];
  return { state, reason: words.filter(Boolean).join('; '), lastsMs: 0 };
}

/** A part's name with its kind, unless the name says that already: `Fan 2`, `Temperature Inlet`. */
export function titleOf({ kind, part }: PartName): string {
  const { label } = figureKinds[kind];
  if (kind === 'errors') return `${label} of ${part}`;
  if (kind === 'supply' || kind === 'status') return part;
  const stem = kind === 'cpu' ? /cpu|proc/i : kind === 'psu' ? /\bps|power/i : new RegExp(label.slice(0, 4), 'i');
  return stem.test(part) ? part : `${label} ${part}`;
}
