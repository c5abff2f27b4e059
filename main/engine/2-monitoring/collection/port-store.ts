import type { PortFacts } from '#protocols/collection/interfaces.ts';
import type { Database } from '../../runtime/database.ts';

export interface StoredPort {
  name: string;
  facts: PortFacts;
  speedOverrideBps: number | null;
  goneSince: number | null;
}

/** Keeps what changes seldom, so that ports and their charts are there while a device is not. */
export class PortStore {
  constructor(private readonly database: Database) {}

  load(nodeId: number): StoredPort[] {
    const sql = `SELECT name, facts, speed_override_bps AS speedOverrideBps, gone_since AS goneSince
                 FROM ports WHERE node_id = ?`;
    const rows = this.database.all<Omit<StoredPort, 'facts'> & { facts: string }>(sql, nodeId);
    return rows.map((row) => ({ ...row, facts: JSON.parse(row.facts) as PortFacts }));
  }

  save(nodeId: number, { name, facts, speedOverrideBps, goneSince }: StoredPort): void {
    const sql = `INSERT OR REPLACE INTO ports (node_id, name, facts, speed_override_bps, gone_since)
                 VALUES (?, ?, ?, ?, ?)`;
    this.database.run(sql, nodeId, name, JSON.stringify(facts), speedOverrideBps, goneSince);
  }

  remove(nodeId: number, name: string): void {
    this.database.run('DELETE FROM ports WHERE node_id = ? AND name = ?', nodeId, name);
  }
}
