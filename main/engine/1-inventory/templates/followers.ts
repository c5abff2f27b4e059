import type { Template } from '#shared/api/templates.ts';
import { notFound } from '#shared/errors.ts';
import type { Database } from '../../runtime/database.ts';
import { hasSettings, type InventoryEditor } from '../editor.ts';
import { readNode, type NodeRecord, type ServiceRecord } from '../records.ts';
import type { Tie } from '../template-ties.ts';
import { claimedAddresses, sameName, type Covers } from './scope.ts';

export interface ScopedTemplate extends Template {
  serviceName: string;
  covers: Covers;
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
    const id = service?.id ?? this.editor.addFollower(node.id, address, { ...template.service, paused: false });
    if (service) this.#copy(template, service, service.paused && this.#tieOf(service) !== 'lapsed');
    if (!service || service.templateId !== template.id || this.#tieOf(service) !== tie) {
      this.#tie({ id, nodeId: node.id }, template.id, tie);
    }
    return id;
  }

  /** As `follow`, at the user's own wish, which ends an earlier opting out. */
  give(template: Template, node: NodeRecord, address: string, tie: Tie): number {
    this.editor.ties.optIn(node.id, template.service.name);
    return this.follow(template, node, address, tie);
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
    return this.editor.ties.hasOptedOut(node.id, name);
  }

  #tieOf({ id }: ServiceRecord): Tie | null | undefined {
    return this.editor.ties.of(id);
  }

  #tie({ id, nodeId }: Pick<ServiceRecord, 'id' | 'nodeId'>, templateId: number | null, tie: Tie | null): void {
    this.editor.ties.set(id, templateId, tie);
    this.editor.touched.add(nodeId);
  }
}

const serviceAt = (node: NodeRecord, address: string, name: string) =>
  node.services.find((service) => service.address === address && sameName(service.name, name));
