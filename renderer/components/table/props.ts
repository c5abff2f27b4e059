import type { Snippet } from 'svelte';
import type { Column, Sort } from './columns.ts';
import type { RowKey } from './selection.ts';

/** What a table is given, wherever its rows are sorted and filtered. */
export interface TableProps<Row> {
  /** What the rows are, in the plural: `Nodes`. It names the table, its filter and its export. */
  label: string;
  /** One of them, for counts: `node`. */
  noun: string;
  plural?: string;
  columns: readonly Column<Row>[];
  key: (row: Row) => RowKey;
  sort?: Sort;
  filter?: string;
  /** False where the engine does the searching. */
  filterable?: boolean;
  /** Whether the rows are still being worked out. */
  busy?: boolean;
  dense?: boolean;
  checkboxes?: boolean;
  /** On Enter or a double click. */
  onopen?: (row: Row) => void;
  /** Told which rows are drawn, `end` excluded, for loading more. */
  onrange?: (start: number, end: number, anchor?: number) => void;
  /** Beside the filter. */
  toolbar?: Snippet;
  /** Shown when there are no rows at all. */
  empty?: Snippet;
}
