import type { Database } from '../runtime/database.ts';

/** `by-rule`: a scope took over a service that was there. `added`: a scope made it, and `lapsed` once it stops matching. */
export type Tie = 'by-hand' | 'by-rule' | 'added' | 'lapsed';

/** Which services follow a template, and which of a node's no template's rule may add or take over. */
export class TemplateTies {
  constructor(private readonly database: Database) {}

  of(serviceId: number): Tie | null | undefined {
    const sql = 'SELECT template_tie AS tie FROM services WHERE id = ?';
    return this.database.get<{ tie: Tie | null }>(sql, serviceId)?.tie;
  }

  set(serviceId: number, templateId: number | null, tie: Tie | null): void {
    const sql = 'UPDATE services SET template_id = ?, template_tie = ? WHERE id = ?';
    this.database.run(sql, templateId, tie, serviceId);
  }

  followersOf(templateId: number): { id: number; nodeId: number; address: string; tie: Tie }[] {
    const sql = 'SELECT id, node_id AS nodeId, address, template_tie AS tie FROM services WHERE template_id = ?';
    return this.database.all(sql, templateId);
  }

  /** An address at which a follower could not take a name, as another service has it. */
  addressOfClash(templateId: number, serviceName: string): string | undefined {
    const sql = `SELECT address FROM services AS follower JOIN services AS other USING (node_id, address)
                 WHERE follower.template_id = ? AND other.name = ? AND other.id <> follower.id`;
    return this.database.get<{ address: string }>(sql, templateId, serviceName)?.address;
  }

  optOutsOf(nodeId: number): string[] {
    const sql = 'SELECT service_name AS name FROM template_opt_outs WHERE node_id = ? ORDER BY service_name';
    return this.database.all<{ name: string }>(sql, nodeId).map(({ name }) => name);
  }

  hasOptedOut(nodeId: number, serviceName: string): boolean {
    const sql = 'SELECT 1 FROM template_opt_outs WHERE node_id = ? AND service_name = ?';
    return this.database.get(sql, nodeId, serviceName) !== undefined;
  }

  optOut(nodeId: number, serviceName: string): void {
    const sql = 'INSERT OR IGNORE INTO template_opt_outs (node_id, service_name) VALUES (?, ?)';
    this.database.run(sql, nodeId, serviceName);
  }

  optIn(nodeId: number, serviceName: string): void {
    this.database.run('DELETE FROM template_opt_outs WHERE node_id = ? AND service_name = ?', nodeId, serviceName);
  }

  setOptOuts(nodeId: number, serviceNames: readonly string[]): void {
    this.database.run('DELETE FROM template_opt_outs WHERE node_id = ?', nodeId);
    for (const name of serviceNames) this.optOut(nodeId, name);
  }
}
