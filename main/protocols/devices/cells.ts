import type { Oid } from '#shared/snmp/oid.ts';
import { isException, numberOf, type Varbind } from '#shared/snmp/value.ts';
import { labelOf } from '../collection/interfaces.ts';
import type { Agent } from './agent.ts';

/** A value of any type as one line of text. Empty where there is none. */
export function wordsOf(cell: Varbind | undefined): string {
  if (!cell || isException(cell)) return '';
  if (cell.type === 'OctetString') return labelOf(cell).replace(/\s+/g, ' ');
  return cell.type === 'Opaque' ? String(numberOf(cell) ?? '') : cell.value;
}

/** What has been read of a device in one discovery, so that nothing is asked for twice. */
export class Cells {
  readonly #values = new Map<Oid, Varbind | undefined>();
  readonly #indexes = new Map<Oid, string[]>();

  constructor(private readonly agent: Agent) {}

  /** Reads whole columns, side by side. */
  async walk(columns: readonly Oid[]): Promise<void> {
    const wanted = [...new Set(columns)].filter((column) => !this.#indexes.has(column));
    if (wanted.length === 0) return;
    const varbinds = (await this.agent.walk(wanted)).filter((cell) => !isException(cell) && cell.type !== 'Null');
    for (const cell of varbinds) this.#values.set(cell.oid, cell);
    for (const column of wanted) {
      const prefix = `${column}.`;
      const indexes = varbinds.filter(({ oid }) => oid.startsWith(prefix)).map(({ oid }) => oid.slice(prefix.length));
      this.#indexes.set(column, indexes);
    }
  }

  /** Reads some rows of a column that may be far longer. */
  async lookUp(column: Oid, indexes: readonly string[]): Promise<void> {
    if (!this.#indexes.has(column)) await this.get(indexes.map((index) => `${column}.${index}`));
  }

  async get(oids: readonly Oid[]): Promise<void> {
    const wanted = [...new Set(oids)].filter((oid) => !this.#values.has(oid));
    const cells = await this.agent.get(wanted);
    wanted.forEach((oid, at) => this.#values.set(oid, cells[at] && !isException(cells[at]) ? cells[at] : undefined));
  }

  /** The rows that any of these walked columns has. */
  indexes(...columns: Oid[]): string[] {
    return [...new Set(columns.flatMap((column) => this.#indexes.get(column) ?? []))];
  }

  /** Without an index, `column` is the instance itself. */
  cell(column: Oid, index = ''): Varbind | undefined {
    return this.#values.get(instanceOf(column, index));
  }

  text(column: Oid, index = ''): string {
    return wordsOf(this.cell(column, index));
  }

  number(column: Oid, index = ''): number | null {
    return numberOf(this.cell(column, index));
  }
}

export const instanceOf = (column: Oid, index: string): Oid => (index ? `${column}.${index}` : column);
