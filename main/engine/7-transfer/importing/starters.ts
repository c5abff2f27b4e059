import type { ItemKind } from '#shared/importing/kinds.ts';
import type { Database } from '../../runtime/database.ts';
import type { Parts } from './parts.ts';

const FACT = 'starters';

/** The names of what a new data folder comes with, by kind. */
type Starters = Partial<Record<ItemKind, string[]>>;

export const startersOf = (database: Database) => (database.readFact(FACT) ?? {}) as Starters;

/** On the first start, so that an imported configuration can take their place. */
export function noteStarters({ runtime: { database }, snmpProfiles, availability }: Parts): void {
  if (database.readFact(FACT)) return;
  const names = (items: readonly { name: string }[]) => items.map(({ name }) => name.toLowerCase());
  const starters: Starters = {
    snmpProfiles: names(snmpProfiles.list()),
    categories: names(availability.categories.all),
  };
  database.writeFact(FACT, starters);
}
