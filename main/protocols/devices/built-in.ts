import { CORE_SCHEMA, load } from 'js-yaml';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import apc from './profiles/apc.yaml?raw';
import arista from './profiles/arista.yaml?raw';
import arubaCx from './profiles/aruba-cx.yaml?raw';
import arubaWireless from './profiles/aruba-wireless.yaml?raw';
import cisco from './profiles/cisco.yaml?raw';
import ciscoServers from './profiles/cisco-servers.yaml?raw';
import ciscoSmallBusiness from './profiles/cisco-small-business.yaml?raw';
import ciscoWireless from './profiles/cisco-wireless.yaml?raw';
import cyberpower from './profiles/cyberpower.yaml?raw';
import dLink from './profiles/d-link.yaml?raw';
import dellOs10 from './profiles/dell-os10.yaml?raw';
import dellOs9 from './profiles/dell-os9.yaml?raw';
import dellPowerconnect from './profiles/dell-powerconnect.yaml?raw';
import dellServers from './profiles/dell-servers.yaml?raw';
import draytek from './profiles/draytek.yaml?raw';
import eaton from './profiles/eaton.yaml?raw';
import eatonPdu from './profiles/eaton-pdu.yaml?raw';
import extremeAvaya from './profiles/extreme-avaya.yaml?raw';
import extremeExos from './profiles/extreme-exos.yaml?raw';
import fastpath from './profiles/fastpath.yaml?raw';
import fortinet from './profiles/fortinet.yaml?raw';
import hpeComware from './profiles/hpe-comware.yaml?raw';
import hpeProcurve from './profiles/hpe-procurve.yaml?raw';
import hpeProliant from './profiles/hpe-proliant.yaml?raw';
import huawei from './profiles/huawei.yaml?raw';
import juniper from './profiles/juniper.yaml?raw';
import lenovo from './profiles/lenovo.yaml?raw';
import meraki from './profiles/meraki.yaml?raw';
import mikrotik from './profiles/mikrotik.yaml?raw';
import netapp from './profiles/netapp.yaml?raw';
import netgear from './profiles/netgear.yaml?raw';
import paloAlto from './profiles/palo-alto.yaml?raw';
import printers from './profiles/printers.yaml?raw';
import qnap from './profiles/qnap.yaml?raw';
import radlan from './profiles/radlan.yaml?raw';
import ruckus from './profiles/ruckus.yaml?raw';
import sonicwall from './profiles/sonicwall.yaml?raw';
import sophos from './profiles/sophos.yaml?raw';
import standard from './profiles/standard.yaml?raw';
import supermicro from './profiles/supermicro.yaml?raw';
import synology from './profiles/synology.yaml?raw';
import systems from './profiles/systems.yaml?raw';
import tpLink from './profiles/tp-link.yaml?raw';
import trippLite from './profiles/tripp-lite.yaml?raw';
import truenas from './profiles/truenas.yaml?raw';
import ubiquiti from './profiles/ubiquiti.yaml?raw';
import zyxel from './profiles/zyxel.yaml?raw';

/** A narrow profile comes before a wide one that fits the same devices. */
const texts = [
  ciscoSmallBusiness,
  ciscoWireless,
  ciscoServers,
  cisco,
  meraki,
  arista,
  juniper,
  arubaCx,
  arubaWireless,
  hpeProcurve,
  hpeComware,
  hpeProliant,
  dellServers,
  dellOs10,
  dellOs9,
  dellPowerconnect,
  radlan,
  netgear,
  ubiquiti,
  fastpath,
  mikrotik,
  huawei,
  extremeExos,
  extremeAvaya,
  ruckus,
  dLink,
  tpLink,
  zyxel,
  fortinet,
  paloAlto,
  sonicwall,
  sophos,
  draytek,
  apc,
  eatonPdu,
  eaton,
  cyberpower,
  trippLite,
  synology,
  qnap,
  truenas,
  netapp,
  lenovo,
  supermicro,
  printers,
  systems,
  standard,
];

let parsed: { text: string; profile: DeviceProfile }[] | undefined;

/** Parsed when they are first needed. The tests hold them to the schema, which would take most of the time. */
export const builtInProfiles = () =>
  (parsed ??= texts.map((text) => ({ text, profile: load(text, { schema: CORE_SCHEMA }) as DeviceProfile })));
