import { z } from 'zod';
import { localZone, timeZone } from '../calendar/recurrence.ts';
import { columnRoleNames } from '../importing/columns.ts';
import { itemKinds } from '../importing/kinds.ts';
import { command, query } from './define.ts';

/** All the files of one import together, before zips are expanded. */
export const MAX_IMPORT_BYTES = 64 * 1024 * 1024;

const kind = z.enum(itemKinds);
const columnRole = z.enum(columnRoleNames);

const importedItem = z.object({
  kind,
  name: z.string(),
  /** One that is `waiting` needs something from another file, and is added once that is imported. */
  outcome: z.enum(['added', 'updated', 'unchanged', 'removed', 'waiting']),
  detail: z.string(),
});

const fileReport = z.object({
  file: z.string(),
  /** Null for a file that was passed over. */
  format: z.enum(['opennms', 'list', 'configuration']).nullable(),
  counts: z.partialRecord(kind, z.number()),
  items: z.array(importedItem),
  skipped: z.array(z.object({ kind, name: z.string(), why: z.string() })),
  /** What works otherwise than the file expects, or is left for the user to do. */
  warnings: z.array(z.string()),
  /** What keeps the whole import from being done. */
  problems: z.array(z.string()),
  /** Of a list: how each column was read. */
  columns: z.array(z.object({ heading: z.string(), role: columnRole, example: z.string() })).optional(),
});

const importRequest = z.object({
  files: z.array(z.object({ name: z.string().max(4096), base64: z.string() })).max(50_000),
  dryRun: z.boolean().default(false),
  /** The zone that the times in OpenNMS's files are in. */
  zone: timeZone.default(localZone),
  /** By the name of a list's file: what its columns stand for, from the left. Null leaves one as it was recognised. */
  columns: z.record(z.string(), z.array(columnRole.nullable())).default({}),
  /** Leaves a list's bad rows out, where they would stop the import. */
  skipBadRows: z.boolean().default(false),
});

export const exportFormats = ['configuration', 'users', 'groups'] as const;

export const importingCalls = {
  'import.run': command({
    summary: "Imports OpenNMS's files, lists of nodes or an exported configuration: all of them, or none.",
    input: importRequest,
    output: z.object({ committed: z.boolean(), files: z.array(fileReport) }),
  }),
  'export.run': query({
    summary: "The configuration as JSON without its secrets, or the people as OpenNMS's users.xml or groups.xml.",
    input: z.object({
      format: z.enum(exportFormats).default('configuration'),
      /** The zone of the OpenNMS server. */
      zone: timeZone.default(localZone),
    }),
    output: z.object({ fileName: z.string(), text: z.string(), notes: z.array(z.string()) }),
  }),
};

export const importingEvents = {};

export type ImportedItem = z.output<typeof importedItem>;
export type FileReport = z.output<typeof fileReport>;
export type ImportRequest = z.output<typeof importRequest>;
export type ExportFormat = (typeof exportFormats)[number];
