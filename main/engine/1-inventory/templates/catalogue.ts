import type { Template, TemplateDraft } from '#shared/api/templates.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid, notFound } from '#shared/errors.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Inventory } from '../inventory.ts';
import type { NodeRecord } from '../records.ts';
import { refuseStraySecrets, sealSecrets } from '../service-secrets.ts';
import { Followers, type ScopedTemplate } from './followers.ts';
import { parseScope, sameName } from './scope.ts';

interface Row {
  id: number;
  name: string;
  settings: string;
}

const plain = ({ serviceName, covers, ...template }: ScopedTemplate): Template => template;

/** The service templates. Every method is synchronous, and sees the transaction that it is called in. */
export class TemplateCatalogue {
  readonly changed = new Emitter();
  /** By the row's whole text, so that a rollback leaves nothing stale. */
  #parsed = new Map<string, ScopedTemplate>();

  constructor(
    private readonly runtime: Runtime,
    private readonly inventory: Inventory,
  ) {}

  /** Strongest first. */
  get all(): Template[] {
    return this.#scoped().map(plain);
  }

  get(id: number): Template {
    const row = this.runtime.database.get<Row>('SELECT id, name, settings FROM templates WHERE id = ?', id);
    if (!row) throw notFound(`There is no template ${id}. It may have been deleted.`);
    return templateOf(row);
  }

  named(name: string): Template | undefined {
    const row = this.runtime.database.get<Row>('SELECT id, name, settings FROM templates WHERE name = ?', name);
    return row && templateOf(row);
  }

  /** As `define`, for a caller that needs the followers changed within its own transaction. */
  save(draft: TemplateDraft): Template {
    return this.#edit((followers) => {
      const saved = this.define(draft);
      for (const { nodeId } of this.followersOf(saved.id)) followers.catchUp(followers.node(nodeId), [saved]);
      return saved;
    });
  }

  /** Adds or replaces a template. Its settings and its scope reach each node when that is next settled. */
  define({ id, name, ...draft }: TemplateDraft): Template {
    const { database, settings } = this.runtime;
    parseScope(draft.scope);
    const namesake = this.named(name);
    if (namesake && namesake.id !== id) throw conflict(`There is already a template named "${name}".`);
    const downtime = [...draft.downtime].sort((a, b) => a.afterMs - b.afterMs);
    if (new Set(downtime.map(({ afterMs }) => afterMs)).size < downtime.length) {
      throw invalid('Two steps of the downtime model start at the same time.');
    }
    return database.transaction(() => {
      const before = id === undefined ? undefined : this.get(id);
      if (before) this.#refuseClash(before.id, draft.service.name);
      refuseStraySecrets(
        this.runtime,
        draft.service,
        this.all.map(({ service }) => service),
      );
      const intervalMs = draft.service.intervalMs ?? settings.current.defaultIntervalMs;
      const service = { ...draft.service, intervalMs, config: sealSecrets(this.runtime, draft.service.config) };
      const values = [name, JSON.stringify({ ...draft, service, downtime })];
      if (before) database.run('UPDATE templates SET name = ?, settings = ? WHERE id = ?', ...values, before.id);
      const saved = this.get(
        before?.id ?? database.insert('INSERT INTO templates (name, settings) VALUES (?, ?)', ...values),
      );
      database.afterCommit(() => this.changed.emit());
      return saved;
    });
  }

  /** Its services stay as they are, unless another template's scope takes them. */
  delete(id: number, signal?: AbortSignal): Promise<void> {
    return this.inventory.editInTurns(
      (editor) => this.#delete(id, new Followers(this.runtime.database, editor)),
      signal,
    );
  }

  /** Gives nodes a template's service, whatever the scope. */
  apply(templateId: number, nodes: readonly NodeRecord[]): void {
    const template = this.get(templateId);
    this.#edit((followers) => {
      for (const node of nodes) followers.give(template, node, addressFor(template, node), 'by-hand');
    });
  }

  /**
   * Gives an address the service of that name, as the strongest template whose scope covers it defines it.
   * Returns the service's id, or null if no template does.
   */
  give(nodeId: number, address: string, serviceName: string): number | null {
    return this.#edit((followers) => {
      const node = followers.node(nodeId);
      const served = { ...node, services: [...node.services, { address, name: serviceName }] };
      const template = this.#scoped().find(
        (each) =>
          sameName(each.serviceName, serviceName) && each.covers({ node: served, address, service: serviceName }),
      );
      if (!template) return null;
      return followers.give(template, node, address, template.reach === 'by-hand' ? 'by-hand' : 'by-rule');
    });
  }

  followersOf(id: number) {
    return this.inventory.ties.followersOf(id);
  }

  /** Lets the settings and scopes take effect on nodes as they are committed. */
  settle(nodes: Iterable<NodeRecord>): void {
    const templates = this.#scoped();
    if (templates.length === 0) return;
    this.#edit((followers) => {
      for (const node of nodes) followers.settle(followers.catchUp(node, templates), templates);
    });
  }

  *#delete(id: number, followers: Followers): Steps<void> {
    yield* forEachInSteps(this.followersOf(this.get(id).id), (service) => followers.release(service));
    this.runtime.database.run('DELETE FROM templates WHERE id = ?', id);
    this.runtime.database.afterCommit(() => this.changed.emit());
  }

  #refuseClash(id: number, serviceName: string): void {
    const address = this.inventory.ties.addressOfClash(id, serviceName);
    if (address) throw conflict(`${address} already has a service named ${serviceName}.`);
  }

  #edit<Result>(work: (followers: Followers) => Result): Result {
    return this.inventory.edit((editor) => work(new Followers(this.runtime.database, editor)));
  }

  #scoped(): ScopedTemplate[] {
    const rows = this.runtime.database.all<Row>('SELECT id, name, settings FROM templates');
    this.#parsed = new Map(
      rows.map((row) => {
        const key = `${row.id} ${row.name} ${row.settings}`;
        return [key, this.#parsed.get(key) ?? withScope(templateOf(row))];
      }),
    );
    return [...this.#parsed.values()].sort((a, b) => b.precedence - a.precedence || b.id - a.id);
  }
}

/** Where a node has a service of the template's name, else its first address. */
export function addressFor({ service }: Template, node: NodeRecord): string {
  const own = node.services.find(({ name }) => sameName(name, service.name)) ?? node.interfaces[0];
  if (!own) throw invalid(`${node.label} has no address.`);
  return own.address;
}

function templateOf({ settings, ...row }: Row): Template {
  return { ...row, ...(JSON.parse(settings) as Omit<Template, 'id' | 'name'>) };
}

function withScope(template: Template): ScopedTemplate {
  return { ...template, serviceName: template.service.name, covers: parseScope(template.scope) };
}
