import { z } from 'zod';
import { MINUTE } from '../duration.ts';
import { MAX_VALUES_DESCRIBED } from '../limits.ts';
import { mibImportReport, mibMatch, mibModuleSummary, mibNode, mibObject } from '../mib/schemas.ts';
import { LOCAL, locationName } from '../peers/location.ts';
import { snmpCredentials } from '../snmp/credentials.ts';
import { oid, varbind } from '../snmp/value-schema.ts';
import { command, done, id, name, nothing, query } from './define.ts';

const oidOrName = z.string().trim().min(1, 'Give an OID or a name.').max(2048);
export const uploadedFile = z.object({ name: z.string().max(4096), base64: z.string() });
const byUpload = z.object({ uploadId: z.string() });

/** An agent, and how to talk to it. */
export const snmpTarget = z.object({
  /** A node's id, or a name or address with an optional port. */
  agent: z.union([id, z.string().trim().min(1).max(300)]),
  /** Where a name or an address is. A node has its own. */
  location: locationName.default(LOCAL),
  /** Left out: the node's own profile, else the first. */
  profileId: id.optional(),
  /** Used in place of a profile, and not stored. */
  credentials: snmpCredentials.optional(),
  timeoutMs: z.int().min(50).max(MINUTE).default(2000),
  retries: z.int().min(0).max(10).default(1),
});

/** Values, with what the MIBs say of them. Within one call, each object is sent once. */
export const describedValues = z.object({
  values: z.array(
    z.intersection(
      varbind,
      z.object({
        /** The OID of the nearest named object. */
        object: z.string().optional(),
        /** The name of a value that is itself an OID. */
        valueName: z.string().optional(),
      }),
    ),
  ),
  objects: z.array(mibObject),
});

export const snmpOperations = ['get', 'getNext', 'getBulk', 'walk'] as const;
const bookmark = z.object({ oid, name });

export const mibCalls = {
  'mibs.children': query({
    summary: 'The nodes of the MIB tree one level below an OID, or its roots.',
    input: z.object({ oid: oid.optional() }),
    output: z.array(mibNode),
  }),
  'mibs.search': query({
    summary: 'Objects by name, OID, module or description, the best first.',
    input: z.object({ text: z.string().max(2048), limit: z.int().min(1).max(5000).default(100) }),
    output: z.array(mibNode),
  }),
  'mibs.translate': query({
    summary: 'The OID for a name or an OID, and the nearest named object.',
    input: z.object({ text: oidOrName }),
    output: z.object({ oid, match: mibMatch.nullable() }),
  }),
  'mibs.describe': query({
    summary: 'What the MIBs say of some values.',
    input: z.object({ values: z.array(varbind).max(MAX_VALUES_DESCRIBED) }),
    output: describedValues,
  }),
  'mibs.modules': query({ summary: 'Every MIB module.', input: nothing, output: z.array(mibModuleSummary) }),
  'mibs.upload': command({
    summary: 'Holds files and zips for an import. Give the id that comes back to add more to them.',
    input: z.object({ uploadId: z.string().optional(), files: z.array(uploadedFile) }),
    output: byUpload,
  }),
  'mibs.import': command({
    summary: 'Imports the modules in an upload. A dry run gives the same report and changes nothing.',
    input: byUpload.extend({ dryRun: z.boolean().default(false) }),
    output: mibImportReport,
  }),
  'mibs.discardUpload': command({ summary: 'Forgets an upload.', input: byUpload, output: done }),
  'mibs.remove': command({
    summary: 'Removes imported modules: all of them, or none.',
    input: z.object({ names: z.array(z.string()).min(1) }),
    output: done,
  }),
  'mibs.readWalk': query({
    summary: 'Reads an snmprec recording or the output of snmpwalk. The values come as progress.',
    input: uploadedFile,
    progress: describedValues,
    output: z.object({ skippedCount: z.number(), skipped: z.array(z.object({ line: z.number(), why: z.string() })) }),
  }),
  'mibs.bookmarks': query({ summary: 'The bookmarked OIDs.', input: nothing, output: z.array(bookmark) }),
  'mibs.saveBookmark': command({ summary: 'Adds or renames a bookmark.', input: bookmark, output: done }),
  'mibs.deleteBookmark': command({ summary: 'Deletes a bookmark.', input: z.object({ oid }), output: done }),
  'snmp.read': command({
    summary: 'Sends a Get, GetNext or GetBulk, or walks the first OID. The values come as progress.',
    input: z.object({
      target: snmpTarget,
      operation: z.enum(snmpOperations),
      oids: z.tuple([oid], oid).refine((oids) => oids.length <= 1000, 'must be at most 1,000'),
      repetitions: z.int().min(1).max(1000).default(25),
    }),
    progress: describedValues,
    /** Why a walk is partial, if it is. */
    output: z.object({ partial: z.string().nullable() }),
  }),
  'snmp.set': command({
    summary: 'Sets one value, and gives what the agent answered.',
    input: z.object({ target: snmpTarget, value: varbind, writeCommunity: z.string().min(1).max(255).optional() }),
    output: describedValues,
  }),
  'snmp.adopt': command({
    summary: "The node on which a target's OID can be monitored. If there is none, it is added, with a profile.",
    input: z.object({ target: snmpTarget, oid }),
    output: z.object({ nodeId: id, address: z.string() }),
  }),
};

export const mibEvents = { 'mibs.changed': nothing, 'mibs.bookmarksChanged': nothing };

export type SnmpTarget = z.input<typeof snmpTarget>;
export type CheckedSnmpTarget = z.output<typeof snmpTarget>;
export type SnmpOperation = (typeof snmpOperations)[number];
export type DescribedValues = z.output<typeof describedValues>;
export type UploadedFile = z.output<typeof uploadedFile>;
