import type { SnmpTarget } from '#shared/api/mibs.ts';
import type { NodeViewInput } from '#shared/api/node-list.ts';
import { invalid } from '#shared/errors.ts';
import { MAX_PAGE_ROWS } from '#shared/limits.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { SnmpCredentials } from '#shared/snmp/credentials.ts';
import { findNodes } from '#renderer/state/nodes.svelte.ts';
import { agentSource, type Source } from './source.ts';

/** What the browser is pointed at. Typed credentials are kept in memory only. */
export class Target {
  /** A node's label, or a name or address with an optional port. */
  text = $state('');
  /** A profile's id, the typed credentials, or null for the node's own profile. */
  access = $state<number | 'typed' | null>(null);
  credentials = $state.raw<SnmpCredentials>();
  /** Where a name or an address is. A node has its own. */
  location = $state(LOCAL);
  timeoutMs = $state(2000);
  retries = $state(1);
  repetitions = $state(25);
  /** A saved walk that is browsed in place of an agent. */
  saved = $state.raw<Source>();
  /** Tells apart nodes that share a label. */
  #chosenId = $state<number>();

  /** The nodes that the text may name. */
  get namesakes(): NodeViewInput {
    return { label: this.text.trim() };
  }

  chooseNode({ id, label }: { id: number; label: string }): void {
    [this.text, this.#chosenId, this.access, this.saved] = [label, id, null, undefined];
  }

  async source(): Promise<Source> {
    if (this.saved) return this.saved;
    const label = this.text.trim();
    if (label === '') throw invalid('Choose a node or type an address first.');
    const named = await findNodes(this.namesakes, MAX_PAGE_ROWS);
    const node =
      named.find(({ id }) => id === this.#chosenId) ??
      named.find(({ location }) => location === this.location) ??
      named[0];
    const target: SnmpTarget = {
      agent: node?.id ?? label,
      location: this.location,
      timeoutMs: this.timeoutMs,
      retries: this.retries,
    };
    if (this.access === 'typed') target.credentials = this.credentials;
    else target.profileId = this.access ?? undefined;
    return agentSource(label, target);
  }
}
