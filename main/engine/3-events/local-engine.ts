import { randomBytes } from 'node:crypto';
import type { LocalEngine } from '#protocols/traps/authenticator.ts';
import type { Database } from '../runtime/database.ts';

/** The id stays the same for good, and each start counts as a boot, so that an inform cannot be replayed after one. */
export function bootLocalEngine(database: Database): LocalEngine {
  const saved = database.readFact('trapEngine') as { id: string; boots: number } | undefined;
  // RFC 3411 section 5: no enterprise, and then octets of our own choosing.
  const engine = { id: saved?.id ?? `8000000005${randomBytes(8).toString('hex')}`, boots: (saved?.boots ?? 0) + 1 };
  database.writeFact('trapEngine', engine);
  return { ...engine, id: Buffer.from(engine.id, 'hex') };
}
