import { DAY } from '#shared/duration.ts';
import { octetString } from '#shared/snmp/value.ts';
import { traitOf, type Behaviour } from './behaviour.ts';
import { sites, type DeviceKind } from './devices.ts';
import { healthObjects, type Drift } from './health-objects.ts';
import { interfaceObjects } from './interface-objects.ts';
import { integer, ipAddress, objectId, ObjectStore, row, settableText, ticks } from './objects.ts';

const SYSTEM = '1.3.6.1.2.1.1';
const IP_ADDR_ENTRY = '1.3.6.1.2.1.4.20.1';
/** The enterprise number that RFC 5612 sets aside for examples. */
const EXAMPLE_ENTERPRISE = '1.3.6.1.4.1.32473';

/** `layers` is sysServices: a bit for each OSI layer that the device serves. */
const models: Record<DeviceKind, { number: number; title: string; layers: number }> = {
  router: { number: 1, title: 'router', layers: 6 },
  firewall: { number: 2, title: 'firewall', layers: 78 },
  switch: { number: 3, title: '24-port switch', layers: 2 },
  'access-point': { number: 4, title: 'wireless access point', layers: 2 },
  server: { number: 5, title: 'server', layers: 72 },
  printer: { number: 6, title: 'laser printer', layers: 72 },
  ups: { number: 7, title: 'UPS', layers: 72 },
  camera: { number: 8, title: 'camera', layers: 72 },
};

/** All that a device's agent serves. */
export function deviceObjects(behaviour: Behaviour, address: string): ObjectStore {
  const { device } = behaviour;
  const model = models[device.kind];
  const upAtStartMs = (2 + 120 * traitOf(device.name, 'uptime')) * DAY;
  const upSeconds = () => (upAtStartMs + behaviour.elapsedMs) / 1000;
  const drift: Drift = (name, mean, depth) => {
    const wave = (period: number) => Math.sin(2 * Math.PI * (upSeconds() / period + traitOf(device.name, name)));
    return mean + depth * (0.7 * wave(310) + 0.3 * wave(37));
  };
  return new ObjectStore([
    ...row(SYSTEM, 0, {
      1: octetString(`Simulated ${model.title} (Nightjar demo data)`),
      2: objectId(`${EXAMPLE_ENTERPRISE}.1.${model.number}`),
      3: () => ticks(upSeconds()),
      4: settableText('Nobody: this is demo data'),
      5: settableText(device.name),
      6: settableText(sites[device.site].location),
      7: integer(model.layers),
    }),
    ...interfaceObjects(device, upSeconds),
    ...row(IP_ADDR_ENTRY, address, { 1: ipAddress(address), 2: integer(1), 3: ipAddress('255.255.255.0') }),
    ...healthObjects(behaviour, upSeconds, drift),
  ]);
}
