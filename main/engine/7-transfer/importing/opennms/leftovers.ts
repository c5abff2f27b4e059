import type { ItemKind } from '#shared/importing/kinds.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { Done, Report } from '../report.ts';

/** What earlier imports left for later ones, by name. It is sealed, since OpenNMS's files hold passwords. */
export class Leftovers<Value> {
  constructor(
    private readonly runtime: Runtime,
    private readonly kind: string,
  ) {}

  /** Oldest first. What was sealed under a key that is out of reach counts as never imported. */
  all(): Value[] {
    const sql = 'SELECT sealed FROM import_leftovers WHERE kind = ? ORDER BY id';
    return this.runtime.database
      .all<{ sealed: Uint8Array }>(sql, this.kind)
      .flatMap(({ sealed }) => unsealed<Value>(this.runtime, sealed));
  }

  keep(name: string, value: Value): void {
    const sql = 'INSERT OR REPLACE INTO import_leftovers (kind, name, sealed) VALUES (?, ?, ?)';
    this.runtime.database.run(sql, this.kind, name, this.runtime.secrets.seal(value));
  }

  drop(name: string): void {
    this.runtime.database.run('DELETE FROM import_leftovers WHERE kind = ? AND name = ?', this.kind, name);
  }
}

export function unsealed<Value>({ secrets }: Runtime, sealed: Uint8Array): [Value] | [] {
  try {
    return [secrets.unseal(sealed) as Value];
  } catch {
    return [];
  }
}

/** What an item names that is not here, and the way to save the rest of it, if there is any rest. */
export interface Resolution {
  missing: string[];
  save?: () => Done;
}

const MOST_NAMED = 5;

function listOf(missing: string[]): string {
  const more = missing.length > MOST_NAMED ? [`${missing.length - MOST_NAMED} more`] : [];
  return new Intl.ListFormat('en-GB').format([...missing.slice(0, MOST_NAMED), ...more]);
}

/** Items that name something from another file. One that lacks it is completed by the import that brings it. */
export class Dependants<Item extends { name: string }> {
  readonly #waiting: Leftovers<{ item: Item; lacks: number }>;

  constructor(
    runtime: Runtime,
    private readonly kind: ItemKind,
    private readonly resolve: (item: Item) => Resolution,
  ) {
    this.#waiting = new Leftovers(runtime, kind);
  }

  take(item: Item, report: Report): Done {
    const { missing, save } = this.resolve(item);
    if (missing.length === 0) this.#waiting.drop(item.name);
    else {
      this.#waiting.keep(item.name, { item, lacks: missing.length });
      report.warn(
        `${item.name} lacks ${listOf(missing)}. It is ${save ? 'completed' : 'added'} by the import that brings that.`,
      );
    }
    return save?.() ?? { outcome: 'waiting', detail: `It waits for ${listOf(missing)}.` };
  }

  completeEarlier(reportOf: () => Report): void {
    for (const { item, lacks } of this.#waiting.all()) {
      if (this.resolve(item).missing.length < lacks)
        reportOf().take(this.kind, item.name, () => this.take(item, reportOf()));
    }
  }
}
