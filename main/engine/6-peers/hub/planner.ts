import type { JetStreamClient } from '@nats-io/jetstream';
import { onAbort } from '#protocols/abort.ts';
import { pack } from '#protocols/nats/envelope.ts';
import { digestOf, wrapKey } from '#protocols/nats/sealing.ts';
import { SECOND } from '#shared/duration.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { PlanIndex, PlannedNode, PlanPart } from '#shared/peers/plan.ts';
import { PLAN_INDEX, subjectOf } from '#shared/peers/subjects.ts';
import type { NodeRecord } from '../../1-inventory/records.ts';
import { agentServiceOf } from '../../2-monitoring/collection/collector.ts';
import { checkOf } from '../../2-monitoring/polling/check.ts';
import { Batch } from '../../runtime/batch.ts';
import type { HubParts } from './parts.ts';

const PART_COUNT = 128;
/** A part without nodes, which holds the device profiles. */
const PROFILES_PART = PART_COUNT;
const GATHER_MS = 100;
const PUBLISHING = { timeout: 20 * SECOND };

/** What NATS holds of one location's plan, and what has changed since. */
interface Published {
  digests: Map<number, string>;
  staleParts: Set<number>;
  isIndexStale: boolean;
  revision: string;
}

/** Keeps each location's plan in its stream. */
export class Planner {
  /** Rejects when a plan could not be published. */
  readonly failure: Promise<never>;
  #fail: (error: unknown) => void = () => undefined;
  readonly #plans = new Map<string, Published>();
  readonly #soon = new Batch<null>(GATHER_MS, () => void this.publish().catch(this.#fail));
  #publishing = Promise.resolve();

  constructor(
    private readonly parts: HubParts,
    private readonly stream: JetStreamClient,
    private readonly ended: AbortSignal,
  ) {
    const { runtime, inventory, snmpProfiles, templates, collection, settings, locations, roster } = parts;
    this.failure = new Promise((_, reject) => (this.#fail = reject));
    const markWhole = (location: string) => this.#mark(location, locations.nodeIdsAt(location));
    const markAll = () => locations.names.forEach(markWhole);
    const markIndexes = () => locations.names.forEach((location) => this.#mark(location, []));
    const subscriptions = [
      inventory.changed.on((changes) => {
        for (const { id, before, after } of changes)
          for (const node of [before, after]) if (node && node.location !== LOCAL) this.#mark(node.location, [id]);
      }),
      locations.changed.on(markWhole),
      roster.admissionChanged.on((location) => this.#mark(location, [])),
      snmpProfiles.changed.on(markAll),
      parts.deviceProfiles.changed.on(markIndexes),
      templates.catalogue.changed.on(markAll),
      collection.collector.configured.on(markAll),
      runtime.settings.changed.on(markIndexes),
      settings.changed.on(markIndexes),
    ];
    for (const unsubscribe of subscriptions) onAbort(ended, unsubscribe);
    markAll();
  }

  revisionOf(location: string): string {
    return this.#plans.get(location)?.revision ?? '';
  }

  /** Resolves once NATS has every change made so far. */
  publish(): Promise<void> {
    return (this.#publishing = this.#publishing.then(async () => {
      for (const [location, plan] of this.#plans) if (plan.isIndexStale) await this.#publishPlan(location, plan);
    }));
  }

  #mark(location: string, nodeIds: Iterable<number>): void {
    const plan = this.#plans.get(location) ?? {
      digests: new Map(),
      staleParts: new Set(),
      isIndexStale: true,
      revision: '',
    };
    this.#plans.set(location, plan);
    for (const id of nodeIds) plan.staleParts.add(id % PART_COUNT);
    plan.isIndexStale = true;
    this.#soon.add(null);
  }

  async #publishPlan(location: string, plan: Published): Promise<void> {
    const { runtime, locations, roster, settings } = this.parts;
    this.ended.throwIfAborted();
    const key = locations.keyOf(location);
    const admitted = roster.at(location).filter((peer) => peer.admitted);
    const staleParts = [...plan.staleParts];
    plan.staleParts.clear();
    plan.isIndexStale = false;
    for (const part of staleParts) await this.#publishPart(location, plan, part, this.#nodesPart(location, part), key);
    const profiles = [...this.parts.deviceProfiles.current];
    if (profiles.length === 0) plan.digests.delete(PROFILES_PART);
    else await this.#publishPart(location, plan, PROFILES_PART, { nodes: [], profiles }, key);

    const content = {
      heartbeatMs: settings.current.heartbeatMs,
      paused: runtime.settings.current.pollingPaused,
      parts: Object.fromEntries(plan.digests),
    };
    const revision = digestOf(key, [content, admitted.map(({ id }) => id)]);
    if (revision === plan.revision) return;
    const keys = Object.fromEntries(admitted.map(({ id, beat }) => [id, wrapKey(key, beat.publicKey)]));
    const index: PlanIndex = { ...content, revision, keys };
    await this.stream.publish(subjectOf(location, 'plan', PLAN_INDEX), pack(index), PUBLISHING);
    plan.revision = revision;
  }

  #nodesPart(location: string, number: number): PlanPart {
    const { inventory, locations } = this.parts;
    const nodes: NodeRecord[] = [];
    for (const id of locations.nodeIdsAt(location)) if (id % PART_COUNT === number) nodes.push(inventory.node(id));
    const polled = nodes.filter(({ paused }) => !paused).sort((a, b) => a.id - b.id);
    return { nodes: polled.map((node) => this.#plan(node)) };
  }

  async #publishPart(location: string, { digests }: Published, number: number, part: PlanPart, key: Buffer) {
    const digest = digestOf(key, part);
    if (digest === digests.get(number)) return;
    const subject = subjectOf(location, 'plan', String(number));
    await this.stream.publish(subject, pack(part, { key, subject }), PUBLISHING);
    digests.set(number, digest);
  }

  #plan(node: NodeRecord): PlannedNode {
    const { templates, collection } = this.parts;
    const agent = agentServiceOf(node);
    return {
      id: node.id,
      services: node.services
        .filter(({ paused }) => !paused)
        .map((service) => ({
          id: service.id,
          check: checkOf(this.parts, service, node),
          intervalMs: service.intervalMs,
          downtime: service.templateId === null ? [] : templates.catalogue.get(service.templateId).downtime,
        })),
      collection: agent ? { serviceId: agent.id, intervalMs: collection.collector.intervalOf(agent) } : null,
    };
  }
}
