/** What the worker answers about availability. */
import type { Category, Selection, Subscriber } from '#shared/api/availability.ts';
import type { Output } from '#shared/api/contract.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import { selectorOf, type Selector } from '../../1-inventory/categories.ts';
import type { NodeCopy } from '../worker/node-copy.ts';
import { reportOn, tallyNodes, type NodeTally } from './calculator.ts';
import { Downtime, type Records } from './downtime.ts';
import { totalOf, writeSnapshot } from './snapshot.ts';

const NODES_PREVIEWED = 50;

export interface CategoriesQuestion {
  records: Records;
  categories: Category[];
}

export type SnapshotQuestion = CategoriesQuestion & Pick<Subscriber, 'format'>;

export interface ReportQuestion {
  records: Records;
  /** Left out, every service of the node, or of every node that is not muted. */
  selection?: Selection;
  nodeId?: number;
  zone: string;
}

function* eachCategory<Result>(
  nodes: readonly NodeCopy[],
  question: CategoriesQuestion,
  resultOf: (tallies: NodeTally[], category: Category) => Result,
): Steps<Result[]> {
  const downtime = new Downtime(question.records);
  const results: Result[] = [];
  for (const category of question.categories)
    results.push(resultOf(yield* tallyNodes(nodes, selectorOf(category), downtime), category));
  return results;
}

export const categories = (nodes: readonly NodeCopy[], question: CategoriesQuestion) =>
  eachCategory(nodes, question, (tallies, category) => ({ ...category, ...totalOf(tallies) }));

export function* snapshot(nodes: readonly NodeCopy[], question: SnapshotQuestion) {
  const categories = yield* eachCategory(nodes, question, (tallies, { name }) => ({ name, nodes: tallies }));
  return writeSnapshot({ period: question.records.period, categories }, question.format);
}

export function report(
  nodes: readonly NodeCopy[],
  { records, selection, nodeId, zone }: ReportQuestion,
  sendNodes: (piece: string) => void,
) {
  const wanted = nodes.filter(({ id, muted }) => (nodeId === undefined ? selection || !muted : id === nodeId));
  const select: Selector = selection ? selectorOf(selection) : ({ services }) => services;
  return reportOn(wanted, select, new Downtime(records), zone, sendNodes);
}

export function* preview(nodes: readonly NodeCopy[], selection: Selection): Steps<Output<'categories.preview'>> {
  const select = selectorOf(selection);
  const found: Output<'categories.preview'> = { nodeCount: 0, serviceCount: 0, nodes: [] };
  yield* forEachInSteps(nodes, (node) => {
    const services = select(node).map(({ name }) => name);
    found.serviceCount += services.length;
    if (services.length > 0 && ++found.nodeCount <= NODES_PREVIEWED)
      found.nodes.push({ id: node.id, label: node.label, services });
  });
  return found;
}
