/** The graph of the ways by which the monitor reaches its nodes. It may have several ways to a node, and rings. */

/** Stands for the monitor itself, or the peer at a node's location. */
export const MONITOR = 0;

/** The nodes that are next on the ways from a node to the monitor. With none, it is reached directly. */
export type UpstreamOf = (nodeId: number) => readonly number[];

const DIRECT = [MONITOR];

const nextHops = (upstreamOf: UpstreamOf, nodeId: number) => {
  const hops = upstreamOf(nodeId);
  return hops.length > 0 ? hops : DIRECT;
};

/** The nodes that are met on the ways from one to the monitor, the nearest first. A way ends where `passes` says no. */
export function walkUpstream(upstreamOf: UpstreamOf, from: number, passes: (nodeId: number) => boolean): number[] {
  const met = new Set([from]);
  for (const id of met) {
    if (id === from || (id !== MONITOR && passes(id))) for (const hop of nextHops(upstreamOf, id)) met.add(hop);
  }
  met.delete(from);
  return [...met];
}

/** Whether every way to a node leads through another, and there is such a way. */
export function dependsOn(upstreamOf: UpstreamOf, nodeId: number, otherId: number): boolean {
  const met = walkUpstream(upstreamOf, nodeId, (id) => id !== otherId);
  return met.includes(otherId) && !met.includes(MONITOR);
}
