import type { NatsConnection } from '@nats-io/transport-node';
import { checkedMessage, open, unpack } from '#protocols/nats/envelope.ts';
import { digestOf, unwrapKey, type KeyPair } from '#protocols/nats/sealing.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { planIndex, planPart, type PlanIndex, type PlannedNode, type PlanPart } from '#shared/peers/plan.ts';
import { PLAN_INDEX, planRequestOf, subjectOf } from '#shared/peers/subjects.ts';
import type { Database } from '../../runtime/database.ts';
import type { Secrets } from '../../runtime/secrets.ts';

const INDEX_FACT = 'planIndex';
const REQUEST_TIMEOUT_MS = 20 * SECOND;
const NOT_FOUND = 404;
const NO_PROFILES: readonly DeviceProfile[] = [];

export interface Identity extends KeyPair {
  id: string;
  location: string;
}

/** The location's plan: fetched from NATS, and kept sealed on disk for when NATS is out of reach. */
export class PlanStore {
  /** The nodes of one part, before and after. */
  readonly partChanged = new Emitter<{ before: PlannedNode[]; after: PlannedNode[] }>();
  readonly indexChanged = new Emitter();
  index: PlanIndex | undefined;
  /** The location's, once the engine has admitted this peer. */
  key: Buffer | undefined;
  readonly #parts = new Map<string, PlanPart & { digest: string }>();
  #fetching: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Database,
    private readonly secrets: Secrets,
    private readonly identity: Identity,
  ) {
    const saved = planIndex.safeParse(store.readFact(INDEX_FACT)).data;
    [this.index, this.key] = [saved, saved && this.#keyIn(saved)];
    type Row = { name: string; digest: string; sealed: Uint8Array };
    for (const { name, digest, sealed } of store.all<Row>('SELECT name, digest, sealed FROM plan_parts')) {
      const part = planPart.safeParse(secrets.unseal(sealed)).data;
      if (part) this.#parts.set(name, { ...part, digest });
    }
  }

  get nodes(): PlannedNode[] {
    return [...this.#parts.values()].flatMap(({ nodes }) => nodes);
  }

  /** The user's own device profiles: the same list for as long as they stay the same. */
  get profiles(): readonly DeviceProfile[] {
    for (const { profiles } of this.#parts.values()) if (profiles) return profiles;
    return NO_PROFILES;
  }

  /** Brings the plan up to date, after any fetch that is under way. */
  fetch(connection: NatsConnection): Promise<void> {
    const fetched = this.#fetching.then(() => this.#fetch(connection));
    this.#fetching = fetched.catch(() => undefined);
    return fetched;
  }

  async #fetch(connection: NatsConnection): Promise<void> {
    const bytes = await this.#get(connection, PLAN_INDEX);
    const index = bytes && unpack(planIndex, bytes);
    if (!index) return;
    const key = this.#keyIn(index);
    const wanted = key ? index.parts : {};
    const stale = Object.keys(wanted).filter((name) => this.#parts.get(name)?.digest !== wanted[name]);
    if (key) await Promise.all(stale.map((name) => this.#fetchPart(connection, name, key)));
    for (const name of this.#parts.keys()) if (!(name in wanted)) this.#keep(name, undefined);
    if (index.revision === this.index?.revision) return;
    this.store.writeFact(INDEX_FACT, index);
    [this.index, this.key] = [index, key];
    this.indexChanged.emit();
  }

  async #fetchPart(connection: NatsConnection, name: string, key: Buffer): Promise<void> {
    const bytes = await this.#get(connection, name);
    if (!bytes) return;
    const sent = open(bytes, { key, subject: subjectOf(this.identity.location, 'plan', name) });
    // It may already be newer than the index says.
    this.#keep(name, { ...checkedMessage(planPart, sent), digest: digestOf(key, sent) });
  }

  #keep(name: string, part: (PlanPart & { digest: string }) | undefined): void {
    const before = this.#parts.get(name)?.nodes ?? [];
    if (part) {
      this.store.run('REPLACE INTO plan_parts VALUES (?, ?, ?)', name, part.digest, this.secrets.seal(part));
      this.#parts.set(name, part);
    } else {
      this.store.run('DELETE FROM plan_parts WHERE name = ?', name);
      this.#parts.delete(name);
    }
    this.partChanged.emit({ before, after: part?.nodes ?? [] });
  }

  async #get(connection: NatsConnection, part: string): Promise<Uint8Array | undefined> {
    const request = planRequestOf(this.identity.location, part);
    const reply = await connection.request(request, '', { timeout: REQUEST_TIMEOUT_MS });
    return reply.headers?.code === NOT_FOUND ? undefined : reply.data;
  }

  #keyIn({ keys }: PlanIndex): Buffer | undefined {
    const wrapped = keys[this.identity.id];
    return wrapped === undefined ? undefined : unwrapKey(wrapped, this.identity);
  }
}
