import FileSearch from '@lucide/svelte/icons/file-search';
import FolderUp from '@lucide/svelte/icons/folder-up';
import ListTree from '@lucide/svelte/icons/list-tree';
import { anyStartsLike, isZip } from '#renderer/components/drop/chosen-files.ts';
import { claimDrops } from '#renderer/components/drop/claims.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { openWalks, pickWalks } from './actions.ts';
import { importActions, importMibs } from './modules/actions.ts';
import { kindIcons } from './tree/kinds.ts';
import { mibTabs } from './tabs.ts';

const MOST_WALKS_DROPPED = 10;
/** A module within an RFC starts many pages in. */
const MODULE_SEARCH_BYTES = 1024 * 1024;
const MODULE_START = /\bDEFINITIONS\b[\s\w]{0,40}::=/;
const WALK_LINE = /^(\.?\d[\d.]*\|\d+\w?\||[\w-]*(::|\.)\S+ = [\w -]+: )/m;

claimDrops(
  {
    kind: 'MIB modules',
    action: 'Import MIB modules',
    icon: FolderUp,
    screen: 'mibs',
    accepts: (files) => files.some(isZip) || anyStartsLike(files, MODULE_START, MODULE_SEARCH_BYTES),
    take: importMibs,
  },
  {
    kind: 'saved SNMP walks',
    action: 'Browse the saved walk',
    icon: FileSearch,
    screen: 'mibs',
    accepts: (files) => files.length <= MOST_WALKS_DROPPED && anyStartsLike(files, WALK_LINE),
    take: openWalks,
  },
);

async function findObjects(text: string, signal: AbortSignal) {
  if (text.trim().length < 2) return [];
  const found = await engine.call('mibs.search', { text, limit: 5 }, { signal });
  return found.map(({ name, module, oid, kind }) => ({
    label: name,
    detail: `${module} · ${oid}`,
    icon: kindIcons[kind],
    run: () => router.go('/mibs', { oid }),
  }));
}

export const mibsFeature: Feature = {
  screens: [
    {
      id: 'mibs',
      title: 'MIB browser',
      icon: ListTree,
      key: 'm',
      component: lazy(() => import('./MibsScreen.svelte')),
      tabs: mibTabs,
    },
  ],
  searchSources: [{ group: 'MIB objects', find: findObjects }],
  commandSources: [() => [...importActions, { label: 'Open a saved SNMP walk…', icon: FileSearch, run: pickWalks }]],
  nodeActions: [
    ([node, another]) =>
      node && !another
        ? [{ label: 'Browse MIBs', icon: ListTree, run: () => router.go('/mibs', { node: node.id }) }]
        : [],
  ],
};
