/** Which nodes' alarms were decided from how which others are. */
export class Dependants {
  readonly #byUpstream = new Map<number, Set<number>>();
  readonly #upstream = new Map<number, readonly number[]>();

  of(nodeId: number): Iterable<number> {
    return this.#byUpstream.get(nodeId) ?? [];
  }

  /** Replaces those that a node depends on. */
  set(nodeId: number, upstreamIds: readonly number[]): void {
    for (const id of this.#upstream.get(nodeId) ?? []) {
      const dependants = this.#byUpstream.get(id);
      if (dependants?.delete(nodeId) && dependants.size === 0) this.#byUpstream.delete(id);
    }
    for (const id of upstreamIds) this.#byUpstream.set(id, (this.#byUpstream.get(id) ?? new Set<number>()).add(nodeId));
    if (upstreamIds.length > 0) this.#upstream.set(nodeId, upstreamIds);
    else this.#upstream.delete(nodeId);
  }
}
