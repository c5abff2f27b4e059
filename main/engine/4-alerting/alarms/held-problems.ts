import type { Problem } from '#shared/alarms/alarm.ts';
import type { Database } from '../../runtime/database.ts';

/** A problem that an event has told of, and whose alarm is not to be raised yet. */
export interface HeldProblem {
  problem: Problem;
  /** When it happened. */
  time: number;
  /** Null while it waits for its node's maintenance to end. */
  dueAt: number | null;
}

const AT_ONCE = 200;

export class HeldProblems {
  constructor(private readonly database: Database) {}

  /** In place of an earlier one with its key. */
  hold({ problem, time, dueAt }: HeldProblem): void {
    const sql = 'REPLACE INTO held_problems (key, document, time, due_at) VALUES (?, ?, ?, ?)';
    this.database.run(sql, problem.key, JSON.stringify(problem), time, dueAt);
  }

  of(nodeId: number): { key: string; time: number }[] {
    return this.database.all("SELECT key, time FROM held_problems WHERE document ->> 'nodeId' = ?", nodeId);
  }

  drop(key: string): void {
    this.database.run('DELETE FROM held_problems WHERE key = ?', key);
  }

  makeAllDue(now: number): void {
    this.database.run('UPDATE held_problems SET due_at = ? WHERE due_at IS NULL', now);
  }

  /** Some of them. */
  due(now: number): HeldProblem[] {
    const sql =
      'SELECT document AS problem, time, due_at AS dueAt FROM held_problems WHERE due_at <= ? ORDER BY due_at, key LIMIT ?';
    return this.database
      .all<Omit<HeldProblem, 'problem'> & { problem: string }>(sql, now, AT_ONCE)
      .map((row) => ({ ...row, problem: JSON.parse(row.problem) as Problem }));
  }
}
