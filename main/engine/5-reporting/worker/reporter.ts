import { unknownIdentity } from '#shared/devices/identity.ts';
import { MINUTE } from '#shared/duration.ts';
import { combinedStatus, shownServiceStatus, shownStatus } from '#shared/status.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeRecord } from '../../1-inventory/records.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { NodeViews } from '../../2-monitoring/views/node-views.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { WorkerThread } from '../../runtime/workers/thread.ts';
import type { NodeCopy, NodeUpdate } from './node-copy.ts';
import type { ReportsProgram } from './reports.worker.ts';

const NODES_PER_UPDATE = 1000;
/** Longer than the usual time between two scrapes of `/metrics`. */
const IDLE_MS = 3 * MINUTE;

export type ReportsWorker = WorkerThread<ReportsProgram>;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  views: NodeViews;
  reportsWorker: ReportsWorker;
}

/** With many nodes its thread starts at once, and loads while the other features do. */
export function openReportsWorker({ runtime, inventory }: Pick<Parts, 'runtime' | 'inventory'>): ReportsWorker {
  const worker = runtime.worker<ReportsProgram>('reports', { setup: () => null, idleMs: IDLE_MS });
  if (!runtime.options.oneOff && inventory.nodes.size > NODES_PER_UPDATE)
    runtime.background(runtime.log.topic('reports'), () => worker.call('totals', undefined));
  return worker;
}

export function takeSome(ids: Set<number>, most = NODES_PER_UPDATE): number[] {
  const some: number[] = [];
  for (const id of ids) {
    ids.delete(id);
    if (some.push(id) === most) break;
  }
  return some;
}

/**
 * The way to the worker that answers questions about all nodes. It has a copy of them, which is brought up to date
 * before each question, so nothing is spent on it while nobody asks.
 */
export class Reporter {
  readonly #worker: ReportsWorker;
  /** The thread that has the copy. */
  #threadNumber = 0;
  #changed = new Set<number>();
  readonly #measured = new Set<number>();

  constructor(private readonly parts: Parts) {
    const { runtime, inventory, polling } = parts;
    this.#worker = parts.reportsWorker;
    const note = (ids: Set<number>, id: number) => this.#threadNumber === this.#worker.threadNumber && ids.add(id);
    inventory.changed.on((changes) => changes.forEach(({ id }) => note(this.#changed, id)));
    polling.board.changed.on(({ serviceId }) => note(this.#changed, inventory.service(serviceId).nodeId));
    polling.poller.measured.on(({ service }) => note(this.#measured, service.nodeId));
    // A window is about to ask, and copying and sorting many nodes can be done while its page loads.
    if (this.#worker.isRunning)
      runtime.background(runtime.log.topic('reports'), () => this.ask('sortByLabel', undefined));
  }

  /** The answer knows of every change that came before the question. It does not wait for those that keep coming. */
  readonly ask: ReportsWorker['call'] = async (name, input, options) => {
    for (let owed = Infinity, threadNumber = this.#threadNumber; ;) {
      if (this.#threadNumber !== this.#worker.threadNumber) {
        this.#threadNumber = this.#worker.threadNumber;
        this.#changed = new Set(this.parts.inventory.nodes.keys());
        this.#measured.clear();
      }
      if (threadNumber !== this.#threadNumber) [owed, threadNumber] = [Infinity, this.#threadNumber];
      // The oldest changes go first.
      owed = Math.min(owed, Math.max(this.#changed.size, this.#measured.size)) - NODES_PER_UPDATE;
      const updated = this.#worker.call('update', this.#nextUpdate());
      if (owed > 0) await updated;
      else return (await Promise.all([updated, this.#worker.call(name, input, options)]))[1];
    }
  };

  #nextUpdate(): NodeUpdate {
    const { inventory, views } = this.parts;
    const existing = (ids: number[]) => ids.flatMap((id) => inventory.nodes.get(id) ?? []);
    const changedIds = takeSome(this.#changed);
    return {
      changed: JSON.stringify(existing(changedIds).map((node) => this.#copyOf(node))),
      removed: changedIds.filter((id) => !inventory.nodes.has(id)),
      measured: existing(takeSome(this.#measured)).map((node) => {
        const { latencyMs, lossPercent } = views.quality(node);
        return [node.id, latencyMs, lossPercent];
      }),
    };
  }

  #copyOf(node: NodeRecord): NodeCopy {
    const { id, label, tags, system, identity, location, paused, muted } = node;
    const services = node.services.map(({ id, name, address, createdAt, paused }) => {
      const status = shownServiceStatus(node, { paused, status: this.parts.polling.board.of(id).status });
      return { id, name, address, createdAt, status };
    });
    const status = combinedStatus(node.services.map(({ id }) => this.parts.polling.board.of(id)));
    const { latencyMs, lossPercent } = this.parts.views.quality(node);
    return {
      id,
      label,
      tags,
      system,
      identity: identity === unknownIdentity ? undefined : identity,
      location,
      muted: muted || undefined,
      status: shownStatus({ status, paused, muted, services }),
      interfaces: node.interfaces.map(({ address, hostname, managed }) => ({ address, hostname, managed })),
      services,
      latencyMs,
      lossPercent,
    };
  }
}
