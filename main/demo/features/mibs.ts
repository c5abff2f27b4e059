import type { DemoFeature } from './feature.ts';

const bookmarks = [
  { name: 'System', oid: '1.3.6.1.2.1.1' },
  { name: 'Interfaces', oid: '1.3.6.1.2.1.2.2' },
  { name: 'Interface names and 64-bit counters', oid: '1.3.6.1.2.1.31.1.1' },
];

/** It names what the demo's UPS sends, as a vendor's module would. */
const DEMO_MIB = `NIGHTJAR-DEMO-MIB DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, OBJECT-TYPE, NOTIFICATION-TYPE, Integer32, enterprises FROM SNMPv2-SMI;

nightjarDemo MODULE-IDENTITY
  LAST-UPDATED "202601010000Z"
  ORGANIZATION "Nightjar"
  CONTACT-INFO "Nobody: this is demo data."
  DESCRIPTION "Demo data, below the enterprise number that RFC 5612 sets aside for examples."
  ::= { enterprises 32473 2 }

demoMinutesLeft OBJECT-TYPE
  SYNTAX Integer32
  UNITS "minutes"
  MAX-ACCESS accessible-for-notify
  STATUS current
  DESCRIPTION "How long the battery will last."
  ::= { nightjarDemo 1 }

demoNotifications OBJECT IDENTIFIER ::= { nightjarDemo 0 }

demoOnBattery NOTIFICATION-TYPE
  OBJECTS { demoMinutesLeft }
  STATUS current
  DESCRIPTION "The mains supply has failed."
  ::= { demoNotifications 1 }

demoOnMains NOTIFICATION-TYPE
  STATUS current
  DESCRIPTION "The mains supply is back."
  ::= { demoNotifications 2 }
END
`;

/** The demo's devices answer SNMP, so the browser needs only somewhere to start, and a module that was imported. */
export const mibsDemo: DemoFeature = async ({ client }) => {
  for (const bookmark of bookmarks) await client.call('mibs.saveBookmark', bookmark);
  const files = [{ name: 'NIGHTJAR-DEMO-MIB.txt', base64: Buffer.from(DEMO_MIB).toString('base64') }];
  await client.call('mibs.import', await client.call('mibs.upload', { files }));
};
