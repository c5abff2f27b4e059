import { addressesOf, readCredentials } from '#protocols/opennms/snmp-config.ts';
import { attributeOf } from '#protocols/opennms/values.ts';
import type { XmlElement } from '#protocols/xml/read.ts';
import { snmpProfileDraft } from '#shared/api/snmp-profiles.ts';
import { invalid } from '#shared/errors.ts';
import { truncate } from '#shared/text.ts';
import { agentAddress } from '../../../1-inventory/records.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, saved, type Done } from '../report.ts';
import type { OpenNmsFile } from './file.ts';

const EVERYWHERE = ['0.0.0.0/0', '::/0'];

/** Nodes from requisitions go by these ranges, as in OpenNMS, and so do others that have no profile of their own. */
function giveProfiles({ runtime, inventory, snmpProfiles, editor }: ImportRun): void {
  const choose = snmpProfiles.chooser();
  const rows = runtime.database.all<{ id: number }>('SELECT node_id AS id FROM requisition_nodes');
  const requisitioned = new Set(rows.map(({ id }) => id));
  for (const node of inventory.nodes.values()) {
    const address = agentAddress(node);
    const snmpProfileId = address && (node.snmpProfileId === null || requisitioned.has(node.id)) && choose(address);
    if (snmpProfileId && snmpProfileId !== node.snmpProfileId) editor.editNode(node.id, { snmpProfileId });
  }
}

export function importSnmpConfig(run: ImportRun, { root, report }: OpenNmsFile): void {
  const ids = new Map(run.snmpProfiles.list().map(({ id, name }) => [name.toLowerCase(), id]));
  const uses = new Map<string, number>();

  function save(element: XmlElement, title: string, addresses: string[]): Done {
    const use = (uses.get(title) ?? 0) + 1;
    uses.set(title, use);
    const name = `OpenNMS ${truncate(title, 85)}${use > 1 ? ` (${use})` : ''}`;
    const id = ids.get(name.toLowerCase());
    const draft = checkedItem(snmpProfileDraft, { id, name, addresses, ...readCredentials(element, root) });
    ids.set(name.toLowerCase(), run.snmpProfiles.save(draft));
    return saved(
      id,
      `v${draft.version} · ${addresses === EVERYWHERE ? 'all other addresses' : truncate(addresses.join(', '), 200) || 'tried in scans'}`,
    );
  }

  report.take('snmpProfiles', 'Default', () => save(root, 'default', EVERYWHERE));
  for (const definition of root.all('definition')) {
    const [first] = definition.children;
    const title = first?.text || `${first?.attributes.begin ?? 'Line'}-${first?.attributes.end ?? definition.line}`;
    const take = () => {
      const [location = 'Default', addresses] = [attributeOf(definition, 'location'), addressesOf(definition)];
      if (addresses.length === 0) throw invalid('It names no address.');
      if (location !== 'Default')
        report.warn(`The definition for ${title} applies everywhere, not only at ${location}.`);
      return save(definition, title, addresses);
    };
    report.take('snmpDefinitions', title, take, '');
  }
  for (const profile of root.all('profiles', 'profile')) {
    const label = profile.textOf('label') ?? 'profile';
    if (profile.child('filter')) report.warn(`The profile ${label} is tried at any address, whatever its filter says.`);
    report.take('snmpProfiles', label, () => save(profile, label, []), '');
  }
  report.warn('Time-outs, retries and write communities are left out: each service has its own time-out and retries.');
  giveProfiles(run);
}
