/** How the node list is shown. Its filters and its grouping are in the address, and its columns are remembered. */
import type { NodeViewInput } from '#shared/api/node-list.ts';
import { groupFields, nodeColumnNames, type NodeColumnName } from '#shared/node-list/columns.ts';
import { shownStatuses } from '#shared/status.ts';
import { router } from '#renderer/state/router.svelte.ts';

export type ListColumnName = NodeColumnName | 'polls';

/** In an address, for the nodes of which a fact is not known. */
export const UNKNOWN = '-';

const COLUMNS_KEY = 'nightjar.nodeColumns';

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

/** The usual columns, each with the width of the table from which it is shown. */
export function usualColumns(width: number, has: { remote: boolean; identities: boolean }): ListColumnName[] {
  const [location, identity] = [has.remote ? 110 : 0, has.identities ? 200 : 0];
  const from: Partial<Record<ListColumnName, number | false>> = {
    status: 0,
    label: 0,
    address: 0,
    services: 0,
    latency: 0,
    polls: has.identities ? 990 : 0,
    vendor: has.identities && 0,
    model: has.identities && 860,
    location: has.remote && 900 + identity,
    tags: 900 + identity + 2 * location,
    loss: 980 + identity + location,
  };
  return Object.entries(from).flatMap(([name, least]) =>
    least !== false && width >= least ? (name as ListColumnName) : [],
  );
}
