import { post } from '#protocols/http/post.ts';
import type { AvailabilitySettings, Subscriber, SubscriberDraft } from '#shared/api/availability.ts';
import { SECOND } from '#shared/duration.ts';
import { invalid, messageOf, notFound } from '#shared/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { SnapshotText } from './snapshot.ts';

const TIMEOUT_MS = 10 * SECOND;
const MAX_SUBSCRIBERS = 200;

type Row = Omit<Subscriber, 'hasPassword' | 'byEvent' | 'dropped'> & {
  sealed: Uint8Array | null;
  byEvent: number;
  dropped: number;
};

const SELECT = `SELECT id, url, format, category_id AS categoryId, user, sealed_password AS sealed, by_event AS byEvent,
                       failures, dropped, last_error AS lastError, last_sent_at AS lastSentAt FROM subscribers`;

const describe = ({ sealed, byEvent, dropped, ...row }: Row): Subscriber => ({
  ...row,
  hasPassword: sealed !== null,
  byEvent: byEvent === 1,
  dropped: dropped === 1,
});

/** Those who are sent the figures by HTTP POST. */
export class Subscribers {
  readonly #sending = new Set<number>();

  constructor(
    private readonly runtime: Runtime,
    private readonly settings: () => AvailabilitySettings,
    private readonly snapshot: (wanted: Pick<Subscriber, 'format' | 'categoryId'>) => Promise<SnapshotText>,
  ) {}

  list(): Subscriber[] {
    return this.#rows().map(describe);
  }

  get(id: number): Subscriber {
    return describe(this.#row(id));
  }

  save({ id, url, format, categoryId, user, password }: SubscriberDraft, { byEvent = false } = {}): number {
    const { database, secrets } = this.runtime;
    if (new URL(url).username || new URL(url).password)
      throw invalid('Give the user and password in their own fields, not in the URL.');
    if (!id && this.#rows().length >= MAX_SUBSCRIBERS)
      throw invalid(`There can be at most ${MAX_SUBSCRIBERS} subscribers.`);
    const before = id ? this.#row(id) : undefined;
    const kept = before?.sealed ?? null;
    // A stored password never follows a subscriber to another server.
    if (before && kept && user && !password && new URL(before.url).origin !== new URL(url).origin)
      throw invalid('The server has changed, so enter the password again.');
    const savedId = database.insert(
      `INSERT OR REPLACE INTO subscribers (id, url, format, category_id, user, sealed_password, by_event) VALUES (?, ?, ?, ?, ?, ?, ?)`,
      id ?? null,
      url,
      format,
      categoryId,
      user,
      user ? (password ? secrets.seal(password) : kept) : null,
      Number(byEvent),
    );
    this.#announce();
    return savedId;
  }

  delete(id: number): undefined {
    this.runtime.database.run('DELETE FROM subscribers WHERE id = ?', this.#row(id).id);
    this.#announce();
  }

  /** To one subscriber or all, but not to the dropped, nor to one that is still being sent the last figures. */
  async send(onlyId?: number): Promise<void> {
    const due = this.#rows().filter(({ id, dropped }) => !dropped && !this.#sending.has(id) && id === (onlyId ?? id));
    await Promise.all(due.map((row) => this.#deliver(row)));
  }

  async #deliver(row: Row): Promise<void> {
    const { database, stopping, log } = this.runtime;
    this.#sending.add(row.id);
    const failure = await this.#post(row).finally(() => this.#sending.delete(row.id));
    if (stopping.aborted) return;
    const failures = failure ? row.failures + 1 : 0;
    const dropped = failures >= this.settings().maxFailures;
    const sql = 'UPDATE subscribers SET failures = ?, dropped = ?, last_error = ?, last_sent_at = ? WHERE id = ?';
    database.run(sql, failures, Number(dropped), failure, failure ? row.lastSentAt : Date.now(), row.id);
    if (dropped)
      log
        .topic('availability')
        .warning(`The subscriber at ${new URL(row.url).host} was dropped after ${failures} failures: ${failure}`);
    this.#announce();
  }

  /** Why it failed, or null. */
  async #post(row: Row): Promise<string | null> {
    const { secrets, stopping: signal } = this.runtime;
    try {
      const login = Buffer.from(`${row.user}:${row.sealed ? String(secrets.unseal(row.sealed)) : ''}`);
      const headers: Record<string, string> = row.user ? { authorization: `Basic ${login.toString('base64')}` } : {};
      const delivery = await post(row.url, { ...(await this.snapshot(row)), headers, timeoutMs: TIMEOUT_MS, signal });
      return delivery.sent ? null : delivery.detail;
    } catch (error) {
      return messageOf(error);
    }
  }

  #rows(): Row[] {
    return this.runtime.database.all(`${SELECT} ORDER BY id`);
  }

  #row(id: number): Row {
    const row = this.runtime.database.get<Row>(`${SELECT} WHERE id = ?`, id);
    if (!row) throw notFound(`There is no subscriber ${id}. It may have been deleted.`);
    return row;
  }

  #announce(): void {
    this.runtime.database.afterCommit(() => this.runtime.push('subscribers.changed', {}));
  }
}
