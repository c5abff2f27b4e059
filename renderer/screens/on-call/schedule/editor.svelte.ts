import { invalid } from '#shared/errors.ts';
import { scheduleDraft, type Schedule } from '#shared/on-call/schedule.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { team } from '../state.svelte.ts';

const MOST_UNDONE = 200;

/** One schedule's edits. Each shows at once, is saved in turn, and can be undone. */
export class Editor {
  schedule: Schedule;
  past = $state.raw<Schedule[]>([]);
  future = $state.raw<Schedule[]>([]);
  #unsaved = $state(0);
  /** The last that the engine is known to hold. */
  #saved: Schedule;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(saved: Schedule) {
    this.#saved = saved;
    this.schedule = $state.raw(saved);
  }

  /** Takes in what was saved elsewhere. Undoing past that would overwrite it, so the history ends. */
  follow(stored: Schedule): void {
    if (this.#unsaved > 0 || stored.revision <= this.#saved.revision) return;
    [this.schedule, this.#saved, this.past, this.future] = [stored, stored, [], []];
  }

  async edit(changes: Partial<Schedule>): Promise<void> {
    const next = { ...this.schedule, ...$state.snapshot(changes) };
    const problem = scheduleDraft.safeParse(next).error?.issues[0];
    if (problem) throw invalid(`That cannot be saved: ${String(problem.path.at(-1))} ${problem.message}.`);
    await this.#show(next, [...this.past, this.schedule].slice(-MOST_UNDONE), []);
  }

  async undo(): Promise<void> {
    const earlier = this.past.at(-1);
    if (earlier) await this.#show(earlier, this.past.slice(0, -1), [this.schedule, ...this.future]);
  }

  async redo(): Promise<void> {
    const [later, ...rest] = this.future;
    if (later) await this.#show(later, [...this.past, this.schedule], rest);
  }

  async #show(next: Schedule, past: Schedule[], future: Schedule[]): Promise<void> {
    const before = { past: this.past, future: this.future };
    [this.schedule, this.past, this.future] = [next, past, future];
    this.#unsaved++;
    // A refusal runs down the chain, since the edits behind it were made on top of it.
    this.#saving = this.#saving.then(async () => {
      try {
        this.#saved = await engine.call('schedules.save', { ...next, revision: this.#saved.revision });
      } catch (error) {
        [this.schedule, this.past, this.future] = [this.#saved, before.past, before.future];
        this.#saving = Promise.resolve();
        throw error;
      }
    });
    await this.#saving.finally(() => this.#unsaved--);
  }
}

const editors: Record<number, Editor> = {};

/** An editor outlives its screen, so undo still works after a look at something else. */
export const editorOf = (schedule: Schedule) => (editors[schedule.id] ??= new Editor(schedule));

/** For an edit from outside the screen, which is what otherwise keeps an editor up to date. */
export function currentEditorOf(schedule: Schedule): Editor {
  const editor = editorOf(schedule);
  editor.follow(schedule);
  return editor;
}

export const showSchedule = (id: number) => router.go('/on-call', { schedule: id });

export const shownSchedule = (): Schedule | undefined =>
  team.schedules.find(({ id }) => id === Number(router.query.schedule)) ?? team.schedules[0];
