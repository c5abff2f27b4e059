import type { InventoryEditor } from '../../1-inventory/editor.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Templates } from '../../1-inventory/templates/templates.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { DeviceProfiles } from '../../2-monitoring/device-profiles/device-profiles.ts';
import type { Discovery } from '../../2-monitoring/discovery/discovery.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import type { Mibs } from '../../2-monitoring/mibs/mibs.ts';
import type { Events } from '../../3-events/events.ts';
import type { Alarming } from '../../4-alerting/alarms/alarms.ts';
import type { OnCallFeature } from '../../4-alerting/on-call/on-call.ts';
import type { Paging } from '../../4-alerting/paging/paging.ts';
import type { Availability } from '../../5-reporting/availability/availability.ts';
import type { Peers } from '../../6-peers/peers.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ImportedNodes } from './imported-nodes.ts';

/** The features that have something to import or export. */
export interface Parts {
  runtime: Runtime;
  peers: Peers;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  deviceProfiles: DeviceProfiles;
  discovery: Discovery;
  mibs: Mibs;
  collection: Collection;
  health: DevicesHealth;
  events: Events;
  alarms: Alarming;
  availability: Availability;
  onCall: OnCallFeature;
  paging: Paging;
  templates: Templates;
}

/** One import, inside its transaction. */
export interface ImportRun extends Parts {
  editor: InventoryEditor;
  nodes: ImportedNodes;
  zone: string;
}
