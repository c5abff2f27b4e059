import { readRequisitionNode, type RequisitionNode, type WantedService } from '#protocols/opennms/requisition.ts';
import { attributeOf } from '#protocols/opennms/values.ts';
import { MAX_NODES_ADDED, tag } from '#shared/api/inventory.ts';
import { MAX_LABEL_LENGTH } from '#shared/node-label.ts';
import { countOf, truncate } from '#shared/text.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { ImportRun } from '../parts.ts';
import { faultOf, saved, type Done, type Report } from '../report.ts';
import type { OpenNmsFile } from './file.ts';
import { Dependants, unsealed, type Resolution } from './leftovers.ts';
import { MAX_NOTES_LENGTH } from '../imported-nodes.ts';
import { remoteLocationOf } from './locations.ts';
import { NodeServices } from './node-services.ts';

interface Imported {
  nodeId: number;
  /** Its label and its place in its requisition, which together tell it from any other. */
  name: string;
  services: WantedService[];
  parent: RequisitionNode['parent'];
}

type Child = Pick<Imported, 'nodeId' | 'name' | 'parent'>;

function idOf({ runtime }: ImportRun, source: string, foreignId: string): number | undefined {
  const sql = 'SELECT node_id AS id FROM requisition_nodes WHERE source = ? AND foreign_id = ?';
  return runtime.database.get<{ id: number }>(sql, source, foreignId)?.id;
}

const sourceOf = ({ runtime }: ImportRun, nodeId: number) =>
  runtime.database.get<{ source: string }>('SELECT source FROM requisition_nodes WHERE node_id = ?', nodeId)?.source;

/** What the nodes of one file share. */
interface Requisition {
  source: string;
  report: Report;
  profileAt(address: string): number | undefined;
}

function saveNode(
  run: ImportRun,
  { source, report, profileAt }: Requisition,
  node: RequisitionNode,
): Done & { nodeId: number } {
  const { runtime, nodes, editor } = run;
  const addresses = node.interfaces.map(({ address }) => address);
  const location = remoteLocationOf(run, node.location, report.warn);
  // A node that was found or added here is the same one, unless another requisition entry has become it.
  const twinId = () =>
    addresses.flatMap((address) => nodes.at(address, location)).find((id) => sourceOf(run, id) === undefined);
  const existing = nodes.get(idOf(run, source, node.foreignId) ?? twinId());
  const nodeId = nodes.save(existing, {
    userLabel: node.label?.slice(0, MAX_LABEL_LENGTH),
    tags: node.tags.map((text) => truncate(text, tag.maxLength ?? Infinity)),
    location,
    notes: existing?.notes || truncate(node.notes, MAX_NOTES_LENGTH),
    snmpProfileId: existing?.snmpProfileId ?? profileAt(addresses[0] ?? ''),
  });
  for (const { address, managed } of node.interfaces)
    editor.saveInterface(nodeId, address, { managed: managed || undefined });
  const sql =
    'INSERT OR REPLACE INTO requisition_nodes (node_id, source, foreign_id, sealed_services) VALUES (?, ?, ?, ?)';
  runtime.database.run(sql, nodeId, source, node.foreignId, runtime.secrets.seal(node.services));
  return {
    nodeId,
    ...saved(
      existing,
      [addresses.join(', '), node.tags.join(', '), location && `polled at ${location}`].filter(Boolean).join(' · '),
    ),
  };
}

function resolveParent(run: ImportRun, { nodeId, parent: { source, foreignId, label } }: Child): Resolution {
  const namesakes = label ? run.nodes.called(label) : [];
  const byLabel = namesakes.find((id) => sourceOf(run, id) === source) ?? namesakes[0];
  const parentId = (foreignId ? idOf(run, source, foreignId) : undefined) ?? byLabel;
  if (!parentId) return { missing: [`its parent ${label ?? `${source}:${foreignId}`}`] };
  const save = () => {
    run.editor.editNode(nodeId, { parentId });
    return saved(true, 'It has its parent now.');
  };
  return { missing: [], save };
}

function* saveNodes(run: ImportRun, { root, report }: OpenNmsFile): Steps<Imported[]> {
  const source = attributeOf(root, 'foreign-source') ?? 'imported';
  const elements = root.all('node');
  const imported: Imported[] = [];
  if (elements.length > MAX_NODES_ADDED) {
    report.refuse(`It has more than ${countOf(MAX_NODES_ADDED, 'node')}.`);
    return imported;
  }
  const requisition = { source, report, profileAt: run.snmpProfiles.chooser() };
  for (const element of elements) {
    const [label, foreignId] = [attributeOf(element, 'node-label'), attributeOf(element, 'foreign-id')];
    const take = () => {
      const node = readRequisitionNode(element, source);
      const { nodeId, ...done } = saveNode(run, requisition, node);
      imported.push({ ...node, nodeId, name: `${label ?? 'A node'} (${source}:${node.foreignId})` });
      return done;
    };
    report.take('nodes', label ?? foreignId, take, foreignId);
    yield;
  }
  return imported;
}

/** The nodes of earlier requisitions, less those that have just been imported again. */
function* earlierWishes({ runtime }: ImportRun, imported: Imported[]) {
  const justImported = new Set(imported.map(({ nodeId }) => nodeId));
  const sql = 'SELECT node_id AS nodeId, sealed_services AS sealed FROM requisition_nodes';
  const wishes: { nodeId: number; services: WantedService[] }[] = [];
  yield* forEachInSteps(runtime.database.all<{ nodeId: number; sealed: Uint8Array }>(sql), ({ nodeId, sealed }) => {
    if (justImported.has(nodeId)) return;
    for (const services of unsealed<WantedService[]>(runtime, sealed)) wishes.push({ nodeId, services });
  });
  return wishes;
}

export function* importRequisitions(
  run: ImportRun,
  files: OpenNmsFile[],
  hasNewPackages: boolean,
  earlier: () => Report,
): Steps<void> {
  if (files.length === 0 && !hasNewPackages) return;
  const batches: { report: Report; imported: Imported[] }[] = [];
  for (const file of files) batches.push({ report: file.report, imported: yield* saveNodes(run, file) });
  const services = new NodeServices(run);
  const children = new Dependants<Child>(run.runtime, 'nodes', (child) => resolveParent(run, child));
  for (const { report, imported } of batches) {
    yield* services.give(imported, report);
    for (const { nodeId, name, parent } of imported.filter((each) => each.parent.foreignId ?? each.parent.label)) {
      yield;
      try {
        children.take({ nodeId, name, parent }, report);
      } catch (error) {
        report.warn(`${name} gets no parent. ${faultOf(error)}`);
      }
    }
  }
  children.completeEarlier(earlier);
  const wishes = hasNewPackages
    ? yield* earlierWishes(
        run,
        batches.flatMap(({ imported }) => imported),
      )
    : [];
  if (wishes.length > 0) yield* services.give(wishes, earlier());
}
