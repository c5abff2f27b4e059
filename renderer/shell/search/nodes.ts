import PanelTop from '@lucide/svelte/icons/panel-top';
import type { NodeDetail, NodeSummary } from '#shared/api/inventory.ts';
import { isAvailable } from '#renderer/components/access.ts';
import type { Action } from '#renderer/components/types.ts';
import { bestMatches, cutsOf, wordsOf } from '#shared/text-search.ts';
import { nodeActions } from '#renderer/registry/node-actions.ts';
import { tabsOf } from '#renderer/registry/node-tabs.ts';
import type { SearchEntry } from '#renderer/registry/types.ts';
import { addServiceAction } from '#renderer/screens/node/service-actions.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { searchNodes } from '#renderer/state/node-search.ts';
import { router } from '#renderer/state/router.svelte.ts';

const MOST_NODES = 8;
const MOST_NODES_WITH_COMMANDS = 3;
const MOST_WORDS = 8;

async function openNode(signal: AbortSignal): Promise<NodeSummary | undefined> {
  const id = router.segments[0] === 'nodes' && Number(router.segments[1]);
  return id ? (await engine.call('nodes.list', { ids: [id], sparklines: false }, { signal }))[0] : undefined;
}

const entryOf = ({ label, icon, run }: Action, node: { label: string }) => ({ label, icon, run, detail: node.label });

export async function nodeEntries(text: string, signal: AbortSignal): Promise<SearchEntry[]> {
  const matches = text ? await searchNodes(text, MOST_NODES, signal) : [];
  return matches.map((node) => ({ ...node, run: () => router.go(`/nodes/${node.id}`) }));
}

/** These come first, so they take whole words: "pa", on the way to "paris", must not pause the open node. */
export const openNodeEntries = async (text: string, signal: AbortSignal) => actionsNamed(await openNode(signal), text);

function actionsNamed(node: NodeSummary | undefined, text: string): SearchEntry[] {
  if (!node) return [];
  const isNamed = ({ label }: Action) => wordsOf(text).every((word) => wordsOf(label).includes(word));
  return nodeActions([node])
    .filter((action) => isAvailable(action) && isNamed(action))
    .map((action) => entryOf(action, node));
}

function commandsOf(node: NodeDetail): Action[] {
  const tabs = tabsOf(node).map(({ id, title }, index) => ({
    label: title,
    icon: PanelTop,
    run: () => router.go(index === 0 ? `/nodes/${node.id}` : `/nodes/${node.id}/${id}`),
  }));
  return [...tabs, ...nodeActions([node]), addServiceAction(node)].filter(isAvailable);
}

/** A node's tabs and actions, with the node named before or after: "core-1 interfaces", "ping core-1". */
export async function nodeCommandEntries(text: string, signal: AbortSignal): Promise<SearchEntry[]> {
  if (!text || wordsOf(text).length > MOST_WORDS) return [];
  const searches = cutsOf(text).map(async ([name, command]) =>
    (await searchNodes(name, MOST_NODES_WITH_COMMANDS, signal)).map(({ id }) => ({ id, command })),
  );
  const wanted = (await Promise.all(searches)).flat();
  const open = await openNode(signal);
  if (open) wanted.unshift({ id: open.id, command: text });

  const found = await Promise.all(
    wanted.map(async ({ id, command }) => ({ node: await engine.call('nodes.get', { id }, { signal }), command })),
  );
  const entries = new Map<string, SearchEntry>();
  for (const { node, command } of found) {
    for (const action of bestMatches(commandsOf(node), command, ({ label }) => [label])) {
      entries.set(`${node.id} ${action.label}`, entryOf(action, node));
    }
  }
  for (const { label } of actionsNamed(open, text)) entries.delete(`${open?.id} ${label}`);
  return [...entries.values()];
}
