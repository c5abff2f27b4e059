import { isDeepStrictEqual } from 'node:util';
import type { ServiceDraft } from '#shared/api/inventory.ts';
import { identityFields, identityOf, type CorrectionChanges } from '#shared/devices/identity.ts';
import { changesBetween, learn, type Observation } from '#shared/devices/learning.ts';
import { conflict, invalid, notFound } from '#shared/errors.ts';
import { hasStoredSecrets } from '#shared/monitors/secret-routes.ts';
import type { Database, SqlValue } from '../runtime/database.ts';
import type { Runtime } from '../runtime/runtime.ts';
import {
  hasNode,
  readIdentityParts,
  readNode,
  type IdentityParts,
  type NodeRecord,
  type ServiceRecord,
} from './records.ts';
import { isRedirected, placedOn, refuseStrayServiceSecrets, sealSecrets } from './service-secrets.ts';
import { TemplateTies } from './template-ties.ts';

const nodeColumns = {
  userLabel: 'user_label',
  netbiosName: 'netbios_name',
  mdnsName: 'mdns_name',
  system: 'system',
  notes: 'notes',
  tags: 'tags',
  paused: 'paused',
  muted: 'muted',
  parentId: 'parent_id',
  location: 'location',
  snmpProfileId: 'snmp_profile_id',
  detectServices: 'detect_services',
  scannedAt: 'scanned_at',
} as const;

const interfaceColumns = {
  givenName: 'given_name',
  reverseName: 'reverse_name',
  managed: 'managed',
  detectedServices: 'detected_services',
} as const;

export type NodeChanges = Partial<Pick<NodeRecord, keyof typeof nodeColumns>>;

export interface InterfaceChanges {
  givenName?: string;
  reverseName?: string;
  managed?: boolean;
  detectedServices?: string[];
}

function toSql(value: string | number | boolean | object | null): SqlValue {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : value;
}

const SETTINGS = ['name', 'config', 'intervalMs', 'timeoutMs', 'retries'] as const;

export const hasSettings = (service: ServiceRecord, draft: Omit<ServiceDraft, 'paused'>) =>
  SETTINGS.every((field) => isDeepStrictEqual(service[field], draft[field]));

/** The inventory's writes. It lives for one transaction, and notes which nodes that changed. */
export class InventoryEditor {
  readonly touched = new Set<number>();
  readonly ties: TemplateTies;
  private readonly database: Database;

  constructor(private readonly runtime: Runtime) {
    this.database = runtime.database;
    this.ties = new TemplateTies(runtime.database);
  }

  addNode(changes: NodeChanges = {}): number {
    const id = this.database.insert('INSERT INTO nodes (created_at) VALUES (?)', Date.now());
    this.editNode(id, changes);
    return id;
  }

  /** Fields that are undefined stay as they are. */
  editNode(id: number, changes: NodeChanges): void {
    if (changes.parentId) this.#checkParent(id, changes.parentId);
    if (
      changes.snmpProfileId &&
      !this.database.get('SELECT 1 FROM snmp_profiles WHERE id = ?', changes.snmpProfileId)
    ) {
      throw notFound(`There is no SNMP profile ${changes.snmpProfileId}.`);
    }
    const tags = changes.tags && [...new Set(changes.tags)].sort();
    const update = () => this.#update('nodes', nodeColumns, { ...changes, tags }, 'id = ?', id);
    if (changes.userLabel === undefined) update();
    else this.renaming(id, update);
    if (changes.muted !== undefined) this.database.run('UPDATE nodes SET mute_proposed = 0 WHERE id = ?', id);
  }

  /** Mutes a client until the user has decided, or it turns out to be no client. */
  proposeMuting(id: number): void {
    this.database.run('UPDATE nodes SET muted = 1, mute_proposed = 1 WHERE id = ?', id);
    this.touched.add(id);
  }

  /** Adds to what was detected of a node. Returns the facts that have changed, as against those that are new. */
  observe(id: number, observation: Observation): ReturnType<typeof changesBetween> {
    if (!hasNode(this.database, id)) return [];
    const before = readIdentityParts(this.database, id);
    this.#saveIdentity(id, before, { ...before, detected: learn(before.detected, observation) }, 'detected');
    return changesBetween(before.detected, observation);
  }

  correct(id: number, changes: CorrectionChanges): void {
    const before = readIdentityParts(this.database, id);
    const entries = identityFields
      .map((field) => [field, changes[field] === undefined ? before.corrections[field] : changes[field]] as const)
      .filter(([, value]) => typeof value === 'string');
    this.#saveIdentity(id, before, { ...before, corrections: Object.fromEntries(entries) }, 'corrections');
  }

  /** Makes an edit that may change a node's label, unless a page sequence would then send its secrets to that name. */
  renaming<Result>(nodeId: number, edit: () => Result): Result {
    const holdsSecrets = `SELECT 1 FROM services WHERE node_id = ? AND instr(config, 'secretId')`;
    const before = this.database.get(holdsSecrets, nodeId) ? readNode(this.database, nodeId) : undefined;
    const result = edit();
    const after = before && readNode(this.database, nodeId);
    if (!before || !after) return result;
    const redirected = after.services.find(
      (each) => each.templateId === null && isRedirected(each, before, after.label),
    );
    if (redirected) {
      throw invalid(
        `${redirected.name} takes its host from the label of ${before.label}, and would send its stored password to ${after.label}. Change its host, or take the password out, first.`,
      );
    }
    return result;
  }

  deleteNode(id: number): void {
    for (const child of this.database.all<{ id: number }>('SELECT id FROM nodes WHERE parent_id = ?', id)) {
      this.touched.add(child.id);
    }
    this.database.run('DELETE FROM nodes WHERE id = ?', id);
    this.touched.add(id);
  }

  /** An interface that is new to the node is unmanaged, unless the changes say otherwise. */
  saveInterface(nodeId: number, address: string, changes: InterfaceChanges = {}): void {
    this.database.run(
      'INSERT OR IGNORE INTO ip_interfaces (node_id, address, managed) VALUES (?, ?, 0)',
      nodeId,
      address,
    );
    this.#update('ip_interfaces', interfaceColumns, changes, 'node_id = ? AND address = ?', nodeId, address);
  }

  /** Makes the node's unmanaged interfaces those of its own address table. */
  setReportedAddresses(nodeId: number, addresses: readonly string[]): void {
    this.database.run('DELETE FROM ip_interfaces WHERE node_id = ? AND NOT managed', nodeId);
    for (const address of addresses) this.saveInterface(nodeId, address);
    this.touched.add(nodeId);
  }

  addService(nodeId: number, address: string, draft: ServiceDraft): number {
    this.#refuseStraySecrets(nodeId, address, draft);
    return this.addFollower(nodeId, address, draft);
  }

  /** As `addService`, with a template's settings, whose secrets were entered for all who follow it. */
  addFollower(nodeId: number, address: string, draft: ServiceDraft): number {
    return this.database.insert(
      `INSERT INTO services (address, name, config, interval_ms, timeout_ms, retries, paused, node_id, created_at)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...this.#prepareService(nodeId, address, draft),
      nodeId,
      Date.now(),
    );
  }

  /** Settings other than those it has end a service's following of its template. Pausing does not. */
  editService(service: ServiceRecord, address: string, draft: ServiceDraft): void {
    this.#refuseStraySecrets(service.nodeId, address, draft);
    if (!hasSettings(service, draft)) this.leaveTemplate(service);
    this.rewriteService(service, address, draft);
  }

  /** As `editService`, with a template's settings and secrets. */
  rewriteService(service: ServiceRecord, address: string, draft: ServiceDraft): void {
    this.database.run(
      `UPDATE services SET address = ?, name = ?, config = ?, interval_ms = ?, timeout_ms = ?, retries = ?, paused = ?
       WHERE id = ?`,
      ...this.#prepareService(service.nodeId, address, draft, service.id),
      service.id,
    );
    if (address !== service.address) this.#dropIfUnused(service);
  }

  /** The service keeps its settings, and no template's rule takes it over or brings it back. */
  leaveTemplate({ id, nodeId, name, templateId }: ServiceRecord): void {
    if (templateId === null) return;
    this.ties.optOut(nodeId, name);
    this.ties.set(id, null, null);
    this.touched.add(nodeId);
  }

  deleteService(service: ServiceRecord): void {
    this.leaveTemplate(service);
    this.database.run('DELETE FROM services WHERE id = ?', service.id);
    this.touched.add(service.nodeId);
  }

  #saveIdentity(id: number, before: IdentityParts, after: IdentityParts, part: keyof IdentityParts): void {
    this.database.run(`UPDATE nodes SET ${part} = ?1 WHERE id = ?2 AND ${part} IS NOT ?1`, toSql(after[part]), id);
    // Devices are read again and again, and an unchanged one is nobody's news.
    if (isDeepStrictEqual(before, after)) return;
    this.touched.add(id);
    if (identityOf(after.detected, after.corrections).role !== 'client')
      this.database.run('UPDATE nodes SET muted = 0, mute_proposed = 0 WHERE id = ? AND mute_proposed', id);
  }

  #refuseStraySecrets(nodeId: number, address: string, draft: ServiceDraft): void {
    const node = hasStoredSecrets(draft.config) && readNode(this.database, nodeId);
    if (node) refuseStrayServiceSecrets(this.runtime, placedOn(node, { ...draft, address }));
  }

  /** An address that its last service has moved away from is no longer the node's. */
  #dropIfUnused({ nodeId, address }: ServiceRecord): void {
    if (this.database.get('SELECT 1 FROM services WHERE node_id = ? AND address = ?', nodeId, address)) return;
    this.database.run('DELETE FROM ip_interfaces WHERE node_id = ? AND address = ?', nodeId, address);
  }

  #prepareService(nodeId: number, address: string, draft: ServiceDraft, ownId = 0): SqlValue[] {
    const namesake = 'SELECT 1 FROM services WHERE node_id = ? AND address = ? AND name = ? AND id <> ?';
    if (this.database.get(namesake, nodeId, address, draft.name, ownId)) {
      throw conflict(`${address} already has a service named ${draft.name}.`);
    }
    this.saveInterface(nodeId, address, { managed: true });
    const intervalMs = draft.intervalMs ?? this.runtime.settings.current.defaultIntervalMs;
    const config = sealSecrets(this.runtime, draft.config);
    return [address, draft.name, config, intervalMs, draft.timeoutMs, draft.retries, draft.paused].map(toSql);
  }

  #checkParent(id: number, parentId: number): void {
    for (let ancestor: number | null = parentId; ancestor !== null;) {
      if (ancestor === id) throw invalid('That parent would make a cycle: it is this node, or depends on it.');
      const row: { parentId: number | null } | undefined = this.database.get(
        'SELECT parent_id AS parentId FROM nodes WHERE id = ?',
        ancestor,
      );
      if (!row) throw notFound(`There is no node ${ancestor} to be the parent.`);
      ancestor = row.parentId;
    }
  }

  #update<Changes extends NodeChanges | InterfaceChanges>(
    table: string,
    columns: Record<keyof Changes, string>,
    changes: Changes,
    where: string,
    ...key: [nodeId: number, ...rest: string[]]
  ): void {
    for (const field of Object.keys(columns) as (keyof Changes)[]) {
      const value = changes[field];
      if (value !== undefined)
        this.database.run(`UPDATE ${table} SET ${columns[field]} = ? WHERE ${where}`, toSql(value), ...key);
    }
    this.touched.add(key[0]);
  }
}
