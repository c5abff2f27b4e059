import { isDeepStrictEqual } from 'node:util';
import { MINUTE } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid, messageOf, notFound } from '#shared/errors.ts';
import {
  secretNames,
  type Channel,
  type ChannelConfig,
  type ChannelDraft,
  type ChannelSecrets,
} from '#shared/paging/channel.ts';
import { printable, truncate } from '#shared/text.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Delivery, Envelope } from './types/channel.ts';
import { Desktops } from './types/desktop.ts';
import { channelType } from './types/index.ts';

const MAX_DETAIL_LENGTH = 300;
/** The attempt at a page from which its channel counts as failing. */
const FAILING_FROM = 3;
const SELECT = `SELECT id, name, config, sealed_secrets AS sealed, problem, failing AS isFailing, held_until AS heldUntil
                FROM channels`;

interface StoredChannel extends Omit<Channel, 'storedSecrets'> {
  sealed: Uint8Array | null;
  /** Its problem has lasted, or cannot mend by itself. */
  isFailing: boolean;
  /** Until when its server has asked to be left alone. */
  heldUntil: number;
}

const serverOf = (config: ChannelConfig) => channelType(config.kind).serverOf?.(config) ?? config;

/** The secrets that a channel cannot work without, as pairs of a field and its name in a sentence. */
export const secretsRequiredBy = (config: ChannelConfig) =>
  Object.entries(channelType(config.kind).requires?.(config) ?? {}) as [keyof ChannelSecrets, string][];

/** Servers echo what they were sent, and errors quote URLs. */
function withoutSecrets(text: string, secrets: ChannelSecrets): string {
  const url = secrets.url ? new URL(secrets.url) : undefined;
  const pieces = [...Object.values(secrets), url?.pathname, url?.search, secrets.authorization?.split(' ').at(-1)];
  return pieces.reduce<string>((rest, piece) => (piece && piece.length > 1 ? rest.replaceAll(piece, '…') : rest), text);
}

/** The channels that the user has set up. Their secrets are unsealed only here. */
export class Channels {
  readonly changed = new Emitter<number>();
  readonly desktops: Desktops;

  constructor(private readonly runtime: Runtime) {
    this.desktops = new Desktops(runtime);
  }

  list(): Channel[] {
    return this.all().map(({ sealed, isFailing, heldUntil, ...channel }) => {
      try {
        const secrets = this.#unseal(sealed);
        return { ...channel, storedSecrets: secretNames.filter((name) => secrets[name]) };
      } catch (error) {
        return { ...channel, storedSecrets: [], problem: messageOf(error) };
      }
    });
  }

  all(): StoredChannel[] {
    return this.#select('ORDER BY id');
  }

  find(id: number): StoredChannel | undefined {
    return this.#select('WHERE id = ?', id)[0];
  }

  get(id: number): StoredChannel {
    const channel = this.find(id);
    if (!channel) throw notFound(`There is no channel ${id}. It may have been deleted.`);
    return channel;
  }

  /** The one e-mail channel, which people and plain addresses are reached through. */
  get mail(): StoredChannel | undefined {
    return this.#select("WHERE config ->> 'kind' = 'email'")[0];
  }

  save(draft: ChannelDraft): number {
    this.#checkPlace(draft);
    const secrets = this.#secretsFor(draft);
    return this.#write(draft, Object.keys(secrets).length > 0 ? this.runtime.secrets.seal(secrets) : null, null);
  }

  /** As `save`, for a channel from a file. A new one that needs secrets shows as failing until they are entered. */
  saveWithoutSecrets(draft: Omit<ChannelDraft, 'secrets'>): number {
    if (draft.id || secretsRequiredBy(draft.config).length === 0) return this.save({ ...draft, secrets: {} });
    this.#checkPlace(draft);
    return this.#write(draft, null, 'It was imported without its secrets.');
  }

  delete(id: number): undefined {
    this.runtime.database.run('DELETE FROM channels WHERE id = ?', this.get(id).id);
    this.runtime.database.afterCommit(() => this.changed.emit(id));
  }

  /** Those whose last page did not get through. */
  withProblems(): StoredChannel[] {
    return this.#select('WHERE problem IS NOT NULL');
  }

  /** One attempt. It never rejects. */
  async send({ config, sealed }: StoredChannel, envelope: Envelope, signal: AbortSignal): Promise<Delivery> {
    try {
      return await this.#send(config, this.#unseal(sealed), envelope, signal);
    } catch (error) {
      return { sent: false, retryable: true, detail: messageOf(error) };
    }
  }

  /** One attempt with settings that need not have been saved. If they are the saved ones, success ends their problem. */
  async sendDraft(draft: ChannelDraft, envelope: Envelope, signal: AbortSignal): Promise<Delivery> {
    const delivery = await this.#send(draft.config, this.#secretsFor(draft), envelope, signal);
    const saved = draft.id ? this.find(draft.id) : undefined;
    const isAsSaved = Object.keys(draft.secrets).length === 0 && isDeepStrictEqual(saved?.config, draft.config);
    if (delivery.sent && saved?.problem && isAsSaved) {
      this.record(saved.id, delivery, 1);
      this.changed.emit(saved.id);
    }
    return delivery;
  }

  /** Keeps how the last attempt went, and for how long the server asked to be left alone. */
  record(id: number, delivery: Delivery, attempts: number): void {
    const heldUntil = !delivery.sent && delivery.retryAfterMs ? Date.now() + delivery.retryAfterMs : 0;
    const problem = delivery.sent ? null : delivery.detail;
    const lasts =
      !delivery.sent && (!delivery.retryable || attempts >= FAILING_FROM || heldUntil > Date.now() + MINUTE);
    const sql =
      'UPDATE channels SET problem = ?1, held_until = ?2, failing = ?1 NOT NULL AND (failing OR ?3) WHERE id = ?4';
    this.runtime.database.run(sql, problem, heldUntil, Number(lasts), id);
  }

  shiftBy(ms: number): void {
    this.runtime.database.run('UPDATE channels SET held_until = held_until + ? WHERE held_until > 0', ms);
  }

  #checkPlace({ id, name, config }: Omit<ChannelDraft, 'secrets'>): void {
    if (this.runtime.database.get('SELECT 1 FROM channels WHERE name = ? AND id IS NOT ?', name, id ?? null))
      throw conflict(`There is already a channel named "${name}".`);
    const { mail } = this;
    if (config.kind === 'email' && mail && mail.id !== id)
      throw conflict(`All mail goes through one server, and "${mail.name}" is already set up. Edit that channel.`);
  }

  #write(draft: Omit<ChannelDraft, 'secrets'>, sealed: Uint8Array | null, problem: string | null): number {
    const { database } = this.runtime;
    const values = [draft.name, JSON.stringify(draft.config), sealed, problem];
    const insert = 'INSERT INTO channels (name, config, sealed_secrets, problem) VALUES (?, ?, ?, ?)';
    const update =
      'UPDATE channels SET name = ?, config = ?, sealed_secrets = ?, problem = ?, held_until = 0, failing = 0 WHERE id = ?';
    if (draft.id) database.run(update, ...values, draft.id);
    const id = draft.id ?? database.insert(insert, ...values);
    database.afterCommit(() => this.changed.emit(id));
    return id;
  }

  async #send(
    config: ChannelConfig,
    secrets: ChannelSecrets,
    envelope: Envelope,
    signal: AbortSignal,
  ): Promise<Delivery> {
    const delivery = await channelType(config.kind).send({
      ...envelope,
      config,
      secrets,
      desktops: this.desktops,
      signal,
    });
    if (delivery.sent) return delivery;
    const detail = withoutSecrets(delivery.detail, secrets).replace(/\s+/g, ' ');
    return { ...delivery, detail: truncate(printable(detail), MAX_DETAIL_LENGTH) };
  }

  #secretsFor({ id, config, secrets: given }: ChannelDraft): ChannelSecrets {
    const before = id ? this.get(id) : undefined;
    if (before && before.config.kind !== config.kind) throw invalid('A channel cannot change its kind. Add another.');
    // A stored secret never follows a channel to another server.
    const moved = before !== undefined && !isDeepStrictEqual(serverOf(before.config), serverOf(config));
    const { authorization, ...kept } = moved ? {} : this.#readable(before?.sealed ?? null);
    const secrets = { ...kept, ...(authorization && !given.url && { authorization }), ...given };
    if (config.kind === 'email' && !config.user) delete secrets.password;

    for (const [name, title] of secretsRequiredBy(config)) {
      if (!secrets[name])
        throw invalid(moved ? `The server has changed, so enter the ${title} again.` : `Enter the ${title}.`);
    }
    return secrets;
  }

  #readable(sealed: Uint8Array | null): ChannelSecrets {
    try {
      return this.#unseal(sealed);
    } catch {
      // The key is out of reach, and entering the secrets again is the way out.
      return {};
    }
  }

  #unseal(sealed: Uint8Array | null): ChannelSecrets {
    return sealed ? (this.runtime.secrets.unseal(sealed) as ChannelSecrets) : {};
  }

  #select(rest: string, ...values: number[]): StoredChannel[] {
    const rows = this.runtime.database.all<Omit<StoredChannel, 'config'> & { config: string }>(
      `${SELECT} ${rest}`,
      ...values,
    );
    return rows.map((row) => ({
      ...row,
      isFailing: Boolean(row.isFailing),
      config: JSON.parse(row.config) as ChannelConfig,
    }));
  }
}
