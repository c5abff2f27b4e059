/** Which of the nodes that are in trouble depend on which others. */
export class Dependants {
  readonly #byAncestor = new Map<number, Set<number>>();
  readonly #ancestors = new Map<number, readonly number[]>();

  of(ancestorId: number): number[] {
    return [...(this.#byAncestor.get(ancestorId) ?? [])];
  }

  /** Replaces those that a node depends on. */
  set(nodeId: number, ancestorIds: readonly number[]): void {
    for (const id of this.#ancestors.get(nodeId) ?? []) this.#byAncestor.get(id)?.delete(nodeId);
    for (const id of ancestorIds) this.#byAncestor.set(id, (this.#byAncestor.get(id) ?? new Set<number>()).add(nodeId));
    if (ancestorIds.length > 0) this.#ancestors.set(nodeId, ancestorIds);
    else this.#ancestors.delete(nodeId);
  }
}
