import { invalid } from '#shared/errors.ts';
import type { XmlElement } from '../xml/read.ts';
import type { Metadata } from './metadata.ts';
import { addressOf, attributeOf } from './values.ts';

/** The status of an interface that is not to be polled. */
const UNMANAGED = '3';

export interface WantedService {
  address: string;
  name: string;
  /** The node's, overlaid by the interface's and then by the service's own. */
  metadata: Metadata;
}

const pairs = (owner: XmlElement, child: string, keyOf: (entry: XmlElement) => string) =>
  Object.fromEntries(owner.all(child).map((entry) => [keyOf(entry), entry.attributes.value ?? '']));

const metadataOf = (owner: XmlElement) =>
  pairs(
    owner,
    'meta-data',
    (entry) => `${attributeOf(entry, 'context') ?? 'requisition'}:${attributeOf(entry, 'key')}`,
  );

function readInterface(entry: XmlElement, inherited: Metadata) {
  const address = addressOf(attributeOf(entry, 'ip-addr'));
  const managed = attributeOf(entry, 'status') !== UNMANAGED && attributeOf(entry, 'managed') !== 'false';
  const metadata = { ...inherited, 'interface:address': address, ...metadataOf(entry) };
  const services = (managed ? entry.all('monitored-service') : []).map((service): WantedService => {
    const name = attributeOf(service, 'service-name') ?? '';
    return { address, name, metadata: { ...metadata, 'service:name': name, ...metadataOf(service) } };
  });
  return { address, managed, services, isPrimary: attributeOf(entry, 'snmp-primary') === 'P' };
}

/** A `<node>` of a requisition. Its primary SNMP interface comes first. */
export function readRequisitionNode(node: XmlElement, source: string) {
  const [label, location] = [attributeOf(node, 'node-label'), attributeOf(node, 'location')];
  const foreignId = attributeOf(node, 'foreign-id') ?? label;
  if (!foreignId) throw invalid('It has neither a foreign id nor a label.');
  const assets = {
    city: attributeOf(node, 'city'),
    building: attributeOf(node, 'building'),
    ...pairs(node, 'asset', (asset) => attributeOf(asset, 'name') ?? ''),
  };
  const known = Object.entries(assets).filter(([, value]) => value);
  const metadata = {
    'node:label': label,
    'node:foreign-source': source,
    'node:foreign-id': foreignId,
    'node:location': location,
    ...Object.fromEntries(known.map(([name, value]) => [`asset:${name}`, value])),
    ...metadataOf(node),
  };
  const interfaces = node
    .all('interface')
    .map((entry) => readInterface(entry, metadata))
    .sort((a, b) => Number(b.isPrimary) - Number(a.isPrimary));
  if (interfaces.length === 0) throw invalid('It has no interface, so there is nothing to poll.');
  return {
    foreignId,
    label,
    location,
    tags: [source, ...node.all('category').flatMap((category) => attributeOf(category, 'name') ?? [])],
    notes: known.map(([name, value]) => `${name}: ${value}`).join('\n'),
    interfaces,
    services: interfaces.flatMap(({ services }) => services),
    parent: {
      source: attributeOf(node, 'parent-foreign-source') ?? source,
      foreignId: attributeOf(node, 'parent-foreign-id'),
      label: attributeOf(node, 'parent-node-label'),
    },
  };
}

export type RequisitionNode = ReturnType<typeof readRequisitionNode>;
