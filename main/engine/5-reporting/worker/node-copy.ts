import type { RuleNode } from '#shared/rules/rule.ts';
import type { ShownStatus } from '#shared/status.ts';
import type { Quality } from '../../2-monitoring/history/recent-polls.ts';

export interface ServiceCopy {
  id: number;
  name: string;
  address: string;
  createdAt: number;
  status: ShownStatus;
}

/**
 * As much of a node as the worker needs. Only its quality is ever changed: anything else makes a new copy.
 * `muted` is left out where it is false, and `identity` where nothing is known.
 */
export interface NodeCopy extends RuleNode, Quality {
  location: string;
  status: ShownStatus;
  services: readonly ServiceCopy[];
}

export interface NodeUpdate {
  /** The JSON of a `NodeCopy[]`, which passes between threads several times quicker than the objects do. */
  changed: string;
  removed: number[];
  measured: [id: number, latencyMs: number | null, lossPercent: number | null][];
}
