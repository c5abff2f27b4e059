import type { RowKey } from './selection.ts';

/** For a table whose rows stay in the engine. Its list then has holes where rows are not loaded. */
export interface RemoteRows {
  /** Whether the rows in view and the selection are those that the user last asked for. */
  readonly isSettled: boolean;
  /** Resolves once they are, or cannot be loaded. */
  settled(): Promise<void>;
  /** All keys, in order. Asked for only when a selection or the cursor reaches into a hole. */
  keys(): Promise<RowKey[]>;
  open(key: RowKey): void;
}
