import type { Steps } from '#shared/steps.ts';
import type { Database } from '../runtime/database.ts';
import type { InventoryEditor } from './editor.ts';
import type { NodeRecord } from './records.ts';

/** The ids of the nodes that a deletion under way is to take. */
const DELETING_FACT = 'nodesBeingDeleted';
const NODES_PER_STEP = 100;

type Edit = (work: (editor: InventoryEditor) => void) => void;

/** The nodes and all their ancestors, each before its parent. */
function childrenFirst(nodes: ReadonlyMap<number, NodeRecord>, ids: Iterable<number>): number[] {
  const parentsFirst = new Set<number>();
  for (const first of ids) {
    const line = new Set<number>();
    let id: number | null = first;
    for (; id !== null && !parentsFirst.has(id) && !line.has(id); id = nodes.get(id)?.parentId ?? null) line.add(id);
    for (const each of [...line].reverse()) parentsFirst.add(each);
  }
  return [...parentsFirst].reverse();
}

/**
 * Nothing can refuse a deletion, so it needs no long transaction, in which polls would write about services that are
 * gone. It is noted first and done a few nodes at a time, and the next start finishes one that was cut short.
 */
export function* deleteInSteps(
  database: Database,
  nodes: ReadonlyMap<number, NodeRecord>,
  ids: number[],
  edit: Edit,
): Steps<void> {
  const doomed = new Set(ids);
  const touched = new Set(ids);
  for (const { id, parentId } of nodes.values()) if (parentId !== null && doomed.has(parentId)) touched.add(id);
  if (touched.size <= NODES_PER_STEP) return edit((editor) => doomed.forEach((id) => editor.deleteNode(id)));
  database.writeFact(DELETING_FACT, [...doomed]);
  // A doomed node keeps its ancestors to the last, or an alarm that their outage holds back would page.
  const inOrder = childrenFirst(nodes, touched).filter((id) => touched.has(id));
  for (let at = 0; at < inOrder.length; at += NODES_PER_STEP) {
    edit((editor) => {
      for (const id of inOrder.slice(at, at + NODES_PER_STEP)) {
        if (doomed.has(id)) editor.deleteNode(id);
        else editor.editNode(id, { parentId: null });
      }
    });
    yield;
  }
  database.writeFact(DELETING_FACT, []);
}

export function finishDeletion(database: Database, editor: InventoryEditor): void {
  const ids = (database.readFact(DELETING_FACT) ?? []) as number[];
  if (ids.length === 0) return;
  database.transaction(() => {
    for (const id of ids) editor.deleteNode(id);
    database.writeFact(DELETING_FACT, []);
  });
}
