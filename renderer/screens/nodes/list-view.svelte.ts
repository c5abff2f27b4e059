/** How the node list is shown. Its filters and its grouping are in the address, and its columns are remembered. */
import type { NodeViewInput } from '#shared/api/node-list.ts';
import { groupFields, nodeColumnNames, type NodeColumnName } from '#shared/node-list/columns.ts';
import { shownStatuses } from '#shared/status.ts';
import { router } from '#renderer/state/router.svelte.ts';

export type ListColumnName = NodeColumnName | 'polls';

/** In an address, for the nodes of which a fact is not known. */
export const UNKNOWN = '-';

const COLUMNS_KEY = 'nightjar.nodeColumns';
/** The checkboxes and the scroll bar, in pixels. */
const MARGINS = 48;

/** What the address asks for, but for the order. */
export function chosenNodes() {
  const { filter = '', status, tag, alarms, ...facts } = router.query;
  const wanted = groupFields.filter((field) => facts[field]);
  return {
    filter,
    status: shownStatuses.find((each) => each === status),
    tag: tag || undefined,
    muted: alarms === 'off' || undefined,
    identity: Object.fromEntries(wanted.map((field) => [field, facts[field] === UNKNOWN ? null : facts[field]])),
  } satisfies NodeViewInput;
}

export const groupedBy = () => groupFields.find((field) => field === router.query.group);

function storedColumns(): ListColumnName[] | undefined {
  const stored = localStorage.getItem(COLUMNS_KEY)?.split(' ');
  return stored && [...nodeColumnNames, 'polls' as const].filter((name) => stored.includes(name));
}

class ColumnChoice {
  #names = $state.raw(storedColumns());

  /** Undefined until the user chooses. The list then shows the usual ones that it has room for. */
  get names(): ListColumnName[] | undefined {
    return this.#names;
  }

  set names(names: ListColumnName[] | undefined) {
    this.#names = names;
    if (names) localStorage.setItem(COLUMNS_KEY, names.join(' '));
    else localStorage.removeItem(COLUMNS_KEY);
  }
}

export const columnChoice = new ColumnChoice();

/** The columns that are shown until the user chooses: the most telling first, for as long as there is room. */
export function usualColumns(
  room: number,
  columns: Record<ListColumnName, { width: number }>,
  { hasRemote, hasIdentities }: { hasRemote: boolean; hasIdentities: boolean },
): ListColumnName[] {
  const wanted: (ListColumnName | false | undefined)[] = [
    ...(['status', 'label', 'address', groupedBy(), 'services', 'latency', 'polls'] as const),
    hasRemote && 'location',
    ...(hasIdentities ? (['vendor', 'model', 'tags', 'loss', 'version'] as const) : (['tags', 'loss'] as const)),
  ];
  let used = MARGINS;
  return wanted
    .filter((name, at) => wanted.indexOf(name) === at)
    .flatMap((name) => (name && (used += columns[name].width) <= room ? name : []));
}
