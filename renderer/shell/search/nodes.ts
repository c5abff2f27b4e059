import PanelTop from '@lucide/svelte/icons/panel-top';
import type { NodeDetail } from '#shared/api/inventory.ts';
import { isAvailable } from '#renderer/components/access.ts';
import type { Action } from '#renderer/components/types.ts';
import { bestMatches, cutsOf, wordsOf } from '#renderer/lib/text-search.ts';
import { nodeActions } from '#renderer/registry/node-actions.ts';
import { tabsOf } from '#renderer/registry/node-tabs.ts';
import type { SearchEntry } from '#renderer/registry/types.ts';
import { addServiceAction } from '#renderer/screens/node/service-actions.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { searchNodes } from '#renderer/state/node-search.ts';
import { nodes } from '#renderer/state/nodes.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';

const MOST_NODES = 8;
const MOST_NODES_WITH_COMMANDS = 3;
const MOST_WORDS = 8;

const openNode = () => (router.segments[0] === 'nodes' ? nodes.get(Number(router.segments[1])) : undefined);
const entryOf = ({ label, icon, run }: Action, node: { label: string }) => ({ label, icon, run, detail: node.label });

export function nodeEntries(text: string): SearchEntry[] {
  const matches = text ? searchNodes(text, MOST_NODES) : [];
  return matches.map((node) => ({ ...node, run: () => router.go(`/nodes/${node.id}`) }));
}

/** These come first, so they take whole words: "pa", on the way to "paris", must not pause the open node. */
export function openNodeEntries(text: string): SearchEntry[] {
  const node = openNode();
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
  const wanted = cutsOf(text).flatMap(([name, command]) =>
    searchNodes(name, MOST_NODES_WITH_COMMANDS).map(({ id }) => ({ id, command })),
  );
  const open = openNode();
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
  for (const { label } of openNodeEntries(text)) entries.delete(`${open?.id} ${label}`);
  return [...entries.values()];
}
