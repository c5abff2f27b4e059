import { NightjarError } from '#shared/errors.ts';
import { resourcesAmong } from '#shared/figures/resources.ts';
import type { Check, PlannedNode, PlannedService } from '#shared/peers/plan.ts';
import { AgentReader, surveyLimit } from '../../2-monitoring/collection/agent-reader.ts';
import { accessOf, runCheck } from '../../2-monitoring/polling/check.ts';
import { CLOCK_CHECK_MS, ClockWatch } from '../../2-monitoring/polling/clock-watch.ts';
import {
  eagerWaitMs,
  isFailure,
  pollAndConfirm,
  settledAt,
  standsUntil,
} from '../../2-monitoring/polling/confirmation.ts';
import type { Network } from '../../2-monitoring/polling/monitors/monitor.ts';
import { Scheduler, type Job, type Task } from '../../2-monitoring/polling/scheduler.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Membership } from './membership.ts';
import type { PlanStore } from './plan-store.ts';
import type { Spool } from './spool.ts';

interface Parts {
  runtime: Runtime;
  network: Network;
  plan: PlanStore;
  membership: Membership;
  spool: Spool;
}

/** Something to repeat. It has a job while its node is in this peer's share. */
interface Duty {
  nodeId: number;
  /** When this changes, the duty starts again. */
  setUp: string;
  task: Task;
  job?: Job;
  reader?: AgentReader;
}

export const pollKey = (serviceId: number) => `poll ${serviceId}`;
export const collectionKey = (nodeId: number) => `collect ${nodeId}`;

/** Polls and reads this peer's share of the plan by its own scheduler, into the spool. */
export class PeerPoller {
  checksTotal = 0;
  readonly #duties = new Map<string, Duty>();
  readonly #scheduler: Scheduler;
  readonly #surveys = surveyLimit();
  readonly #clock = new ClockWatch();

  constructor(private readonly parts: Parts) {
    const { runtime, plan, membership } = parts;
    this.#scheduler = new Scheduler(runtime);
    runtime.every(CLOCK_CHECK_MS, runtime.log.topic('polling'), () => this.#clock.check());
    this.#clock.absent.on(() => this.#scheduler.startAfresh());
    this.#follow([], plan.nodes);
    plan.partChanged.on(({ before, after }) => this.#follow(before, after));
    membership.changed.on(() => this.#duties.forEach((duty) => this.#share(duty)));
  }

  get nodeCount(): number {
    return new Set([...this.#duties.values()].flatMap(({ nodeId, job }) => (job ? nodeId : []))).size;
  }

  /** Whoever's share it is in, since the engine may see the peers differently for a moment. */
  async runNow(key: string): Promise<void> {
    const duty = this.#duties.get(key);
    if (!duty) return;
    if (duty.job) return duty.job.runNow('user');
    const job = this.#scheduler.add(duty.task);
    await job.runNow('user');
    job.stop();
  }

  rediscover(nodeId: number): void {
    this.#duties.get(collectionKey(nodeId))?.reader?.rediscover();
  }

  #follow(before: PlannedNode[], after: PlannedNode[]): void {
    const wanted = new Map(after.flatMap((node) => this.#dutiesOf(node)));
    for (const { id, services } of before) {
      for (const key of [collectionKey(id), ...services.map((service) => pollKey(service.id))]) {
        if (this.#duties.get(key)?.setUp === wanted.get(key)?.setUp) continue;
        this.#duties.get(key)?.job?.stop();
        this.#duties.delete(key);
      }
    }
    for (const [key, duty] of wanted) {
      if (this.#duties.has(key)) continue;
      this.#duties.set(key, duty);
      this.#share(duty);
    }
  }

  #share(duty: Duty): void {
    if (this.parts.membership.owns(duty.nodeId)) return void (duty.job ??= this.#scheduler.add(duty.task));
    duty.job?.stop();
    duty.job = undefined;
  }

  #dutiesOf({ id: nodeId, services, collection }: PlannedNode): [string, Duty][] {
    const duties = services.map((service): [string, Duty] => [
      pollKey(service.id),
      { nodeId, setUp: JSON.stringify(service), task: this.#polling(service) },
    ]);
    const agent = services.find(({ id }) => id === collection?.serviceId)?.check;
    if (!agent || !collection) return duties;
    const reader = new AgentReader(() => this.parts.plan.profiles, this.#surveys);
    const task = this.#collecting(nodeId, agent, reader, collection.intervalMs);
    return [...duties, [collectionKey(nodeId), { nodeId, setUp: JSON.stringify([agent, collection]), task, reader }]];
  }

  #polling({ id, check, intervalMs, downtime }: PlannedService): Task {
    const { network, spool } = this.parts;
    const memory = { intervalMs };
    let down: { since: number; knownUntil: number } | undefined;
    // Once another peer has had the service, what this one last saw is no excuse from confirming.
    const isDown = () => down !== undefined && Date.now() <= down.knownUntil;
    const run: Task['run'] = async (turn) => {
      const since = isDown() ? down?.since : undefined;
      const checkOnce = () => (this.checksTotal++, runCheck(check, { network, signal: turn.signal, memory }));
      const isPing = 'kind' in check.config && check.config.kind === 'icmp';
      const target = {
        address: check.address,
        intervalMs,
        isPing,
        isDown: () => since !== undefined,
        check: checkOnce,
      };
      const poll = await pollAndConfirm(target, this.#clock, turn);
      const downSince = isFailure(poll.result) ? (since ?? settledAt(poll)) : null;
      const downForMs = downSince === null ? null : Date.now() - downSince;
      const modelled = downtime.filter(({ afterMs }) => downForMs !== null && afterMs <= downForMs).at(-1);
      const waitMs = modelled?.intervalMs ?? eagerWaitMs(poll, intervalMs, downForMs);
      const failed = poll.result.status !== 'up';
      const queuedMs = failed ? this.#scheduler.longestWaitWhileDownMs(Date.now() - poll.time) : 0;
      const knownUntil = standsUntil(Date.now(), (waitMs ?? intervalMs) + queuedMs);
      down = downSince === null ? undefined : { since: downSince, knownUntil };
      spool.add({ kind: 'poll', serviceId: id, ...poll, standsUntil: knownUntil });
      return { failed, waitMs };
    };
    return { intervalMs, address: check.address, run };
  }

  #collecting(nodeId: number, agent: Check, reader: AgentReader, intervalMs: number): Task {
    const { network, spool } = this.parts;
    const run: Task['run'] = async (turn) => {
      const patience = { timeoutMs: agent.timeoutMs, retries: Math.max(1, agent.retries), signal: turn.signal };
      const session = () => network.snmp.session(agent.address, accessOf(agent), patience);
      try {
        const reading = await reader.read(turn, session);
        turn.signal.throwIfAborted();
        spool.add({ kind: 'reading', nodeId, ...reading, resources: resourcesAmong(reading.figures) });
        return { failed: false, waitMs: reader.waitMs(intervalMs) };
      } catch (error) {
        if (turn.signal.aborted || !(error instanceof NightjarError)) throw error;
        spool.add({ kind: 'failed-reading', nodeId, time: Date.now(), reason: error.message });
        return { failed: true };
      }
    };
    return { intervalMs, address: agent.address, run };
  }
}
