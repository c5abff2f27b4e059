import { addressSortKey, familyOf } from '#shared/address.ts';
import type { NodeView } from '#shared/api/node-list.ts';
import { unknownIdentity, type IdentityField } from '#shared/devices/identity.ts';
import { groupFields, nodeColumns, type NodeCells, type NodeColumnName } from '#shared/node-list/columns.ts';
import { shownStatuses } from '#shared/status.ts';
import { filterOf, naturalKey } from '#shared/text-search.ts';
import { forEachInSteps, type Steps } from '#shared/steps.ts';
import type { NodeCopy, NodeUpdate } from '../worker/node-copy.ts';
import { identityTexts, withCanonicalMacs } from './identity-text.ts';
import { Order, type SortKey } from './order.ts';
import { Totals } from './totals.ts';

export interface Row extends NodeCopy {
  /** What the filter looks in. Worked out when it is first needed. */
  text?: string;
}

export function cellsOf(node: NodeCopy): NodeCells {
  const { status, label, location, services, tags, latencyMs, lossPercent, muted = false } = node;
  const { role, vendor, model, os, version, serial, mac } = node.identity ?? unknownIdentity;
  const addresses = node.interfaces.map(({ address }) => address);
  // prettier-ignore
  return {
    status, label, addresses, location, services, tags, latencyMs, lossPercent,
    role, vendor, model, os, version, serial, mac, muted,
  };
}

/** Plain numbers for IPv4 keep the sorting quick. */
function addressKey(address: string | undefined): SortKey {
  if (address === undefined) return null;
  if (familyOf(address) === 6) return addressSortKey(address);
  return address.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
}

/** For columns in which many rows say the same: they share one key. */
function sharedKeys(textOf: (row: Row) => string): (row: Row) => SortKey {
  let [lastText, lastKey] = ['', ''];
  return (row) => {
    const text = textOf(row);
    if (text !== lastText) [lastText, lastKey] = [text, naturalKey(text)];
    return lastKey || null;
  };
}

const factKeys = (field: IdentityField) => sharedKeys(({ identity }) => identity?.[field] ?? '');

const sortKeys: Record<NodeColumnName, (row: Row) => SortKey> = {
  label: ({ label }) => naturalKey(label) || null,
  status: ({ status }) => shownStatuses.indexOf(status),
  address: ({ interfaces }) => addressKey(interfaces[0]?.address),
  latency: ({ latencyMs }) => latencyMs,
  loss: ({ lossPercent }) => lossPercent,
  services: sharedKeys((row) => nodeColumns.services.value(cellsOf(row))),
  tags: sharedKeys((row) => nodeColumns.tags.value(cellsOf(row))),
  location: sharedKeys(({ location }) => location),
  role: factKeys('role'),
  vendor: factKeys('vendor'),
  model: factKeys('model'),
  os: factKeys('os'),
  version: factKeys('version'),
  serial: factKeys('serial'),
  mac: ({ identity }) => identity?.mac ?? null,
  alarms: ({ muted }) => (muted ? 0 : 1),
};

/** An order takes memory, so the others are made only when they are asked for. */
const PREPARED = ['label', 'status', 'address', 'latency', 'loss', 'services', 'tags', 'location'] as const;

/** The live figures are left out, as they would make rows come and go. */
const FILTERED = ['status', 'label', 'address', 'services', 'tags'] as const;

function conditionsOf(view: NodeView) {
  const { status, tag, location, identity = {}, muted, label, addresses, among, serviceUp, answering } = view;
  const [lowerLabel, wantedAddresses, ids] = [label?.toLowerCase(), new Set(addresses), new Set(among?.ids)];
  const conditions: [unknown, (row: Row) => boolean][] = [
    [status, (row) => row.status === status],
    [tag, (row) => row.tags.some((own) => own === tag)],
    [location, (row) => row.location === location],
    ...groupFields.map((field): (typeof conditions)[number] => [
      identity[field],
      (row) => (row.identity?.[field] ?? null) === identity[field],
    ]),
    [muted, (row) => (row.muted ?? false) === muted],
    [label, (row) => row.label.toLowerCase() === lowerLabel],
    [addresses, (row) => row.interfaces.some(({ address }) => wantedAddresses.has(address))],
    [among, (row) => ids.has(row.id) || row.tags.some((own) => among?.tags.includes(own))],
    [serviceUp, (row) => row.services.some(({ name, status }) => name === serviceUp && status === 'up')],
    [answering || undefined, (row) => row.latencyMs !== null],
  ];
  return conditions.filter(([given]) => given !== undefined).map(([, condition]) => condition);
}

/** The worker's copy of the nodes, kept in the order of each column. */
export class NodeTable {
  readonly totals = new Totals();
  readonly #rows = new Map<number, Row>();
  readonly #byId = new Order(this.#rows, ({ id }) => id);
  readonly #orders = Object.fromEntries(
    Object.entries(sortKeys).map(([name, keyOf]) => [name, new Order(this.#rows, keyOf)]),
  ) as Record<NodeColumnName, Order<Row>>;
  #textsHaveLocation = false;

  /** By id. Later updates leave the list as it is. */
  nodes(): readonly NodeCopy[] {
    return this.#byId.ascending();
  }

  update({ changed, removed, measured }: NodeUpdate): void {
    const orders = [this.#byId, ...Object.values(this.#orders)];
    const count = (row: Row | undefined, step: 1 | -1) => {
      if (!row) return;
      this.totals.count(row, step);
      for (const order of orders) order.review(row);
    };
    for (const id of removed) {
      count(this.#rows.get(id), -1);
      this.#rows.delete(id);
    }
    for (const row of JSON.parse(changed) as Row[]) {
      count(this.#rows.get(row.id), -1);
      this.#rows.set(row.id, row);
      count(row, 1);
    }
    for (const [id, latencyMs, lossPercent] of measured) {
      const row = this.#rows.get(id);
      if (!row) continue;
      if (row.latencyMs !== latencyMs) this.#orders.latency.review(row);
      if (row.lossPercent !== lossPercent) this.#orders.loss.review(row);
      [row.latencyMs, row.lossPercent] = [latencyMs, lossPercent];
    }
  }

  view(view: NodeView): { rows: readonly Row[]; unfilteredTotal: number } {
    // By id, which is much as the rows lie in memory. In another order the same tests take ten times as long.
    const chosen = conditionsOf(view).reduce((rows, condition) => rows.filter(condition), this.#byId.ascending());
    const matches = filterOf(withCanonicalMacs(view.filter));
    if (matches) this.#reviewTexts();
    const rows = matches ? chosen.filter((row) => matches(this.#textOf(row))) : chosen;
    return {
      rows: view.sort ? this.#orders[view.sort.by].arrange(rows, view.sort.descending) : rows,
      unfilteredTotal: chosen.length,
    };
  }

  /** Works out what the first filter and the first sort by each column would have to wait for. */
  *prepare(): Steps<void> {
    this.#reviewTexts();
    yield* forEachInSteps(this.#byId.ascending(), (row) => this.#textOf(row));
    for (const name of PREPARED) yield void this.#orders[name].ascending();
  }

  #reviewTexts(): void {
    if (this.#textsHaveLocation === this.totals.hasRemoteNodes) return;
    this.#textsHaveLocation = this.totals.hasRemoteNodes;
    for (const row of this.#rows.values()) row.text = undefined;
  }

  #textOf(row: Row): string {
    if (row.text !== undefined) return row.text;
    const cells = cellsOf(row);
    const texts = FILTERED.map((name) => nodeColumns[name].value(cells));
    if (this.#textsHaveLocation) texts.push(row.location);
    texts.push(...identityTexts(row.identity));
    return (row.text = texts.join('\n').toLowerCase());
  }
}
