import type { IpInterface, NodeDetail, Service } from '#shared/api/inventory.ts';
import {
  identityOf,
  unknownIdentity,
  type Corrections,
  type DetectedFacts,
  type Identity,
  type IdentityField,
} from '#shared/devices/identity.ts';
import { chooseLabel, managedFirst } from '#shared/node-label.ts';
import type { Database } from '../runtime/database.ts';

type Live = 'status' | 'reason' | 'since' | 'polledAt' | 'latencyMs' | 'lossPercent' | 'certificateExpiresAt';

/** A service as it is set up, without what polling knows of it. */
export type ServiceRecord = Readonly<Omit<Service, Live> & { createdAt: number }>;

export interface InterfaceRecord extends IpInterface {
  /** The name that the user gave for it, which a reverse look-up does not replace. */
  givenName: string | null;
  /** Services that were ever found here. A rescan does not bring back one that the user deleted. */
  detectedServices: string[];
}

/** Few ask for these, so they stay in the database. */
export type IdentityParts = Pick<NodeDetail, 'detected' | 'corrections'>;

type Derived = 'addresses' | 'status' | 'leadServiceId' | 'sparkline' | 'interfaces' | 'services';

/** A node as it is set up. Records are never changed: an edit makes a new one. */
export type NodeRecord = Readonly<
  Omit<NodeDetail, Derived | IdentityField | keyof IdentityParts> & {
    /** With the user's corrections. */
    identity: Readonly<Identity>;
    /** False while the user has chosen its services and asked for no scan. */
    detectServices: boolean;
    /** Managed first, each group from the lowest address up. */
    interfaces: readonly InterfaceRecord[];
    services: readonly ServiceRecord[];
  }
>;

// Each node comes as one JSON text, which is several times quicker to read than its rows and columns.
const flag = (column: string) => `json(iif(${column}, 'true', 'false'))`;
const INTERFACES = `
  SELECT json_group_array(json_object(
    'address', address, 'hostname', coalesce(given_name, reverse_name), 'givenName', given_name,
    'managed', ${flag('managed')}, 'detectedServices', json(detected_services)))
  FROM ip_interfaces WHERE node_id = nodes.id`;
const SERVICES = `
  SELECT json_group_array(json_object(
    'id', id, 'nodeId', node_id, 'address', address, 'name', name, 'config', json(config), 'intervalMs', interval_ms,
    'timeoutMs', timeout_ms, 'retries', retries, 'paused', ${flag('paused')}, 'templateId', template_id,
    'createdAt', created_at) ORDER BY id)
  FROM services WHERE node_id = nodes.id`;
const IDENTITY = `iif(corrections IS NULL AND ifnull(detected, '{}') = '{}', NULL,
  '[' || ifnull(detected, '{}') || ',' || ifnull(corrections, '{}') || ']')`;
const NODES = `
  SELECT json_object(
    'id', id, 'label', '', 'labelSource', '', 'userLabel', user_label, 'netbiosName', netbios_name,
    'system', json(system), 'notes', notes, 'tags', json(tags), 'paused', ${flag('paused')}, 'parentId', parent_id,
    'snmpProfileId', snmp_profile_id, 'detectServices', ${flag('detect_services')}, 'location', location,
    'createdAt', created_at, 'scannedAt', scanned_at, 'mdnsName', mdns_name, 'muted', ${flag('muted')},
    'identity', json(${IDENTITY}),
    'interfaces', json((${INTERFACES})), 'services', json((${SERVICES}))) AS json
  FROM nodes`;

type StoredNode = Omit<NodeRecord, 'identity' | 'interfaces'> & {
  identity: [DetectedFacts, Corrections] | null;
  interfaces: InterfaceRecord[];
};

function toRecord({ json }: { json: string }): NodeRecord {
  const node = JSON.parse(json) as StoredNode;
  const { userLabel, netbiosName, mdnsName, system, interfaces, identity } = node;
  interfaces.sort(managedFirst);
  const named = chooseLabel({ userLabel, netbiosName, mdnsName, sysName: system?.name ?? null, interfaces });
  return Object.assign(node, named, { identity: identity ? identityOf(...identity) : unknownIdentity });
}

export const readNodes = (database: Database) => database.all<{ json: string }>(`${NODES} ORDER BY id`).map(toRecord);

export function readNode(database: Database, id: number): NodeRecord | undefined {
  const row = database.get<{ json: string }>(`${NODES} WHERE id = ?`, id);
  return row && toRecord(row);
}

export function readIdentityParts(database: Database, id: number): IdentityParts {
  const sql = 'SELECT detected, corrections FROM nodes WHERE id = ?';
  const row = database.get<Record<keyof IdentityParts, string | null>>(sql, id);
  return {
    detected: JSON.parse(row?.detected ?? '{}') as DetectedFacts,
    corrections: JSON.parse(row?.corrections ?? '{}') as Corrections,
  };
}

const idsWhere = (database: Database, condition: string) =>
  database.all<{ id: number }>(`SELECT id FROM nodes WHERE ${condition}`).map(({ id }) => id);

/** Those that a scan has muted, and about which the user has not decided yet. */
export const nodeIdsProposedForMuting = (database: Database) => idsWhere(database, 'mute_proposed');

/** Those that were last inspected by a version which did not ask what a device is. */
export const nodeIdsNeverIdentified = (database: Database) =>
  idsWhere(database, 'detected IS NULL AND scanned_at NOT NULL');

export const hasNode = (database: Database, id: number) =>
  database.get('SELECT 1 FROM nodes WHERE id = ?', id) !== undefined;

/** The ids of the nodes that are monitored at an address. With the location null, it looks in all. */
export function nodeIdsAt(database: Database, address: string, location: string | null): number[] {
  const sql = `SELECT id FROM ip_interfaces JOIN nodes ON id = node_id
               WHERE address = ? AND managed AND location = ifnull(?, location) ORDER BY id`;
  return database.all<{ id: number }>(sql, address, location).map(({ id }) => id);
}

/** The address at which the node's SNMP agent is polled, else its lowest managed one. */
export function agentAddress(node: NodeRecord): string {
  return (node.services.find(({ config }) => config.kind === 'snmp') ?? node.interfaces[0])?.address ?? '';
}
