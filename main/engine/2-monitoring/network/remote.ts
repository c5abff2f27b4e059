import type { NodeRecord, ServiceRecord } from '../../1-inventory/records.ts';
import type { RunJob } from './job-router.ts';

/** What monitoring asks of the pollers at other locations. Each rejects, with the reason, if none can be reached. */
export interface Remote {
  run: RunJob;
  /** Polls out of turn, and resolves once the results are in. */
  poll(location: string, services: readonly ServiceRecord[]): Promise<void>;
  collect(node: NodeRecord, rediscover: boolean): Promise<void>;
}
