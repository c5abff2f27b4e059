import type { ShownStatus } from '../status.ts';

/** What a row of the node list says. */
export interface NodeCells {
  status: ShownStatus;
  label: string;
  addresses: readonly string[];
  location: string;
  services: readonly { name: string }[];
  tags: readonly string[];
  latencyMs: number | null;
  lossPercent: number | null;
}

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
};

export type NodeColumnName = keyof typeof nodeColumns;
export const nodeColumnNames = Object.keys(nodeColumns) as [NodeColumnName, ...NodeColumnName[]];

/** The location is left out while all nodes are polled from here. */
export const shownNodeColumns = (hasRemoteNodes: boolean) =>
  nodeColumnNames.filter((name) => hasRemoteNodes || name !== 'location').map((name) => nodeColumns[name]);
