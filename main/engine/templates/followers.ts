import type { Template } from '#shared/api/templates.ts';
import { notFound } from '#shared/errors.ts';
import { hasSettings, type InventoryEditor } from '../inventory/editor.ts';
import { readNode, type NodeRecord, type ServiceRecord } from '../inventory/records.ts';
import type { Database } from '../runtime/database.ts';
import { claimedAddresses, sameName, type Covers } from './scope.ts';

/** `by-rule`: a scope took over a service that was there. `added`: a scope made it, and `lapsed` once it stops matching. */
export type Tie = 'by-hand' | 'by-rule' | 'added' | 'lapsed';

export interface ScopedTemplate extends Template {
  serviceName: string;
  covers: Covers;
}

/** The names of a node's services that no template's rule may add or take over. */
export function optOutsOf(database: Database, nodeId: number): string[] {
  const sql = 'SELECT service_name AS name FROM template_opt_outs WHERE node_id = ? ORDER BY service_name';
  return database.all<{ name: string }>(sql, nodeId).map(({ name }) => name);
}

/** Ties services to templates, within one edit of the inventory. */
export class Followers {
  constructor(
    private readonly database: Database,
    private readonly editor: InventoryEditor,
  ) {}

  /** As the transaction has it, which memory does not know yet. */
  node(id: number): NodeRecord {
    const node = readNode(this.database, id);
    if (!node) throw notFound(`There is no node ${id}. It may have been deleted.`);
    return node;
  }

  /** Makes the node's service of the template's name follow it, adding the service if need be. Returns its id. */
  follow(template: Template, node: NodeRecord, address: string, tie: Tie): number {
    const service = serviceAt(node, address, template.service.name);
    const id = service?.id ?? this.editor.addService(node.id, address, { ...template.service, paused: false });
    if (service) this.#copy(template, service, service.paused && this.#tieOf(service) !== 'lapsed');
    if (!service || service.templateId !== template.id || this.#tieOf(service) !== tie) {
      this.#tie({ id, nodeId: node.id }, template.id, tie);
    }
    return id;
  }

  /** As `follow`, at the user's own wish, which ends an earlier opting out. */
  give(template: Template, node: NodeRecord, address: string, tie: Tie): number {
    const sql = 'DELETE FROM template_opt_outs WHERE node_id = ? AND service_name = ?';
    this.database.run(sql, node.id, template.service.name);
    return this.follow(template, node, address, tie);
  }

  /** Makes these the names of the node's services that no template's rule may add or take over. */
  setOptOuts(nodeId: number, names: readonly string[]): void {
    this.database.run('DELETE FROM template_opt_outs WHERE node_id = ?', nodeId);
    const sql = 'INSERT OR IGNORE INTO template_opt_outs (node_id, service_name) VALUES (?, ?)';
    for (const name of names) this.database.run(sql, nodeId, name);
  }

  /** Gives a node's followers the settings that their templates have now, and returns the node as it then is. */
  catchUp(node: NodeRecord, templates: readonly Template[]): NodeRecord {
    let current = node;
    for (const service of node.services) {
      const template = templates.find(({ id }) => id === service.templateId);
      if (!template || hasSettings(service, template.service)) continue;
      const namesake = serviceAt(current, service.address, template.service.name);
      // Another service may have taken the name since the template was saved.
      if (namesake && namesake.id !== service.id) this.release(service);
      else this.#copy(template, service);
      current = this.node(node.id);
    }
    return current;
  }

  release(service: Pick<ServiceRecord, 'id' | 'nodeId'>): void {
    this.#tie(service, null, null);
  }

  /** Brings a node in line with the scopes of the templates, which come strongest first. */
  settle(node: NodeRecord, templates: readonly ScopedTemplate[]): void {
    const claimed = new Set<string>();
    const keyOf = (address: string, name: string) => `${address} ${name.toLowerCase()}`;
    for (const template of templates) {
      for (const address of claimedAddresses(template, node)) {
        const key = keyOf(address, template.serviceName);
        if (claimed.has(key) || this.#isUsersOwn(node, address, template.serviceName)) continue;
        claimed.add(key);
        const service = serviceAt(node, address, template.serviceName);
        const tie = service ? this.#tieOf(service) : 'added';
        this.follow(template, node, address, tie === 'added' || tie === 'lapsed' ? 'added' : 'by-rule');
      }
    }
    for (const service of node.services) {
      const template = templates.find(({ id }) => id === service.templateId);
      if (template && !claimed.has(keyOf(service.address, service.name))) this.#letGo(service, template);
    }
  }

  #copy(template: Template, service: ServiceRecord, paused = service.paused): void {
    const draft = { ...template.service, paused };
    if (paused !== service.paused || !hasSettings(service, draft)) {
      this.editor.rewriteService(service, service.address, draft);
    }
  }

  #letGo(service: ServiceRecord, template: Template): void {
    const tie = this.#tieOf(service);
    if (tie === 'by-hand' || tie === 'lapsed') return;
    if (template.reach === 'by-hand') this.#tie(service, template.id, 'by-hand');
    else if (tie === 'by-rule') this.release(service);
    else if (!service.paused) {
      // Deleting it would take its history along, over what may be a slip in a tag.
      this.#copy(template, service, true);
      this.#tie(service, template.id, 'lapsed');
    }
  }

  #isUsersOwn(node: NodeRecord, address: string, name: string): boolean {
    const service = serviceAt(node, address, name);
    if (service?.templateId) return this.#tieOf(service) === 'by-hand';
    const sql = 'SELECT 1 FROM template_opt_outs WHERE node_id = ? AND service_name = ?';
    return this.database.get(sql, node.id, name) !== undefined;
  }

  #tieOf({ id }: ServiceRecord): Tie | null | undefined {
    return this.database.get<{ tie: Tie | null }>('SELECT template_tie AS tie FROM services WHERE id = ?', id)?.tie;
  }

  #tie({ id, nodeId }: Pick<ServiceRecord, 'id' | 'nodeId'>, templateId: number | null, tie: Tie | null): void {
    this.database.run('UPDATE services SET template_id = ?, template_tie = ? WHERE id = ?', templateId, tie, id);
    this.editor.touched.add(nodeId);
  }
}

const serviceAt = (node: NodeRecord, address: string, name: string) =>
  node.services.find((service) => service.address === address && sameName(service.name, name));
