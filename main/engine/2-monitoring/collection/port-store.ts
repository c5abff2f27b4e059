import type { PortFacts } from '#protocols/collection/interfaces.ts';
import type { Database } from '../../runtime/database.ts';

export interface StoredPort {
  name: string;
  facts: PortFacts;
  speedOverrideBps: number | null;
  /** It alarms when it is found down. */
  isWatched: boolean;
  goneSince: number | null;
}

/** Keeps what changes seldom, so that ports and their charts are there while a device is not. */
export class PortStore {
  constructor(private readonly database: Database) {}

  load(nodeId: number): StoredPort[] {
    const sql = `SELECT name, facts, speed_override_bps AS speedOverrideBps, watched, gone_since AS goneSince
                 FROM ports WHERE node_id = ?`;
    const rows = this.database.all<Omit<StoredPort, 'facts' | 'isWatched'> & { facts: string; watched: number }>(
      sql,
      nodeId,
    );
    return rows.map(({ facts, watched, ...row }) => ({
      ...row,
      facts: JSON.parse(facts) as PortFacts,
      isWatched: watched === 1,
    }));
  }

  save(nodeId: number, { name, facts, speedOverrideBps, isWatched, goneSince }: StoredPort): void {
    const sql = `INSERT OR REPLACE INTO ports (node_id, name, facts, speed_override_bps, watched, gone_since)
                 VALUES (?, ?, ?, ?, ?, ?)`;
    this.database.run(sql, nodeId, name, JSON.stringify(facts), speedOverrideBps, Number(isWatched), goneSince);
  }

  remove(nodeId: number, name: string): void {
    this.database.run('DELETE FROM ports WHERE node_id = ? AND name = ?', nodeId, name);
  }
}
