import type { Steps } from '#shared/steps.ts';
import type { Database } from '../runtime/database.ts';
import type { InventoryEditor } from './editor.ts';
import type { NodeRecord } from './records.ts';

/** The ids of the nodes that a deletion under way is to take. */
const DELETING_FACT = 'nodesBeingDeleted';
const NODES_PER_STEP = 100;

type Edit = (work: (editor: InventoryEditor) => void) => void;

function* inSlices(ids: readonly number[], edit: Edit, change: (editor: InventoryEditor, id: number) => void) {
  for (let at = 0; at < ids.length; at += NODES_PER_STEP) {
    edit((editor) => ids.slice(at, at + NODES_PER_STEP).forEach((id) => change(editor, id)));
    yield undefined;
  }
}

/**
 * Nothing can refuse a deletion, so it needs no long transaction, in which polls would write about services that are
 * gone. It is noted first and done a few nodes at a time, and the next start finishes one that was cut short.
 */
export function* deleteInSteps(
  database: Database,
  nodes: Iterable<NodeRecord>,
  ids: number[],
  edit: Edit,
): Steps<void> {
  const doomed = new Set(ids);
  const children: number[] = [];
  for (const { id, parentId } of nodes) if (parentId !== null && doomed.has(parentId)) children.push(id);
  if (doomed.size + children.length <= NODES_PER_STEP)
    return edit((editor) => doomed.forEach((id) => editor.deleteNode(id)));
  database.writeFact(DELETING_FACT, [...doomed]);
  yield* inSlices(children, edit, (editor, id) => editor.editNode(id, { parentId: null }));
  yield* inSlices([...doomed], edit, (editor, id) => editor.deleteNode(id));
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
