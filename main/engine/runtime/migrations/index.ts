import monitoring from './001-monitoring.ts';
import mibs from './002-mibs.ts';
import collection from './003-collection.ts';
import events from './004-events.ts';
import alarms from './005-alarms.ts';
import availability from './006-availability.ts';
import onCall from './007-on-call.ts';
import paging from './008-paging.ts';
import templates from './009-templates.ts';
import importing from './010-importing.ts';
import peers from './011-peers.ts';
import bulkFiles from './012-bulk-files.ts';
import alerting from './013-alerting.ts';
import identity from './014-identity.ts';
import health from './015-health.ts';
import deviceProfiles from './016-device-profiles.ts';

/** A database's format is the number of these that it has run. Append only: a released one is never edited. */
export const migrations: readonly string[] = [
  monitoring,
  mibs,
  collection,
  events,
  alarms,
  availability,
  onCall,
  paging,
  templates,
  importing,
  peers,
  bulkFiles,
  alerting,
  identity,
  health,
  deviceProfiles,
];
