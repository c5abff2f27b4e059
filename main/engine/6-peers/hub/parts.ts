import type { PeersStatus } from '#shared/api/peers.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { TemplateCatalogue } from '../../1-inventory/templates/catalogue.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { DeviceProfiles } from '../../2-monitoring/device-profiles/device-profiles.ts';
import type { History } from '../../2-monitoring/history/history.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Events } from '../../3-events/events.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Locations } from '../locations.ts';
import type { RemoteBoard } from '../remote-board.ts';
import type { Roster } from '../roster.ts';
import type { PeerSettingsStore } from '../settings.ts';

export interface HubParts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  deviceProfiles: DeviceProfiles;
  history: History;
  polling: Polling;
  collection: Collection;
  events: Events;
  templates: { catalogue: TemplateCatalogue };
  settings: PeerSettingsStore;
  locations: Locations;
  roster: Roster;
  remoteBoard: RemoteBoard;
  counts: PeersStatus['intake'];
}
