import type { Output } from '#shared/api/contract.ts';
import type { SnmpOperation } from '#shared/api/mibs.ts';
import type { MibObject } from '#shared/mib/types.ts';
import { parentOid } from '#shared/snmp/oid.ts';
import { isException } from '#shared/snmp/value.ts';
import { appWide, engine, listen } from '#renderer/state/engine.svelte.ts';
import { attempt, toasts } from '#renderer/state/toasts.svelte.ts';
import { LiveChart } from './live/live-chart.svelte.ts';
import { Comparison, Result } from './results/result.svelte.ts';
import { nameOf, type Row } from './results/rows.ts';
import type { Source } from './source.ts';
import { Target } from './target.svelte.ts';
import { Tree } from './tree/tree.svelte.ts';

export type Tab = Result | Comparison | LiveChart;
export type Operation = SnmpOperation | 'table';

export interface Selection {
  oid: string;
  name: string;
  object: MibObject | undefined;
  /** Where a value was selected, and not just an object. */
  row?: Row;
}

const selectionOf = ({ oid, match }: Output<'mibs.translate'>): Selection => ({
  oid,
  name: match?.name ?? oid,
  object: match?.object,
});

/** A scalar's one value is at `.0`. */
export const instanceOid = ({ oid, object }: Selection) =>
  object?.kind === 'scalar' && object.oid === oid ? `${oid}.0` : oid;

/** An OID that no MIB describes is taken to be a table's. */
function entryOf({ oid, object }: Selection): string {
  if (object?.kind === 'column') return parentOid(object.oid);
  return object?.kind === 'row' ? object.oid : `${oid}.1`;
}

function usualOperation({ oid, object }: Selection): Operation {
  if (object?.kind === 'table' || object?.kind === 'row') return 'table';
  return object?.kind === 'scalar' || (object?.kind === 'column' && object.oid !== oid) ? 'get' : 'walk';
}

/** The browser's state. It outlasts the screen, so that walks and charts go on while the user looks elsewhere. */
class Browser {
  readonly target = new Target();
  readonly tree = new Tree();
  /** What is in the OID field. */
  text = $state('');
  search = $state('');
  raw = $state(false);
  selection = $state.raw<Selection>();
  tabs = $state.raw<Tab[]>([]);
  tab = $state.raw<Tab>();
  readonly results = $derived(this.tabs.filter((tab) => tab instanceof Result));
  #selections = 0;

  constructor() {
    listen('mibs.changed', () => void attempt(() => this.#describeAgain()));
  }

  /** Selects an object by name or OID, and shows it in the tree. */
  async select(text: string): Promise<Selection> {
    const turn = ++this.#selections;
    this.text = text;
    const selection = selectionOf(await engine.call('mibs.translate', { text }));
    if (turn === this.#selections) this.#show(selection, this.text === text);
    return selection;
  }

  selectRow(row: Row): void {
    this.#selections++;
    this.#show({ oid: row.oid, name: nameOf(row), object: row.object, row }, true);
  }

  /** What the OID field names. A name that several modules define stays the one that was selected. */
  async current(): Promise<Selection> {
    return this.text === this.selection?.name ? this.selection : this.select(this.text);
  }

  /** Reads what the OID field names, in the way that suits it unless told how. */
  async run(operation?: Operation): Promise<void> {
    const source = await this.target.source();
    const selection = await this.current();
    const chosen = operation ?? usualOperation(selection);
    if (chosen === 'walk') return this.walk(source, selection.name, selection.oid).done;
    if (chosen !== 'table') return this.#request(source, chosen, selection);
    const entry = entryOf(selection);
    const table = selectionOf(await engine.call('mibs.translate', { text: parentOid(entry) }));
    return this.walk(source, table.name, entry, entry).done;
  }

  walk(source: Source, title: string, root: string, entry = ''): { result: Result; done: Promise<void> } {
    const result = this.open(new Result('walk', title, source, root));
    result.entry = entry;
    const done = result.fill((onRows, signal) => source.read({ operation: 'walk', oids: [root] }, onRows, signal));
    return { result, done };
  }

  /** The tab that gathers a source's single values. */
  valuesOf(source: Source): Result {
    const identity = ({ label, target }: Source) => JSON.stringify([label, target]);
    const existing = this.results.find((tab) => tab.kind === 'values' && identity(tab.source) === identity(source));
    return (this.tab = existing ?? this.open(new Result('values', 'Values', source)));
  }

  open<Opened extends Tab>(tab: Opened): Opened {
    this.tabs = [...this.tabs, tab];
    this.tab = tab;
    return tab;
  }

  close(tab: Tab): void {
    if (!(tab instanceof Comparison)) tab.stop();
    if (tab instanceof Result && tab.kind === 'file' && this.target.saved === tab.source) this.target.saved = undefined;
    const position = this.tabs.indexOf(tab);
    this.tabs = this.tabs.filter((other) => other !== tab);
    if (this.tab === tab) this.tab = this.tabs[position] ?? this.tabs.at(-1);
  }

  chart(source: Source, rows: readonly Row[]): void {
    this.open(new LiveChart(source, rows)).start();
  }

  /** The last value becomes the selection, so that GetNext and GetBulk go on from there. */
  async #request(source: Source, operation: SnmpOperation, selection: Selection): Promise<void> {
    const oid = operation === 'get' ? instanceOid(selection) : selection.oid;
    const { repetitions } = this.target;
    let last: Row | undefined;
    await this.valuesOf(source).fill((onRows, signal) => {
      const take = (rows: Row[]) => {
        // Past the end, an agent repeats the last OID with no value, which must not replace the value.
        const values = rows.filter(({ type }) => type !== 'EndOfMibView');
        if (values.length === 0) toasts.show({ message: `Nothing follows ${selection.name}.` });
        last = values.at(-1);
        onRows(values);
      };
      return source.read({ operation, oids: [oid], repetitions }, take, signal);
    });
    if (last && !isException(last)) this.selectRow(last);
  }

  #show(selection: Selection, fillsField: boolean): void {
    this.selection = selection;
    if (fillsField) this.text = selection.name;
    void attempt(() => this.tree.reveal(selection.object?.oid ?? ''));
  }

  async #describeAgain(): Promise<void> {
    await this.tree.reload();
    const old = this.selection;
    const renamed = old && selectionOf(await engine.call('mibs.translate', { text: old.oid }));
    // The user may have selected or typed something else meanwhile.
    if (renamed && old === this.selection) this.#show(renamed, this.text === old.name);
    for (const result of this.results) await result.describeAgain();
  }
}

export const browser = appWide(() => new Browser());
