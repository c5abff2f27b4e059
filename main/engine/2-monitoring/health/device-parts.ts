import { partKey, type PartFigure, type PartName } from '#shared/figures/figure.ts';
import { figureKinds, type FigureKind } from '#shared/figures/kinds.ts';
import { Part, type Surroundings } from '#shared/health/part.ts';
import type { Database } from '../../runtime/database.ts';

export type SurroundingsOf = (figure: PartFigure) => Surroundings;

type StoredPart = [kind: FigureKind, part: string, hasWorked: boolean];

/** The parts of one device. Their names are stored, and whether each has ever worked; their values are history's. */
export class DeviceParts {
  /** When a discovery was last asked for, to find a part that was lost. */
  lookedAt = 0;
  readonly #parts = new Map<string, Part>();

  constructor(
    private readonly database: Database,
    readonly nodeId: number,
  ) {
    const row = database.get<{ document: string }>('SELECT document FROM device_parts WHERE node_id = ?', nodeId);
    for (const [kind, part, hasWorked] of JSON.parse(row?.document ?? '[]') as StoredPart[]) {
      const figure: PartFigure = { kind, part, value: null, state: 'unknown' };
      if (kind in figureKinds) this.#parts.set(partKey(figure), new Part(figure, hasWorked));
    }
  }

  get all(): Part[] {
    return [...this.#parts.values()];
  }

  get size(): number {
    return this.#parts.size;
  }

  get(key: string): Part | undefined {
    return this.#parts.get(key);
  }

  /**
   * Says whether any part's state has changed. `lack` is why the reading is not whole. That may be why a part is missing,
   * unless it was read despite the same lack before, as on a device with one table that always fails.
   */
  take(figures: readonly PartFigure[], time: number, surroundingsOf: SurroundingsOf, lack: string | null): boolean {
    const missing = new Map(this.#parts);
    let [hasChanged, needsSaving] = [false, false];
    for (const figure of figures) {
      const key = partKey(figure);
      const known = this.#parts.get(key);
      const part = known ?? new Part(figure);
      const { state, hasWorked } = part;
      if (!known) this.#parts.set(key, part);
      missing.delete(key);
      part.take(figure, time, surroundingsOf(figure));
      if (figure.value !== null || figure.state !== 'unknown') part.readDespite = lack;
      hasChanged ||= part.state !== state;
      needsSaving ||= !known || part.hasWorked !== hasWorked;
    }
    for (const [key, part] of missing) {
      const { state } = part;
      const isWhole = lack === null || lack === part.readDespite;
      if (part.miss(time, surroundingsOf(part.figure), { isWhole })) needsSaving = this.#parts.delete(key);
      hasChanged ||= part.state !== state;
    }
    if (needsSaving) this.#save();
    return hasChanged || needsSaving;
  }

  forget(names: readonly PartName[]): void {
    for (const name of names) this.#parts.delete(partKey(name));
    this.#save();
  }

  #save(): void {
    const stored = this.all.map(({ figure, hasWorked }): StoredPart => [figure.kind, figure.part, hasWorked]);
    const sql = 'REPLACE INTO device_parts (node_id, document) VALUES (?, ?)';
    this.database.run(sql, this.nodeId, JSON.stringify(stored));
  }
}

export const idsOfNodesWithParts = (database: Database) =>
  database.all<{ id: number }>('SELECT node_id AS id FROM device_parts').map(({ id }) => id);
