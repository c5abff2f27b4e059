/** A part over time: how its readings become a state, and when that is sure enough for an alarm. */
import { DAY } from '../duration.ts';
import type { PartFigure, State } from '../figures/figure.ts';
import { assess, isAtRest, type Circumstances } from './assess.ts';
import { defaultsOf } from './defaults.ts';
import { isUnwell, stateRanks } from './limits.ts';

/** A device may leave a part out of an answer or two, as while it mounts a disk again. */
const GONE_AFTER_READINGS = 3;
/** A neighbour that has been lost for this long was taken away. */
const KEEP_LOST_MS = 7 * DAY;

export type Surroundings = Omit<Circumstances, 'before' | 'hasWorked'>;

export class Part {
  state: State = 'unknown';
  /** Why it is not `ok`. */
  reason = 'it has not been read yet';
  /** When it came into its state, as far as this run of the engine knows. */
  since = 0;
  /** Enough readings in a row have found it so. */
  isConfirmed = false;
  /** It is beyond a limit, though not yet for long enough to count. */
  isPending = false;
  /** The latest reading left it out. */
  isMissing = false;
  /** What was lacking from the latest reading that said something of it. */
  readDespite: string | null = null;
  /** Its latest state other than `unknown`. */
  #known: State = 'unknown';
  #unwellSince: number | undefined;
  #absences = 0;
  #judgedAt = 0;

  constructor(
    public figure: PartFigure,
    public hasWorked = false,
  ) {}

  /** Its row has been dropped, which for its kind is a fault. */
  get isLost(): boolean {
    return this.isMissing && this.figure.state === 'critical';
  }

  /** Takes one reading of it. */
  take(figure: PartFigure, time: number, surroundings: Surroundings): void {
    this.figure = figure;
    [this.isMissing, this.#absences] = [false, 0];
    this.#judge(time, surroundings, true);
  }

  /** Judges the latest reading again, as after a change of the rules. */
  review(time: number, surroundings: Surroundings): void {
    this.#judge(time, surroundings, false);
  }

  /** For a reading that left it out. Says whether it is now taken to have gone. */
  miss(time: number, surroundings: Surroundings, { isWhole }: { isWhole: boolean }): boolean {
    const isLost = isWhole && this.hasWorked && defaultsOf(this.figure.kind).isLostWhenMissing;
    const note = isLost ? 'the device no longer lists it' : 'it was not in the latest reading';
    this.isMissing = true;
    this.figure = { ...this.figure, value: null, state: isLost ? 'critical' : 'unknown', note };
    this.#judge(time, surroundings, true);
    return isLost ? time - this.since > KEEP_LOST_MS : isWhole && ++this.#absences >= GONE_AFTER_READINGS;
  }

  /** The readings to come do not follow on from those before. */
  interrupt(): void {
    if (!isUnwell(this.#known)) this.#unwellSince = undefined;
  }

  /** For a part that an earlier run of the engine left with an alarm, whose limit thus holds with its margin. */
  resume(state: State): void {
    if (this.since > 0) return;
    this.#known = state;
    this.#unwellSince = -Infinity;
  }

  /** A clock that is set back must not make an old fault look new. */
  #followClock(time: number): void {
    const setBackMs = Math.max(0, this.#judgedAt - time);
    this.since -= setBackMs;
    if (this.#unwellSince !== undefined) this.#unwellSince -= setBackMs;
    this.#judgedAt = time;
  }

  #judge(time: number, surroundings: Surroundings, isNewReading: boolean): void {
    this.#followClock(time);
    const { figure, hasWorked } = this;
    const assessment = assess(figure, { ...surroundings, before: this.#known, hasWorked });
    if (assessment.state === 'ok' && !isAtRest(figure)) this.hasWorked = true;
    if (assessment.state === 'ok') this.#unwellSince = undefined;
    else if (isUnwell(assessment.state)) this.#unwellSince ??= time;

    this.isPending = isUnwell(assessment.state) && time - (this.#unwellSince ?? time) < assessment.lastsMs;
    const state = this.isPending ? 'ok' : assessment.state;
    const isFirst = this.since === 0;
    if (isFirst || stateRanks[state] > stateRanks[this.state])
      this.isConfirmed = defaultsOf(figure.kind).isCertain === true;
    else if (isNewReading || !isUnwell(state)) this.isConfirmed = true;
    if (isFirst || state !== this.state) this.since = time;
    if (state !== 'unknown') this.#known = state;
    this.state = state;
    this.reason = this.isPending ? '' : assessment.reason;
  }
}
