import type { Position } from '#shared/paging/planner.ts';
import type { Database } from '../../runtime/database.ts';

/** How far a policy has come with an alarm. */
export interface Escalation extends Position {
  alarmId: number;
  policyId: number;
  ruleId: number | null;
  /** Null once it has finished or been stopped. */
  dueAt: number | null;
  /** What it waits for, in the words that the alarm shows. */
  waiting: string | null;
}

/** What the rules last made of an alarm. */
export interface PagingRecord {
  alarmId: number;
  /** The alarm that pages for it. */
  rootId: number;
  text: string;
  policyIds: number[];
  /** How often it has come to need attention anew, by getting worse or losing its acknowledgement. */
  episode: number;
}

const ESCALATIONS = `SELECT alarm_id AS alarmId, policy_id AS policyId, rule_id AS ruleId, round, step, due_at AS dueAt, waiting
                     FROM escalations`;
const RECORDS = `SELECT alarm_id AS alarmId, root_id AS rootId, text, policy_ids AS policyIds, episode FROM paging_records`;

type RecordRow = Omit<PagingRecord, 'policyIds'> & { policyIds: string };

const recordOf = (row: RecordRow): PagingRecord => ({ ...row, policyIds: JSON.parse(row.policyIds) as number[] });

export class EscalationStore {
  constructor(private readonly database: Database) {}

  of(alarmId: number): Escalation[] {
    return this.database.all(`${ESCALATIONS} WHERE alarm_id = ? ORDER BY policy_id`, alarmId);
  }

  due(now: number, limit: number): Escalation[] {
    return this.database.all(
      `${ESCALATIONS} WHERE due_at <= ? ORDER BY due_at, alarm_id, policy_id LIMIT ?`,
      now,
      limit,
    );
  }

  underWay(policyId: number): Escalation[] {
    return this.database.all(`${ESCALATIONS} WHERE policy_id = ? AND due_at IS NOT NULL`, policyId);
  }

  save({ alarmId, policyId, ruleId, round, step, dueAt, waiting }: Escalation): void {
    const sql = `REPLACE INTO escalations (alarm_id, policy_id, rule_id, round, step, due_at, waiting)
                 VALUES (?, ?, ?, ?, ?, ?, ?)`;
    this.database.run(sql, alarmId, policyId, ruleId, round, step, dueAt, waiting);
  }

  delete({ alarmId, policyId }: Escalation): void {
    this.database.run('DELETE FROM escalations WHERE alarm_id = ? AND policy_id = ?', alarmId, policyId);
  }

  /** Makes those due that wait for something. */
  wake(now: number): void {
    this.database.run('UPDATE escalations SET due_at = ? WHERE waiting IS NOT NULL', now);
  }

  shiftBy(ms: number): void {
    this.database.run('UPDATE escalations SET due_at = due_at + ? WHERE due_at IS NOT NULL', ms);
  }

  record(alarmId: number): PagingRecord | undefined {
    const row = this.database.get<RecordRow>(`${RECORDS} WHERE alarm_id = ?`, alarmId);
    return row && recordOf(row);
  }

  saveRecord({ alarmId, rootId, text, policyIds, episode }: PagingRecord): void {
    const sql = 'REPLACE INTO paging_records (alarm_id, root_id, text, policy_ids, episode) VALUES (?, ?, ?, ?, ?)';
    this.database.run(sql, alarmId, rootId, text, JSON.stringify(policyIds), episode);
  }

  /** The ids of the alarms that a policy was chosen for while they were listed under another. */
  chosenUnder(rootId: number, policyId: number): number[] {
    const sql = `SELECT alarm_id AS id FROM paging_records, json_each(policy_ids)
                 WHERE root_id = ?1 AND alarm_id <> ?1 AND value = ?2 ORDER BY alarm_id`;
    return this.database.all<{ id: number }>(sql, rootId, policyId).map(({ id }) => id);
  }

  /** The records of the alarms that were last listed under one, those that read the same together. */
  groupsUnder(rootId: number): (Pick<PagingRecord, 'text' | 'policyIds'> & { alarmIds: number[] })[] {
    const sql = `SELECT text, policy_ids AS policyIds, json_group_array(alarm_id) AS alarmIds FROM paging_records
                 WHERE root_id = ?1 AND alarm_id <> ?1 GROUP BY text, policy_ids`;
    return this.database
      .all<RecordRow & { alarmIds: string }>(sql, rootId)
      .map((row) => ({ ...recordOf(row), alarmIds: JSON.parse(row.alarmIds) as number[] }));
  }
}
