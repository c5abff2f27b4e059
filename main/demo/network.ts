import type { ServiceDraftInput } from '#shared/api/inventory.ts';
import { SECOND } from '#shared/duration.ts';
import { codeOf } from '#shared/errors.ts';
import type { Client } from '#shared/transport/connection.ts';
import { Behaviour } from './behaviour.ts';
import { demoDevices, ownAddress, sites, tagsOf, type DemoDevice, type DemoService } from './devices.ts';
import { DEMO_COMMUNITY, LOOPBACK, serveHttp, serveSmtp, serveSnmp, type Listener } from './servers.ts';

export const DEMO_PROFILE = 'Demo network';
export const POLLING = { intervalMs: 3 * SECOND, timeoutMs: 2 * SECOND, retries: 1 };

interface DemoNetwork {
  /** Adds the devices to an engine with an empty data folder. */
  seed(client: Client): Promise<void>;
  stop(): Promise<void>;
}

interface RunningDevice {
  device: DemoDevice;
  address: string;
  snmpPort: number;
  services: ServiceDraftInput[];
}

class Simulation implements DemoNetwork {
  readonly #listeners: Listener[] = [];
  readonly #running: RunningDevice[] = [];

  async start(device: DemoDevice): Promise<void> {
    const behaviour = new Behaviour(device);
    const { address, listener } = await this.#startAgent(behaviour);
    this.#listeners.push(listener);
    const services: ServiceDraftInput[] = [];
    for (const name of device.services) {
      services.push({ name, config: await this.#startService(name, behaviour, address), ...POLLING });
    }
    this.#running.push({ device, address, snmpPort: listener.port, services });
  }

  async seed(client: Client): Promise<void> {
    const profileIds = new Map<number, number>();
    const nodeIds = new Map<string | undefined, number | undefined>();
    for (const { device, address, snmpPort: port, services } of this.#running) {
      if (!profileIds.has(port)) {
        const name = profileIds.size === 0 ? DEMO_PROFILE : `${DEMO_PROFILE} (${device.name})`;
        const profile = await client.call('snmpProfiles.save', {
          name,
          version: '2c',
          port,
          community: DEMO_COMMUNITY,
        });
        profileIds.set(port, profile.id);
      }
      const [node] = await client.call('nodes.add', {
        targets: [address],
        label: device.name,
        tags: tagsOf(device),
        parentId: nodeIds.get(device.parent),
        location: sites[device.site].polledFrom,
        services,
        snmpProfileId: profileIds.get(port),
        shareAddress: address === LOOPBACK,
      });
      nodeIds.set(device.name, node?.id);
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#listeners.splice(0).map((listener) => listener.close()));
  }

  /** Agents share a port where they can, so that one SNMP profile fits them all. */
  async #startAgent(behaviour: Behaviour): Promise<{ address: string; listener: Listener }> {
    const address = ownAddress(behaviour.device);
    try {
      return { address, listener: await serveSnmp(behaviour, address, this.#running[0]?.snmpPort ?? 0) };
    } catch (error) {
      const fallback = codeOf(error) === 'EADDRNOTAVAIL' ? LOOPBACK : address;
      return { address: fallback, listener: await serveSnmp(behaviour, fallback, 0) };
    }
  }

  async #startService(name: DemoService, behaviour: Behaviour, address: string): Promise<ServiceDraftInput['config']> {
    if (name === 'ICMP') return { kind: 'icmp' };
    if (name === 'SNMP') return { kind: 'snmp' };
    const listener = await (name === 'HTTP' ? serveHttp : serveSmtp)(behaviour, address);
    this.#listeners.push(listener);
    return { kind: name === 'HTTP' ? 'http' : 'smtp', port: listener.port };
  }
}

/** Starts the simulated devices on loopback. They take free high ports, so they need no rights and two demos can run. */
export async function startDemoNetwork(): Promise<DemoNetwork> {
  const simulation = new Simulation();
  try {
    for (const device of demoDevices) await simulation.start(device);
  } catch (error) {
    await simulation.stop();
    throw error;
  }
  return simulation;
}
