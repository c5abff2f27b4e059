import { MINUTE, SECOND } from '#shared/duration.ts';
import { LOCAL } from '#shared/peers/location.ts';

export type DeviceKind = 'router' | 'firewall' | 'switch' | 'access-point' | 'server' | 'printer' | 'ups' | 'camera';
export type DemoService = 'ICMP' | 'SNMP' | 'HTTP' | 'SMTP';

export const sites = {
  office: { subnet: 1, location: 'Head office (demo)', polledFrom: LOCAL },
  datacentre: { subnet: 2, location: 'Data centre (demo)', polledFrom: LOCAL },
  branch: { subnet: 3, location: 'Branch office (demo)', polledFrom: 'demo-branch' },
} as const;

export interface DemoDevice {
  name: string;
  kind: DeviceKind;
  site: keyof typeof sites;
  /** The last number of its address. */
  host: number;
  /** Listed before its children. */
  parent?: string;
  /** The first one draws the node's sparkline. */
  services: DemoService[];
  /** The usual time to answer. */
  latencyMs: number;
  /** The mean of a random delay on top of that. */
  jitterMs?: number;
  /** The share of SNMP requests that get no answer. */
  loss?: number;
  /** Fails for the last `forMs` of each `everyMs`: one service, or else all of them. */
  outage?: { everyMs: number; forMs: number; service?: DemoService };
}

type Traits = Partial<Pick<DemoDevice, 'services' | 'jitterMs' | 'loss' | 'outage'>>;
type Row = [name: string, kind: DeviceKind, host: number, parent: string | undefined, latencyMs: number, Traits?];

const web: DemoService[] = ['HTTP', 'SNMP'];
const mail: DemoService[] = ['SMTP', 'SNMP'];
const always = { everyMs: MINUTE, forMs: MINUTE };
const flaps = (everyMs: number, forMs: number, service?: DemoService) => ({ outage: { everyMs, forMs, service } });
/** Takes a switch down with the devices behind it, which gives one alarm. */
const branchPowerCut = flaps(75 * SECOND, 35 * SECOND);

const at = (site: DemoDevice['site'], rows: Row[]) =>
  rows.map(([name, kind, host, parent, latencyMs, traits]): DemoDevice => {
    return { name, kind, site, host, parent, latencyMs, services: ['SNMP'], ...traits };
  });

/** A small company: a head office, a data centre, and a branch at the end of a poor line. */
export const demoDevices: readonly DemoDevice[] = [
  ...at('office', [
    ['core-switch', 'switch', 2, undefined, 1],
    ['firewall', 'firewall', 1, 'core-switch', 2, { services: ['SNMP', 'HTTP'] }],
    ['edge-router', 'router', 3, 'firewall', 3, { services: ['SNMP', 'ICMP'] }],
    ['floor-1-switch', 'switch', 11, 'core-switch', 2],
    ['floor-2-switch', 'switch', 12, 'core-switch', 2],
    ['wifi-lobby', 'access-point', 21, 'floor-1-switch', 5, { jitterMs: 4 }],
    ['wifi-floor-2', 'access-point', 22, 'floor-2-switch', 6, { jitterMs: 25, loss: 0.03 }],
    ['printer-floor-1', 'printer', 31, 'floor-1-switch', 35, { services: ['SNMP', 'HTTP'], jitterMs: 15 }],
    ['printer-floor-2', 'printer', 32, 'floor-2-switch', 35, { services: ['SNMP', 'HTTP'], outage: always }],
    ['camera-entrance', 'camera', 41, 'floor-1-switch', 12, { services: ['HTTP', 'ICMP'] }],
  ]),
  ...at('datacentre', [
    ['dc-router', 'router', 1, 'edge-router', 7],
    ['dc-switch', 'switch', 2, 'dc-router', 8],
    ['web-1', 'server', 11, 'dc-switch', 18, { services: web }],
    ['web-2', 'server', 12, 'dc-switch', 21, { services: web, ...flaps(3 * MINUTE, 40 * SECOND, 'HTTP') }],
    ['intranet', 'server', 13, 'dc-switch', 420, { services: web, jitterMs: 160 }],
    ['mail-1', 'server', 21, 'dc-switch', 25, { services: mail }],
    ['mail-2', 'server', 22, 'dc-switch', 60, { services: mail, ...flaps(7 * MINUTE, MINUTE, 'SMTP') }],
    ['database', 'server', 31, 'dc-switch', 9, { services: ['SNMP', 'ICMP'] }],
    ['storage', 'server', 32, 'dc-switch', 10, { services: ['SNMP', 'HTTP'] }],
    ['dc-ups', 'ups', 41, 'dc-switch', 45],
  ]),
  ...at('branch', [
    ['branch-router', 'router', 1, 'edge-router', 84, { jitterMs: 18, loss: 0.02 }],
    ['branch-switch', 'switch', 2, 'branch-router', 86, { jitterMs: 18, loss: 0.02, ...branchPowerCut }],
    ['branch-wifi', 'access-point', 21, 'branch-switch', 95, { jitterMs: 45, ...branchPowerCut }],
    [
      'branch-files',
      'server',
      31,
      'branch-switch',
      90,
      { services: ['SNMP', 'HTTP'], jitterMs: 20, ...branchPowerCut },
    ],
  ]),
];

/** The engine is not told of this one: a scan finds it. */
export const unlistedDevice: DemoDevice = {
  name: 'lab-switch',
  kind: 'switch',
  site: 'office',
  host: 13,
  latencyMs: 2,
  services: ['SNMP'],
};

export const tagsOf = ({ site, kind }: DemoDevice) => ['demo', site, kind];
export const ownAddress = ({ site, host }: DemoDevice) => `127.20.${sites[site].subnet}.${host}`;
