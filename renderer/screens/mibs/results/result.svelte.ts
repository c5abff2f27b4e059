import { messageOf } from '#shared/errors.ts';
import { MAX_VALUES_DESCRIBED } from '#shared/limits.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import type { Source } from '../source.ts';
import { mergeRows, replaceRows, rowReader, varbindOf, type Row } from './rows.ts';

/** Resolves to why the result is partial, or null. */
type Fill = (onRows: (rows: Row[]) => void, signal: AbortSignal) => Promise<string | null>;

/** The longer the list, the more a redraw costs, so the less often new rows are shown. */
const showDelayMs = (rowCount: number) => Math.min(750, rowCount / 100);

/** The values of a walk, of a saved file, or of one source's single requests. */
export class Result {
  rows = $state.raw<readonly Row[]>([]);
  running = $state(false);
  partial = $state<string | null>(null);
  error = $state<string | null>(null);
  /** Something to know about rows that are whole, such as a file's unreadable lines. */
  remark = $state<string | null>(null);
  startedAt = $state(0);
  elapsedMs = $state(0);
  /** The entry of the table that is shown as a grid, or '' for the list. */
  entry = $state('');
  filter = $state('');
  #controller = new AbortController();

  constructor(
    readonly kind: 'walk' | 'file' | 'values',
    readonly title: string,
    readonly source: Source,
    /** The OID that was walked, else ''. */
    readonly root = '',
  ) {}

  async fill(fill: Fill): Promise<void> {
    this.stop();
    const controller = (this.#controller = new AbortController());
    [this.running, this.partial, this.error, this.startedAt] = [true, null, null, Date.now()];
    let waiting: Row[][] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = () => {
      clearTimeout(timer);
      this.rows = this.kind === 'values' ? mergeRows(this.rows, waiting.flat()) : this.rows.concat(...waiting);
      [waiting, timer, this.elapsedMs] = [[], undefined, Date.now() - this.startedAt];
    };
    const onRows = (rows: Row[]) => {
      waiting.push(rows);
      timer ??= setTimeout(show, showDelayMs(this.rows.length));
    };
    const outcome = await fill(onRows, controller.signal).then(
      (partial) => ({ partial, error: null }),
      (error: unknown) => {
        if (controller.signal.aborted) return { partial: 'You stopped it.', error: null };
        const hasRows = this.kind !== 'values' && this.rows.length + waiting.length > 0;
        return hasRows ? { partial: messageOf(error), error: null } : { partial: null, error: messageOf(error) };
      },
    );
    show();
    if (controller === this.#controller)
      [this.running, this.partial, this.error] = [false, outcome.partial, outcome.error];
  }

  update(rows: readonly Row[]): void {
    this.rows = replaceRows(this.rows, rows);
  }

  /** After modules were imported or removed: names the values anew, without asking the agent. */
  async describeAgain(): Promise<void> {
    const { rows } = this;
    const batches: Row[][] = [];
    for (let at = 0; at < rows.length; at += MAX_VALUES_DESCRIBED) {
      const values = rows.slice(at, at + MAX_VALUES_DESCRIBED).map(varbindOf);
      batches.push(rowReader()(await engine.call('mibs.describe', { values })));
    }
    const described = batches.flat();
    this.rows = this.rows.map((row, at) => (row === rows[at] && described[at]) || row);
  }

  stop(): void {
    this.#controller.abort();
  }
}

export class Comparison {
  readonly kind = 'comparison';
  readonly title: string;

  constructor(
    readonly earlier: Result,
    readonly later: Result,
  ) {
    this.title = `Changes in ${later.root || !earlier.root ? later.title : earlier.title}`;
  }
}
