import {
  coverageOf,
  maintenanceDraft,
  type Coverage,
  type MaintenanceInput,
  type MaintenanceRow,
  type MaintenanceWindow,
} from '#shared/alarms/maintenance.ts';
import { contains, union, type TimeSpan } from '#shared/calendar/spans.ts';
import { checked } from '#shared/checked.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid, notFound } from '#shared/errors.ts';
import { inTurns, type Steps } from '#shared/steps.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { hasNode } from '../../1-inventory/records.ts';
import type { Database } from '../../runtime/database.ts';
import { Schedule } from './schedule.ts';

const NODES_PER_STEP = 250;
const TERMS = 'schedule_id AS scheduleId, started_at AS start, ifnull(ended_at, 9e999) AS end FROM maintenance_terms';

/** While a schedule applied to a node. The end of one that still does is infinite. */
interface Term extends TimeSpan {
  scheduleId: number;
}

/**
 * Maintenance windows. A window counts for a node from when it came to cover it until it no longer did, so neither
 * an edit, a deletion nor a change of tags rewrites the past.
 */
export class Maintenance {
  /** The ids of the nodes whose maintenance began, ended or was planned anew. It fires once that is committed. */
  readonly changed = new Emitter<number[]>();
  /** After a window was saved or deleted, once that is committed. */
  readonly edited = new Emitter();
  /** By the id of the schedule, which no two windows share. */
  #windows = new Map<number, MaintenanceWindow & { covers: Coverage }>();
  readonly #schedules = new Map<number, Schedule>();
  readonly #terms = new Map<number, Term[]>();
  readonly #underWay = new Set<number>();
  #assigning: Promise<void> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly inventory: Inventory,
    private readonly stopping?: AbortSignal,
  ) {
    this.#readWindows();
    for (const { nodeId, ...term } of database.all<Term & { nodeId: number }>(`SELECT node_id AS nodeId, ${TERMS}`))
      this.#terms.set(nodeId, [...(this.#terms.get(nodeId) ?? []), term]);
    // The engine may have stopped halfway through an edit's nodes.
    if (this.#windows.size + this.#terms.size > 0) this.#assignAll();
    inventory.changed.on((changes) => this.#assign(changes.map(({ id }) => id)));
  }

  isActive(nodeId: number, time: number): boolean {
    const terms = this.#terms.get(nodeId);
    return terms?.some((term) => contains(term, time) && this.#schedule(term.scheduleId).includes(time)) ?? false;
  }

  /** A node's maintenance within a finite range, past or planned: merged, in order and clipped to the range. */
  spans(nodeId: number, from: number, to: number): TimeSpan[] {
    const within = ({ scheduleId, start, end }: Term) =>
      this.#schedule(scheduleId).spans(Math.max(from, start), Math.min(to, end));
    return union(this.#terms.get(nodeId)?.flatMap(within) ?? []);
  }

  windows(): MaintenanceWindow[] {
    const exists = (id: number) => this.inventory.nodes.has(id);
    return [...this.#windows.values()].map(({ covers, ...window }) => ({
      ...window,
      nodeIds: window.nodeIds.filter(exists),
    }));
  }

  rows(): MaintenanceRow[] {
    const nodes = [...this.inventory.nodes.values()];
    const scheduleIds = [...this.#windows.keys()];
    return this.windows().map((window, index) => ({
      ...window,
      nodeCount: nodes.filter(coverageOf(window)).length,
      next: window.enabled ? this.#schedule(scheduleIds[index] ?? 0).next(Date.now()) : null,
    }));
  }

  /** Adds a window or, with an id, replaces one. Returns its id. It may name nodes that the same transaction added. */
  save(input: MaintenanceInput): number {
    const { id, zone, times, ...settings } = checked(
      maintenanceDraft,
      input,
      (path, complaint) => `The maintenance window "${input.name}" cannot be saved: ${path} ${complaint}.`,
    );
    const { database } = this;
    if (!settings.allNodes && settings.nodeIds.length + settings.tags.length === 0)
      throw invalid('Choose the nodes or the tags that the maintenance is for.');
    const missing = settings.nodeIds.find((nodeId) => !hasNode(database, nodeId));
    if (missing) throw notFound(`There is no node ${missing}. It may have been deleted.`);

    return database.transaction(() => {
      if (id) this.delete(id);
      else database.afterCommit(() => this.#followEdit());
      const schedule = JSON.stringify({ zone, times });
      const scheduleId = database.insert('INSERT INTO maintenance_schedules (schedule) VALUES (?)', schedule);
      const sql = 'INSERT INTO maintenance_windows (id, schedule_id, settings) VALUES (?, ?, ?)';
      return database.insert(sql, id ?? null, scheduleId, JSON.stringify(settings));
    });
  }

  delete(id: number): void {
    if (this.database.run('DELETE FROM maintenance_windows WHERE id = ?', id) === 0)
      throw notFound(`There is no maintenance window ${id}. It may have been deleted.`);
    this.database.afterCommit(() => this.#followEdit());
  }

  /** Resolves once the edits so far count for every node. */
  settled(): Promise<void> {
    return this.#assigning;
  }

  /** Tells of the windows that have begun or ended since the last call. */
  followClock(): void {
    const now = Date.now();
    for (const [scheduleId, window] of this.#windows) {
      const isUnderWay = window.enabled && this.#schedule(scheduleId).includes(now);
      if (isUnderWay === this.#underWay.has(scheduleId)) continue;
      if (isUnderWay) this.#underWay.add(scheduleId);
      else this.#underWay.delete(scheduleId);
      const nodes = [...this.inventory.nodes.values()].filter(window.covers);
      this.changed.emit(nodes.map(({ id }) => id));
    }
  }

  discardBefore(time: number): void {
    const sql = 'DELETE FROM maintenance_terms WHERE ended_at < ? RETURNING node_id AS id';
    for (const { id } of this.database.all<{ id: number }>(sql, time)) this.#readTerms(id);
    this.database.run(`DELETE FROM maintenance_schedules WHERE id NOT IN
      (SELECT schedule_id FROM maintenance_terms UNION SELECT schedule_id FROM maintenance_windows)`);
  }

  #followEdit(): void {
    this.#readWindows();
    this.#assignAll();
    this.edited.emit();
  }

  /** In turns, of which the first is taken at once. */
  #assignAll(): void {
    const ids = [...this.inventory.nodes.keys()];
    const assign = (some: number[]) => this.#assign(some);
    function* inSteps(): Steps<void> {
      for (let at = 0; at < ids.length; at += NODES_PER_STEP) yield void assign(ids.slice(at, at + NODES_PER_STEP));
    }
    this.#assigning = inTurns(inSteps(), this.stopping);
    // Whoever made the edit is told, and the next start takes it up again.
    this.#assigning.catch(() => undefined);
  }

  /** Starts and ends the nodes' terms, to match the windows that cover them now. */
  #assign(nodeIds: number[]): void {
    if (this.#windows.size + this.#terms.size === 0) return;
    const now = Date.now();
    const changed = this.database.transaction(() => nodeIds.filter((id) => this.#assignNode(id, now)));
    for (const id of changed) this.#readTerms(id);
    if (changed.length > 0) this.changed.emit(changed);
  }

  #assignNode(id: number, now: number): boolean {
    const node = this.inventory.nodes.get(id);
    if (!node) return this.#terms.has(id);
    const held = (this.#terms.get(id) ?? []).filter(({ end }) => end === Infinity).map(({ scheduleId }) => scheduleId);
    const due = [...this.#windows].flatMap(([key, window]) => (window.enabled && window.covers(node) ? key : []));
    const end = 'UPDATE maintenance_terms SET ended_at = ? WHERE node_id = ? AND schedule_id = ? AND ended_at IS NULL';
    const start = 'INSERT INTO maintenance_terms (started_at, node_id, schedule_id) VALUES (?, ?, ?)';
    const ended = held.filter((scheduleId) => !due.includes(scheduleId));
    // The inventory in memory may still hold a node that the transaction just committed has deleted.
    const started = due.filter((scheduleId) => !held.includes(scheduleId) && hasNode(this.database, id));
    for (const scheduleId of ended) this.database.run(end, now, id, scheduleId);
    for (const scheduleId of started) this.database.run(start, now, id, scheduleId);
    return ended.length + started.length > 0;
  }

  #readWindows(): void {
    const rows = this.database.all<{ id: number; scheduleId: number; settings: string }>(
      'SELECT id, schedule_id AS scheduleId, settings FROM maintenance_windows ORDER BY id',
    );
    this.#windows = new Map(
      rows.map(({ id, scheduleId, settings }) => {
        const window = { ...(JSON.parse(settings) as MaintenanceWindow), ...this.#schedule(scheduleId).definition, id };
        return [scheduleId, { ...window, covers: coverageOf(window) }];
      }),
    );
  }

  #readTerms(nodeId: number): void {
    const terms = this.database.all<Term>(`SELECT ${TERMS} WHERE node_id = ?`, nodeId);
    if (terms.length > 0) this.#terms.set(nodeId, terms);
    else this.#terms.delete(nodeId);
  }

  #schedule(id: number): Schedule {
    let schedule = this.#schedules.get(id);
    if (!schedule) {
      const row = this.database.get<{ schedule: string }>(
        'SELECT schedule FROM maintenance_schedules WHERE id = ?',
        id,
      );
      if (!row) throw notFound(`There is no maintenance schedule ${id}.`);
      this.#schedules.set(id, (schedule = new Schedule(JSON.parse(row.schedule) as Schedule['definition'])));
    }
    return schedule;
  }
}
