import ipaddr from 'ipaddr.js';
import { codeOf, invalid } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { Discovery } from '../2-monitoring/discovery/discovery.ts';
import { Batch } from '../runtime/batch.ts';
import type { Runtime } from '../runtime/runtime.ts';

const GATHER_MS = 250;
const MOST_WAITING = 10_000;

const isHostAddress = (address: string) =>
  !['unspecified', 'broadcast', 'multicast'].includes(ipaddr.parse(address).range());

/** Has the addresses that other programs report as new discovered, many in one scan. */
export class Suspects {
  readonly #waiting = new Set<string>();
  readonly #soon = new Batch<null>(GATHER_MS, () => this.#scan());

  constructor(private readonly parts: { runtime: Runtime; discovery: Discovery }) {}

  /** All or none. */
  add(addresses: readonly string[]): void {
    const odd = addresses.find((address) => !isHostAddress(address));
    if (odd) throw invalid(`${odd} is not the address of one device, so it cannot be discovered.`);
    if (this.#waiting.size + addresses.length > MOST_WAITING)
      throw invalid(`At most ${MOST_WAITING.toLocaleString('en-US')} new addresses may wait for discovery.`);
    for (const address of addresses) this.#waiting.add(address);
    this.#soon.add(null);
  }

  #scan(): void {
    const { runtime, discovery } = this.parts;
    if (this.#waiting.size === 0 || runtime.stopping.aborted) return;
    runtime.background(runtime.log.topic('events'), () => {
      try {
        discovery.scans.start({
          targets: [...this.#waiting],
          exclusions: [],
          location: LOCAL,
          muteClients: false,
          communities: [],
        });
      } catch (error) {
        // Too many scans are running; the addresses wait for one to end.
        if (codeOf(error) === 'conflict') return this.#soon.add(null);
        this.#waiting.clear();
        throw error;
      }
      this.#waiting.clear();
    });
  }
}
