import type { Output } from '#shared/api/contract.ts';
import { LOCAL } from '#shared/peers/location.ts';
import type { NodeCopy } from '../worker/node-copy.ts';

const noCounts = () => ({ down: 0, unknown: 0, up: 0, away: 0, paused: 0 });

function tally(uses: Map<string, number>, name: string, step: number): void {
  const count = (uses.get(name) ?? 0) + step;
  if (count === 0) uses.delete(name);
  else uses.set(name, count);
}

const namesIn = (uses: Map<string, number>) => [...uses.keys()].sort();

/** Counts that follow the nodes as they come and go. */
export class Totals {
  readonly #nodes = noCounts();
  readonly #services = noCounts();
  readonly #tags = new Map<string, number>();
  readonly #serviceNames = new Map<string, number>();
  readonly #locations = new Map<string, number>();
  #identified = 0;

  get hasRemoteNodes(): boolean {
    return this.#locations.size > Number(this.#locations.has(LOCAL));
  }

  count({ status, services, tags, location, identity }: NodeCopy, step: 1 | -1): void {
    this.#nodes[status] += step;
    if (identity) this.#identified += step;
    tally(this.#locations, location, step);
    for (const tag of tags) tally(this.#tags, tag, step);
    for (const service of services) {
      this.#services[service.status] += step;
      tally(this.#serviceNames, service.name, step);
    }
  }

  read(): Output<'nodes.totals'> {
    return {
      nodes: this.#nodes,
      services: this.#services,
      identified: this.#identified,
      tags: namesIn(this.#tags),
      serviceNames: namesIn(this.#serviceNames),
      locations: namesIn(this.#locations),
    };
  }
}
