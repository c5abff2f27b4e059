import type { Alarm, AlarmRow, AlarmSummary, TimelineEntry } from '#shared/alarms/alarm.ts';
import type { CheckedInput } from '#shared/api/contract.ts';
import { worseSeverity, type Severity } from '#shared/events/severity.ts';
import type { Steps } from '#shared/steps.ts';
import type { Database, SqlValue } from '../../runtime/database.ts';

type Field = Exclude<keyof Alarm, 'id'>;

const columns: Record<Field, string> = {
  key: 'key',
  kind: 'kind',
  uei: 'uei',
  severity: 'severity',
  nodeId: 'node_id',
  node: 'node',
  serviceId: 'service_id',
  message: 'message',
  instructions: 'instructions',
  count: 'count',
  raisedAt: 'raised_at',
  lastAt: 'last_at',
  causeId: 'cause_id',
  flapping: 'flapping',
  recoveredAt: 'recovered_at',
  acknowledgedAt: 'acknowledged_at',
  acknowledgedBy: 'acknowledged_by',
  clearedAt: 'cleared_at',
  notice: 'notice',
};

const fields = Object.keys(columns) as Field[];
const FIELDS = `id, ${fields.map((field) => `${columns[field]} AS ${field}`).join(', ')}`;
const INSERT = `INSERT INTO alarms (${Object.values(columns).join()}) VALUES (${fields.map(() => '?').join()})`;
const LISTED_COUNT = `(SELECT count(*) FROM alarms AS listed WHERE listed.cause_id = alarms.id
  AND (listed.cleared_at IS NULL OR alarms.cleared_at IS NOT NULL)) AS listedCount`;
const ROWS_PER_STEP = 500;
const states = { open: 'cleared_at IS NULL', cleared: 'cleared_at IS NOT NULL', any: 'TRUE' };

const toSql = (value: Alarm[Field]): SqlValue => (typeof value === 'boolean' ? Number(value) : value);

/** What the life of an alarm needs of its store. */
export type AlarmRecords = Omit<
  AlarmStore,
  'timeline' | 'row' | 'rows' | 'rowsWithIds' | 'openRootIds' | 'summary' | 'discardBefore'
>;

/** The alarms' SQL. Nothing is held in memory, so what it says is true inside a transaction and after a crash. */
export class AlarmStore {
  constructor(private readonly database: Database) {}

  get(id: number): Alarm | undefined {
    return this.#select('id = ?', id)[0];
  }

  /** Only the latest alarm with a key can be open or standing. */
  latest(key: string): Alarm | undefined {
    return this.#select('key = ? ORDER BY id DESC LIMIT 1', key)[0];
  }

  openIds(causeId?: number): number[] {
    const sql = `SELECT id FROM alarms WHERE cleared_at IS NULL ${causeId ? 'AND cause_id = ?' : ''} ORDER BY id`;
    return this.#ids(sql, causeId ? [causeId] : []);
  }

  listedUnder(id: number, limit: number): { count: number; alarms: Alarm[] } {
    const where = 'cause_id = ? AND cleared_at IS NULL';
    const counted = this.database.get<{ count: number }>(`SELECT count(*) AS count FROM alarms WHERE ${where}`, id);
    return { count: counted?.count ?? 0, alarms: this.#select(`${where} ORDER BY id LIMIT ?`, id, limit) };
  }

  /** Those whose problem has not been seen to end, though they may have been cleared by hand. */
  standing(): Alarm[] {
    return this.#select('recovered_at IS NULL');
  }

  /** A node's alarms that are open or standing. */
  unfinished(nodeId: number): Alarm[] {
    return this.#select('node_id = ? AND (recovered_at IS NULL OR cleared_at IS NULL)', nodeId);
  }

  /** The flapping alarms that have been well since a time or longer. */
  calmSince(time: number): Alarm[] {
    const calming = 'SELECT id FROM alarms INDEXED BY alarms_calming WHERE cleared_at IS NULL AND recovered_at <= ?';
    return this.#select(`id IN (${calming})`, time);
  }

  /** How many of the last `limit` alarms with a key were raised since a time, stood alone and ended by themselves. */
  recoveriesSince(key: string, time: number, limit: number): number {
    const sql = `SELECT count(*) AS count FROM (SELECT * FROM alarms WHERE key = ? ORDER BY id DESC LIMIT ?)
                 WHERE raised_at >= ? AND recovered_at <= cleared_at AND cause_id IS NULL`;
    return this.database.get<{ count: number }>(sql, key, limit, time)?.count ?? 0;
  }

  add(alarm: Omit<Alarm, 'id'>): Alarm {
    return { id: this.database.insert(INSERT, ...fields.map((field) => toSql(alarm[field]))), ...alarm };
  }

  update(before: Alarm, changes: Partial<Alarm>): Alarm {
    const after = { ...before, ...changes };
    const changed = fields.filter((field) => after[field] !== before[field]);
    if (changed.length === 0) return after;
    const sql = `UPDATE alarms SET ${changed.map((field) => `${columns[field]} = ?`).join()} WHERE id = ?`;
    this.database.run(sql, ...changed.map((field) => toSql(after[field])), before.id);
    return after;
  }

  addEntry(alarmId: number, { time, kind, text }: Omit<TimelineEntry, 'id'>): void {
    const sql = 'INSERT INTO alarm_timeline (alarm_id, time, kind, text) VALUES (?, ?, ?, ?)';
    this.database.run(sql, alarmId, time, kind, text);
  }

  timeline(alarmId: number): TimelineEntry[] {
    return this.database.all('SELECT id, time, kind, text FROM alarm_timeline WHERE alarm_id = ? ORDER BY id', alarmId);
  }

  row(id: number): AlarmRow | undefined {
    return this.#read<AlarmRow>(`SELECT ${FIELDS}, ${LISTED_COUNT} FROM alarms WHERE id = ?`, [id])[0];
  }

  /** Newest first. The ids come from an index at once, and the rows some at a time. */
  *rows({ state, nodeId, causeId, withListed, limit }: CheckedInput<'alarms.list'>): Steps<AlarmRow[]> {
    const conditions = [states[state]];
    if (nodeId !== undefined) conditions.push('node_id = ?');
    if (causeId !== undefined) conditions.push('cause_id = ?');
    else if (!withListed) conditions.push('cause_id IS NULL');
    const chosen = `SELECT id FROM alarms WHERE ${conditions.join(' AND ')} ORDER BY id DESC LIMIT ?`;
    const values = [nodeId, causeId, limit].filter((value) => value !== undefined);
    const ids = this.#ids(chosen, values);
    const rows: AlarmRow[] = [];
    for (let at = 0; at < ids.length; at += ROWS_PER_STEP) {
      if (at > 0) yield;
      rows.push(...this.rowsWithIds(ids.slice(at, at + ROWS_PER_STEP)));
    }
    return rows;
  }

  /** Newest first. */
  rowsWithIds(ids: number[]): AlarmRow[] {
    const sql = `SELECT ${FIELDS}, ${LISTED_COUNT} FROM alarms WHERE id IN (SELECT value FROM json_each(?)) ORDER BY id DESC`;
    return this.#read(sql, [JSON.stringify(ids)]);
  }

  openRootIds(): number[] {
    return this.#ids('SELECT id FROM alarms WHERE cause_id IS NULL AND cleared_at IS NULL', []);
  }

  openRootCounts(): { severity: Severity; open: number; acknowledged: number }[] {
    return this.database.all(
      `SELECT severity, count(*) AS open, count(acknowledged_at) AS acknowledged FROM alarms
       WHERE cause_id IS NULL AND cleared_at IS NULL GROUP BY severity`,
    );
  }

  summary(): AlarmSummary {
    return this.openRootCounts().reduce<AlarmSummary>(
      (sum, { severity, open, acknowledged }) => ({
        open: sum.open + open,
        unacknowledged: sum.unacknowledged + open - acknowledged,
        worst: worseSeverity(sum.worst ?? severity, severity),
      }),
      { open: 0, unacknowledged: 0, worst: null },
    );
  }

  discardBefore(time: number): void {
    this.database.run("DELETE FROM alarms WHERE cleared_at < ? AND (recovered_at IS NOT NULL OR kind = 'event')", time);
  }

  /** As one JSON text, which is several times quicker to read than a row for each. */
  #ids(select: string, values: SqlValue[]): number[] {
    const row = this.database.get<{ ids: string }>(`SELECT json_group_array(id) AS ids FROM (${select})`, ...values);
    return JSON.parse(row?.ids ?? '[]') as number[];
  }

  #select(where: string, ...values: SqlValue[]): Alarm[] {
    return this.#read(`SELECT ${FIELDS} FROM alarms WHERE ${where}`, values);
  }

  #read<Row extends Alarm>(sql: string, values: SqlValue[]): Row[] {
    return this.database.all<Row>(sql, ...values).map((row) => ({ ...row, flapping: Boolean(row.flapping) }));
  }
}
