import type { Identity } from '../devices/identity.ts';
import { fieldNames, type IdentityField } from '../devices/names.ts';
import type { ShownStatus } from '../status.ts';

/** What a row of the node list says. */
export interface NodeCells extends Identity {
  status: ShownStatus;
  label: string;
  addresses: readonly string[];
  location: string;
  services: readonly { name: string }[];
  tags: readonly string[];
  latencyMs: number | null;
  lossPercent: number | null;
  muted: boolean;
}

const fact = (field: IdentityField) => ({ title: fieldNames[field], value: (node: NodeCells) => node[field] });

/** The node list's columns, as the engine filters and exports them and as the window copies them. */
export const nodeColumns = {
  status: { title: 'Status', value: (node: NodeCells) => node.status },
  label: { title: 'Label', value: (node: NodeCells) => node.label },
  address: { title: 'Address', value: (node: NodeCells) => node.addresses.join(' ') },
  location: { title: 'Location', value: (node: NodeCells) => node.location },
  services: { title: 'Services', value: (node: NodeCells) => node.services.map(({ name }) => name).join(', ') },
  tags: { title: 'Tags', value: (node: NodeCells) => node.tags.join(', ') },
  latency: { title: 'Latency (ms)', value: (node: NodeCells) => node.latencyMs },
  loss: { title: 'Loss (%)', value: (node: NodeCells) => node.lossPercent },
  role: fact('role'),
  vendor: fact('vendor'),
  model: fact('model'),
  os: fact('os'),
  version: fact('version'),
  serial: fact('serial'),
  mac: fact('mac'),
  alarms: { title: 'Alarms', value: (node: NodeCells) => (node.muted ? 'off' : 'on') },
};

export type NodeColumnName = keyof typeof nodeColumns;
export const nodeColumnNames = Object.keys(nodeColumns) as [NodeColumnName, ...NodeColumnName[]];

/** The facts that many nodes have in common. */
export const groupFields = ['role', 'vendor', 'model', 'os', 'version'] as const;
export type GroupField = (typeof groupFields)[number];

/** The location is left out while all nodes are polled from here. */
export const shownNodeColumns = (hasRemoteNodes: boolean) =>
  nodeColumnNames.filter((name) => hasRemoteNodes || name !== 'location').map((name) => nodeColumns[name]);
