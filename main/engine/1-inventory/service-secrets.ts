/** A stored configuration holds only stand-ins for its secrets, so nothing that shows or exports one can leak them. */
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { invalid, unavailable } from '#shared/errors.ts';
import type { MonitorConfig } from '#shared/monitors/config.ts';
import { hasStoredSecrets, straySecretIds, type PlacedConfig } from '#shared/monitors/secret-routes.ts';
import { mapSecrets, secretsIn } from '#shared/monitors/secrets.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { readNode, type NodeRecord, type ServiceRecord } from './records.ts';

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

export const placedOn = (
  node: Pick<NodeRecord, 'id' | 'label' | 'location'>,
  { config, address, name }: Pick<ServiceRecord, 'config' | 'address' | 'name'>,
): PlacedConfig => ({
  config,
  placement: { location: node.location, address, nodeId: node.id, nodeLabel: node.label, serviceName: name },
});

/** Refuses a stand-in that none of `holders` sends the same way. One that stands for nothing can give nothing away. */
export function refuseStraySecrets({ database }: Vault, wanted: PlacedConfig, holders: readonly PlacedConfig[]): void {
  if (straySecretIds(wanted, holders).some((id) => database.get('SELECT 1 FROM service_secrets WHERE id = ?', id))) {
    throw invalid(
      'The stored password was entered for another server or a safer connection. Enter the password again.',
    );
  }
}

/** As `refuseStraySecrets`, where the holders are the services of the nodes at the address, and of the node itself. */
export function refuseStrayServiceSecrets(vault: Vault, wanted: PlacedConfig): void {
  if (!hasStoredSecrets(wanted.config)) return;
  const { address = '', nodeId = 0 } = wanted.placement ?? {};
  const holders = vault.database
    .all<{ id: number }>('SELECT node_id AS id FROM ip_interfaces WHERE address = ? UNION SELECT ?', address, nodeId)
    .flatMap(({ id }) => readNode(vault.database, id) ?? [])
    .flatMap((node) => node.services.map((service) => placedOn(node, service)));
  refuseStraySecrets(vault, wanted, holders);
}

/** Whether a node's new label would send the secrets that a service had before to another host. */
export function isRedirected(service: ServiceRecord, before: NodeRecord, label: string): boolean {
  const earlier = before.services.find(({ id }) => id === service.id);
  const held = earlier ? secretsIn(earlier.config) : [];
  return straySecretIds(placedOn({ ...before, label }, service), [placedOn(before, service)]).some((secretId) =>
    held.some((secret) => isDeepStrictEqual(secret, { secretId })),
  );
}

export function openSecrets({ database, secrets }: Vault, config: MonitorConfig): MonitorConfig {
  return mapSecrets(config, (secret) => {
    if (typeof secret === 'string') return secret;
    const row = database.get<{ sealed: Uint8Array }>(
      'SELECT sealed FROM service_secrets WHERE id = ?',
      secret.secretId,
    );
    if (!row) throw unavailable('The password of this service is not in this data folder. Enter it again.');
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
