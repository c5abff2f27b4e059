import { disabledIfLocked } from '#renderer/components/access.ts';
import type { Action } from '#renderer/components/types.ts';
import { identityActions } from '#renderer/screens/identity/actions.ts';
import { deleteActions, editActions, pollActions } from '#renderer/screens/nodes/actions.ts';
import type { NodeRef } from '#renderer/screens/nodes/node-ref.ts';
import { fromFeatures } from './features.ts';

function featureActions(nodes: NodeRef[]): Action[] {
  const actions = fromFeatures('nodeActions').flatMap((source) => source(nodes));
  return actions.map((action, index) => ({ ...action, startsGroup: index === 0 }));
}

/** Each gives what it can do with one node or many, for the list's menu and the node's page. */
const sources = () => [editActions, identityActions, pollActions, featureActions, deleteActions];

export const nodeActions = (nodes: NodeRef[]): Action[] =>
  sources()
    .flatMap((source) => source(nodes))
    .map(disabledIfLocked);
