import type { IpInterface, NodeDetail, Service } from '#shared/api/inventory.ts';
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

/** A node as it is set up. Records are never changed: an edit makes a new one. */
export type NodeRecord = Readonly<
  Omit<NodeDetail, 'addresses' | 'status' | 'leadServiceId' | 'sparkline' | 'interfaces' | 'services'> & {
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
const NODES = `
  SELECT json_object(
    'id', id, 'label', '', 'labelSource', '', 'userLabel', user_label, 'netbiosName', netbios_name,
    'system', json(system), 'notes', notes, 'tags', json(tags), 'paused', ${flag('paused')}, 'parentId', parent_id,
    'snmpProfileId', snmp_profile_id, 'detectServices', ${flag('detect_services')}, 'location', location,
    'createdAt', created_at, 'scannedAt', scanned_at,
    'interfaces', json((${INTERFACES})), 'services', json((${SERVICES}))) AS json
  FROM nodes`;

function toRecord({ json }: { json: string }): NodeRecord {
  const node = JSON.parse(json) as NodeRecord & { interfaces: InterfaceRecord[] };
  const { userLabel, netbiosName, system, interfaces } = node;
  interfaces.sort(managedFirst);
  return Object.assign(node, chooseLabel({ userLabel, netbiosName, sysName: system?.name ?? null, interfaces }));
}

export const readNodes = (database: Database) => database.all<{ json: string }>(`${NODES} ORDER BY id`).map(toRecord);

export function readNode(database: Database, id: number): NodeRecord | undefined {
  const row = database.get<{ json: string }>(`${NODES} WHERE id = ?`, id);
  return row && toRecord(row);
}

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
