import type { Alarm } from '#shared/alarms/alarm.ts';
import { MAX_PAGES_LISTED, type Page } from '#shared/api/paging.ts';
import { formatDuration, MINUTE, SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import type { PageOutcome } from '#shared/paging/explanation.ts';
import { followUpMessage, type Message, type PageKind } from '#shared/paging/message.ts';
import type { Recipient } from '#shared/paging/planner.ts';
import type { Policy } from '#shared/paging/policy.ts';
import type { Database } from '../../runtime/database.ts';
import type { Alarms } from '../alarms/lifecycle.ts';
import type { Channels } from '../channels/channels.ts';
import type { Delivery, Episodes } from '../channels/types/channel.ts';
import { channelType } from '../channels/types/index.ts';

const FIRST_RETRY_MS = 2 * SECOND;
const LONGEST_RETRY_MS = 5 * MINUTE;
/** About a day of trying. Time when the engine was off does not count against a page. */
const MAX_ATTEMPTS = 300;

const MOST_UNDELIVERED_READ = 100;

export const UNDELIVERED_NOTICE = 'A page could not be delivered.';

export const backOffMs = (attempts: number) => Math.min(FIRST_RETRY_MS * 2 ** (attempts - 1), LONGEST_RETRY_MS);

export type Destination = Pick<Recipient, 'channelId' | 'address'>;

export interface QueuedPage extends Recipient, Pick<Page, 'id' | 'alarmId' | 'queuedAt' | 'attempts'> {
  message: Message;
  episode: number;
}

/** Where a page that calls for attention comes from. */
interface PageOrigin {
  policy: Pick<Policy, 'id' | 'tellRecovery'>;
  episode: number;
}

const parseIds = (json: string | null | undefined) => (json ? (JSON.parse(json) as number[]) : undefined);

const successes: Record<PageKind, { kind: string; told: string }> = {
  alarm: { kind: 'paged', told: 'was paged' },
  acknowledgement: { kind: 'told', told: 'was told of the acknowledgement' },
  recovery: { kind: 'told', told: 'was told that it has cleared' },
};

const REPEATED = { kind: 'told', told: 'was sent it again, which notifies nobody while the incident is open there' };

/** Every page, from when it is decided on. A page leaves `waiting` only with a line on its alarm's timeline. */
export class Outbox {
  readonly changed = new Emitter();
  /** The id of an alarm that a page could not be delivered for, while no other has been or still may be. */
  readonly unheard = new Emitter<number>();

  constructor(
    private readonly database: Database,
    private readonly alarms: Alarms,
    private readonly channels: Channels,
  ) {}

  list(): Page[] {
    const channels = new Map(this.channels.all().map((channel) => [channel.id, channel]));
    const rows = this.database.all<Omit<Page, 'channel'> & { channelId: number }>(
      `SELECT id, alarm_id AS alarmId, kind, channel_id AS channelId, recipient, message ->> 'title' AS title, state,
              queued_at AS queuedAt, due_at AS dueAt, sent_at AS sentAt, attempts, detail
       FROM pages ORDER BY id DESC LIMIT ?`,
      MAX_PAGES_LISTED,
    );
    return rows.map(({ channelId, ...page }) => {
      const { name = '', heldUntil = 0 } = channels.get(channelId) ?? {};
      return { ...page, channel: name, dueAt: Math.max(page.dueAt, heldUntil) };
    });
  }

  /** If the same news is already the last thing that waits to go there, this takes its place. */
  add(alarmId: number, { name, channelId, address }: Recipient, message: Message, origin?: PageOrigin): void {
    const { database } = this;
    const owesRecovery = Number(origin !== undefined && (origin.policy.tellRecovery || this.keepsIncidents(channelId)));
    const last = database.get<Pick<Page, 'id' | 'kind' | 'state'> & { episode: number; policyIds: string | null }>(
      `SELECT id, kind, state, episode, policy_ids AS policyIds FROM pages INDEXED BY pages_by_alarm
       WHERE alarm_id = ? AND channel_id = ? AND address = ? ORDER BY id DESC`,
      alarmId,
      channelId,
      address,
    );
    const episode = origin?.episode ?? 0;
    const replaced =
      last?.state === 'waiting' && last.kind === message.kind && last.episode === episode ? last : undefined;
    const policyIds = new Set([...(parseIds(replaced?.policyIds) ?? []), ...(origin ? [origin.policy.id] : [])]);
    const news = [JSON.stringify(message), owesRecovery, JSON.stringify([...policyIds])];
    if (replaced) {
      const sql = 'UPDATE pages SET message = ?, owes_recovery = max(owes_recovery, ?), policy_ids = ? WHERE id = ?';
      return void database.run(sql, ...news, replaced.id);
    }
    const now = Date.now();
    database.run(
      `INSERT INTO pages (message, owes_recovery, policy_ids, alarm_id, channel_id, address, recipient, kind, episode, queued_at, due_at)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...news,
      ...[alarmId, channelId, address, name, message.kind, episode, now, now],
    );
    this.changed.emit();
  }

  /** Those that call for attention, oldest first. */
  pagesOf(alarmId: number): (PageOutcome & { policyIds: number[] | undefined })[] {
    const sql = `SELECT recipient, state, sent_at AS sentAt, policy_ids AS policyIds FROM pages
                 WHERE alarm_id = ? AND kind = 'alarm' ORDER BY id`;
    const rows = this.database.all<PageOutcome & { policyIds: string | null }>(sql, alarmId);
    return rows.map((row) => ({ ...row, policyIds: parseIds(row.policyIds) }));
  }

  /** Of a channel's latest undelivered pages: how many are for alarms that still need attention, and the first's title. */
  undelivered(channelId: number): { count: number; title: string | undefined } {
    const sql = `SELECT alarm_id AS alarmId, message ->> 'title' AS title FROM pages INDEXED BY pages_undelivered
                 WHERE channel_id = ? AND state IN ('waiting', 'failed') AND kind = 'alarm' ORDER BY id DESC LIMIT ?`;
    const pages = this.database.all<{ alarmId: number; title: string }>(sql, channelId, MOST_UNDELIVERED_READ);
    const lasting = pages.filter(({ alarmId }) => {
      const alarm = this.alarms.get(alarmId);
      return alarm?.clearedAt === null && alarm.acknowledgedAt === null && alarm.kind !== 'engine';
    });
    return { count: lasting.length, title: lasting.at(-1)?.title };
  }

  /** The last page that got through ended the incidents before it. One that seemed to fail may have opened another. */
  episodesFor({ id, alarmId, channelId, episode }: QueuedPage): Episodes & { isRepeat: boolean } {
    const sql = `SELECT episode, state FROM pages INDEXED BY pages_by_alarm
                 WHERE alarm_id = ? AND channel_id = ? AND kind = 'alarm' AND id < ? ORDER BY id`;
    const earlier = this.database.all<Pick<QueuedPage, 'episode'> & Pick<Page, 'state'>>(sql, alarmId, channelId, id);
    const lastSent = earlier.map(({ state }) => state).lastIndexOf('sent');
    const open = new Set(earlier.slice(Math.max(0, lastSent)).map((page) => page.episode));
    return { current: episode, open: [...open], isRepeat: earlier[lastSent]?.episode === episode };
  }

  keepsIncidents(channelId: number): boolean {
    return channelType(this.channels.get(channelId).config.kind).keepsIncidents ?? false;
  }

  /** A destination's pages keep their order, so all of them wait while one is backing off. */
  dueDestinations(now: number): Destination[] {
    const due = this.database.all<Destination>(
      `SELECT channel_id AS channelId, address FROM pages INDEXED BY pages_waiting
       WHERE state = 'waiting' GROUP BY channel_id, address HAVING max(due_at) <= ?`,
      now,
    );
    return due.filter(({ channelId }) => this.channels.get(channelId).heldUntil <= now);
  }

  get lastId(): number {
    return this.database.get<{ id: number | null }>('SELECT max(id) AS id FROM pages')?.id ?? 0;
  }

  waitingFor({ channelId, address }: Destination, throughId: number, limit: number): QueuedPage[] {
    const rows = this.database.all<Omit<QueuedPage, 'message'> & { message: string }>(
      `SELECT id, alarm_id AS alarmId, channel_id AS channelId, address, recipient AS name, message, queued_at AS queuedAt, attempts, episode
       FROM pages WHERE state = 'waiting' AND channel_id = ? AND address = ? AND id <= ? ORDER BY id LIMIT ?`,
      channelId,
      address,
      throughId,
      limit,
    );
    return rows.map((row) => ({ ...row, message: JSON.parse(row.message) as Message }));
  }

  /** Records one attempt at a message, which held these pages. */
  settle(pages: QueuedPage[], channelId: number, delivery: Delivery): void {
    const channel = this.channels.find(channelId);
    if (!channel) return;
    this.database.transaction(() => {
      this.channels.record(channelId, delivery, (pages[0]?.attempts ?? 0) + 1);
      for (const page of pages) {
        const who = page.name === channel.name ? page.name : `${page.name} (${channel.name})`;
        if (delivery.sent) this.#markSent(page, who, pages.length);
        else this.#markUnsent(page, who, delivery);
      }
    });
    this.changed.emit();
  }

  /** Takes back the pages of an alarm that have not gone out. `because` ends a sentence. */
  withdraw(alarmId: number, because: string): void {
    const withdrawn = this.database.all<{ recipient: string }>(
      `UPDATE pages INDEXED BY pages_by_alarm SET state = 'withdrawn', detail = ? WHERE alarm_id = ? AND state = 'waiting' AND kind = 'alarm' RETURNING recipient`,
      `Not sent, as ${because}.`,
      alarmId,
    );
    for (const { recipient } of withdrawn)
      this.alarms.note(alarmId, 'not-paged', `The page to ${recipient} was withdrawn, as ${because}.`);
    if (withdrawn.length > 0) this.changed.emit();
  }

  /** Tells those who were paged that an alarm has cleared, and incident keepers also that it was acknowledged. */
  followUp(alarm: Alarm): void {
    const hasCleared = alarm.clearedAt !== null;
    if (!hasCleared && alarm.acknowledgedAt === null) return;
    const recipients = this.database.all<Recipient & { wasSent: number }>(
      `SELECT recipient AS name, channel_id AS channelId, address, max(state = 'sent') AS wasSent FROM pages
       WHERE alarm_id = ? AND state IN ('sent', 'withdrawn') AND owes_recovery GROUP BY channel_id, address`,
      alarm.id,
    );
    for (const recipient of recipients) {
      // An attempt that seemed to fail may still have opened an incident, and closing one that does not exist is harmless.
      if (this.keepsIncidents(recipient.channelId) || (hasCleared && recipient.wasSent))
        this.add(alarm.id, recipient, followUpMessage(alarm));
    }
    if (hasCleared)
      this.database.run("UPDATE pages SET owes_recovery = 0 WHERE alarm_id = ? AND state = 'sent'", alarm.id);
  }

  /** The alarms that have a page on its way, or a recovery notice still to come. */
  unfinishedAlarmIds(): number[] {
    const sql =
      "SELECT DISTINCT alarm_id AS id FROM pages WHERE state = 'waiting' OR (state = 'sent' AND owes_recovery)";
    return this.database.all<{ id: number }>(sql).map(({ id }) => id);
  }

  retry(ids: readonly number[]): undefined {
    const chosen = "id IN (SELECT value FROM json_each(?)) AND state IN ('waiting', 'failed')";
    this.database.transaction(() => {
      const revived = this.database.all<Destination & { alarmId: number }>(
        `UPDATE pages SET state = 'waiting', attempts = min(attempts, 1) WHERE ${chosen} RETURNING channel_id AS channelId, address, alarm_id AS alarmId`,
        JSON.stringify(ids),
      );
      for (const channelId of new Set(revived.map((page) => page.channelId))) this.hasten(channelId);
      for (const alarmId of new Set(revived.map((page) => page.alarmId))) {
        if (this.alarms.get(alarmId)?.clearedAt) this.withdraw(alarmId, 'the alarm has cleared');
      }
    });
  }

  /** Ends the back-off of a channel's pages, though not a wait that its server has asked for. */
  hasten(channelId: number): void {
    this.database.run("UPDATE pages SET due_at = ? WHERE state = 'waiting' AND channel_id = ?", Date.now(), channelId);
    this.changed.emit();
  }

  shiftBy(ms: number): void {
    this.database.run("UPDATE pages SET due_at = due_at + ? WHERE state = 'waiting'", ms);
    this.channels.shiftBy(ms);
  }

  #markSent(page: QueuedPage, who: string, together: number): void {
    const { id, alarmId, channelId, message } = page;
    const alarm = this.alarms.get(alarmId);
    if (!alarm) return;
    const detail = together > 1 ? `In a digest of ${together}.` : '';
    this.database.run(
      "UPDATE pages SET state = 'sent', sent_at = ?, attempts = attempts + 1, detail = ? WHERE id = ?",
      Date.now(),
      detail,
      id,
    );
    const isRepeat = message.kind === 'alarm' && this.keepsIncidents(channelId) && this.episodesFor(page).isRepeat;
    const { kind, told } = isRepeat ? REPEATED : successes[message.kind as PageKind];
    this.alarms.note(alarmId, kind, `${who} ${told}. ${detail}`.trim());
    if (alarm.notice === UNDELIVERED_NOTICE) this.alarms.setNotice(alarmId, null);
    // The alarm may have been answered while its page was on the wire.
    if (message.kind === 'alarm') this.followUp(alarm);
  }

  #markUnsent(
    page: QueuedPage,
    who: string,
    { retryable, detail, retryAfterMs = 0 }: Delivery & { sent: false },
  ): void {
    const { id, alarmId } = page;
    const attempts = page.attempts + 1;
    const goesOn = retryable && attempts < MAX_ATTEMPTS;
    const waitMs = Math.max(backOffMs(attempts), retryAfterMs);
    const sql = "UPDATE pages SET state = ?, attempts = ?, due_at = ?, detail = ? WHERE id = ? AND state = 'waiting'";
    if (this.database.run(sql, goesOn ? 'waiting' : 'failed', attempts, Date.now() + waitMs, detail, id) === 0) return;
    if (goesOn) {
      if (attempts === 1)
        this.alarms.note(
          alarmId,
          'delayed',
          `${who} has not been reached yet; the next try is in ${formatDuration(waitMs)}. ${detail}`,
        );
      return;
    }
    this.alarms.note(alarmId, 'not-paged', `${who} could not be reached. ${detail}`);
    const heard = `SELECT 1 FROM pages WHERE alarm_id = ? AND kind = 'alarm' AND episode >= ? AND state IN ('waiting', 'sent')`;
    if (page.message.kind === 'alarm' && !this.database.get(heard, alarmId, page.episode)) this.unheard.emit(alarmId);
  }
}
