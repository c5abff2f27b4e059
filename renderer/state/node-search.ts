import type { Output } from '#shared/api/contract.ts';
import { engine } from './engine.svelte.ts';
import { Query } from './query.svelte.ts';

const entriesOf = (found: Output<'nodes.search'>) =>
  found.map(({ id, label, address, status, fact }) => ({
    id,
    label,
    detail: fact ?? address ?? undefined,
    tone: status,
  }));

/** Nodes by label, address, tag or identity, as entries for a `Picker`. */
export const searchNodes = async (text: string, limit: number, signal: AbortSignal) =>
  entriesOf(await engine.call('nodes.search', { text, limit }, { signal }));

/** As `searchNodes`, following what is typed while the component that made it lives. */
export class NodeSearch {
  readonly #found: Query<'nodes.search'>;

  constructor(input: () => { text: string; limit: number; exclude?: number[] } | null) {
    this.#found = new Query('nodes.search', input, { keepPrevious: true });
  }

  get entries() {
    return entriesOf(this.#found.value ?? []);
  }

  /** The entries are still those of an earlier text. */
  get isSearching(): boolean {
    return this.#found.loading;
  }
}
