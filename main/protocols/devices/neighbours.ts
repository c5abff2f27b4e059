import type { Neighbour } from '#shared/devices/neighbour.ts';
import { labelOf, type PortFacts } from '../collection/interfaces.ts';
import { tabulate } from '../snmp/table.ts';
import type { Agent } from './agent.ts';

const columns = { port: '1.0.8802.1.1.2.1.4.1.1.8', name: '1.0.8802.1.1.2.1.4.1.1.9' };

export async function readNeighbours(agent: Agent, ports: readonly PortFacts[]): Promise<Neighbour[]> {
  return tabulate(await agent.walk(Object.values(columns)), columns).map(({ index, cells }) => {
    const port = ports.find(({ ifIndex }) => String(ifIndex) === index.split('.')[1]);
    return {
      protocol: 'lldp',
      localIfIndex: port?.ifIndex ?? null,
      localPort: port?.ifName ?? '',
      remoteName: labelOf(cells.name),
      remotePort: labelOf(cells.port),
      remoteChassisId: '',
      remotePortId: '',
      remoteAddresses: [],
      remoteDescription: '',
      remoteCapabilities: [],
    };
  });
}
