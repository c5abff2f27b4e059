/** Which interface an LLDP port number means. It may be an ifIndex, a bridge port or neither. */
import type { PortFacts } from '../collection/interfaces.ts';
import { macOf } from './addresses.ts';
import type { Cells } from './cells.ts';
import { BRIDGE_PORT_IF_INDEX } from './entities.ts';

const LOCAL_PORT = '1.0.8802.1.1.2.1.3.7.1';
const local = { subtype: `${LOCAL_PORT}.2`, id: `${LOCAL_PORT}.3`, description: `${LOCAL_PORT}.4` };
const [BY_ALIAS, BY_MAC] = [1, 3];
const VIRTUAL = /^(vl|lo|null|tun|cpu)/i;

const plain = (name: string) => name.toLowerCase().replace(/\s/g, '');
/** `GigabitEthernet1/0/1` and `Gi1/0/1` are one port. */
const abbreviated = (name: string) => plain(name).replace(/^([a-z]{2})[a-z-]*/, '$1');

export interface LocalPort {
  port: PortFacts | undefined;
  /** What LLDP calls it. */
  name: string;
}

/** Finds the one port that has a key. A key that several ports share tells nothing. */
function finder(ports: readonly PortFacts[], keysOf: (port: PortFacts) => string[]) {
  const owners = new Map<string, PortFacts | undefined>();
  for (const port of ports) {
    for (const key of new Set(keysOf(port))) if (key) owners.set(key, owners.has(key) ? undefined : port);
  }
  return (key: string) => owners.get(key);
}

export const ifIndexFinder = (ports: readonly PortFacts[]) => finder(ports, ({ ifIndex }) => [String(ifIndex)]);

export async function lldpPortFinder(cells: Cells, ports: readonly PortFacts[], numbers: readonly string[]) {
  for (const column of [...Object.values(local), BRIDGE_PORT_IF_INDEX]) await cells.lookUp(column, numbers);
  const byIfIndex = ifIndexFinder(ports);
  const byName = finder(ports, ({ ifName, description }) => [ifName, description].map(plain));
  const byShortName = finder(ports, ({ ifName, description }) => [ifName, description].map(abbreviated));
  const byAlias = finder(ports, ({ alias }) => [plain(alias)]);
  const byMac = finder(ports, ({ macAddress }) => [macAddress]);

  return (number: string): LocalPort => {
    const subtype = cells.number(local.subtype, number);
    const mac = subtype === BY_MAC ? macOf(cells.cell(local.id, number)) : null;
    const [id, description] = [mac ?? cells.text(local.id, number), cells.text(local.description, number)];
    const named =
      (mac ? byMac(mac) : (byName(plain(id)) ?? byShortName(abbreviated(id)))) ??
      (subtype === BY_ALIAS ? byAlias(plain(id)) : undefined) ??
      // A description is often the user's own words, and may name the port at the far end.
      byAlias(plain(description)) ??
      byName(plain(description));
    // Junos gives the ifIndex as the id, and has bridge ports with the same numbers.
    const same = byIfIndex(number);
    const isIfIndex = id === number && same && !VIRTUAL.test(same.ifName || same.description);
    const bridged = byIfIndex(cells.text(BRIDGE_PORT_IF_INDEX, number));
    return { port: named ?? (isIfIndex ? same : (bridged ?? same)), name: (mac ? description : id) || id || number };
  };
}
