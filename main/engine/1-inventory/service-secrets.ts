/** A stored configuration holds only stand-ins for its secrets, so nothing that shows or exports one can leak them. */
import { randomUUID } from 'node:crypto';
import { unavailable } from '#shared/errors.ts';
import type { MonitorConfig } from '#shared/monitors/config.ts';
import { mapSecrets } from '#shared/monitors/secrets.ts';
import type { Runtime } from '../runtime/runtime.ts';

type Vault = Pick<Runtime, 'database' | 'secrets'>;

/** Stores the secrets that are in plain text, and returns the configuration with stand-ins for them. */
export function sealSecrets({ database, secrets }: Vault, config: MonitorConfig): MonitorConfig {
  return mapSecrets(config, (secret) => {
    if (typeof secret !== 'string') return secret;
    const secretId = randomUUID();
    database.run('INSERT INTO service_secrets (id, sealed) VALUES (?, ?)', secretId, secrets.seal(secret));
    return { secretId };
  });
}

export function openSecrets({ database, secrets }: Vault, config: MonitorConfig): MonitorConfig {
  return mapSecrets(config, (secret) => {
    if (typeof secret === 'string') return secret;
    const row = database.get<{ sealed: Uint8Array }>(
      'SELECT sealed FROM service_secrets WHERE id = ?',
      secret.secretId,
    );
    if (!row) throw unavailable('A password of this service is not in this data folder. Enter it again.');
    return String(secrets.unseal(row.sealed));
  });
}

/** Keeps those that a service or one of `otherHolders` has. */
export function discardUnusedSecrets({ database }: Vault, otherHolders: readonly MonitorConfig[]): void {
  if (!database.get('SELECT 1 FROM service_secrets')) return;
  database.run(
    `WITH holders (json) AS (SELECT DISTINCT config FROM services WHERE instr(config, 'secretId') UNION ALL SELECT ?)
     DELETE FROM service_secrets WHERE id NOT IN (
       SELECT tree.atom FROM holders, json_tree(holders.json) AS tree WHERE tree.key = 'secretId'
     )`,
    JSON.stringify(otherHolders),
  );
}
