import { hostname } from 'node:os';
import { element, writeXml } from '#protocols/xml/write.ts';
import type { Subscriber } from '#shared/api/availability.ts';
import { figuresOf, sumTallies } from '#shared/availability/figures.ts';
import type { TimeSpan } from '#shared/calendar/spans.ts';
import type { NodeTally } from './calculator.ts';

/** What subscribers are sent. */
export interface Snapshot {
  period: TimeSpan;
  categories: { name: string; nodes: NodeTally[] }[];
}

export const totalOf = (nodes: NodeTally[]) => figuresOf(sumTallies(nodes.map(({ tally }) => tally)));

function asJson({ period, categories }: Snapshot): string {
  return JSON.stringify({
    from: new Date(period.start).toISOString(),
    to: new Date(period.end).toISOString(),
    categories: categories.map(({ name, nodes }) => ({
      category: name,
      ...totalOf(nodes),
      nodes: nodes.map(({ node, tally }) => ({ id: node.id, label: node.label, ...figuresOf(tally) })),
    })),
  });
}

/** OpenNMS's format has no word for "not measured", so such a category or node is left out. */
function asXml({ period, categories }: Snapshot): string {
  const header = element('header', [
    element('ver', '1.9a'),
    element('created', new Date(period.end).toISOString()),
    element('mstation', hostname()),
  ]);
  const nodeElement = ({ node, tally }: NodeTally) => {
    const { percent, serviceCount, downCount } = figuresOf(tally);
    if (percent === null) return null;
    const values = { nodeid: node.id, nodevalue: percent, nodesvccount: serviceCount, nodesvcdowncount: downCount };
    return element(
      'node',
      Object.entries(values).map(([name, value]) => element(name, value)),
    );
  };
  const categoryElements = categories.map(({ name, nodes }) => {
    const { percent } = totalOf(nodes);
    return (
      percent !== null &&
      element('category', [element('catlabel', name), element('catvalue', percent), ...nodes.map(nodeElement)])
    );
  });
  return writeXml(element('euiLevel', [header, ...categoryElements], { xmlns: 'http://xmlns.opennms.org/xsd/rtceui' }));
}

export interface SnapshotText {
  type: string;
  body: string;
}

export function writeSnapshot(snapshot: Snapshot, format: Subscriber['format']): SnapshotText {
  return format === 'xml'
    ? { type: 'text/xml; charset=utf-8', body: asXml(snapshot) }
    : { type: 'application/json', body: asJson(snapshot) };
}
