import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { canonicalAddress } from '#shared/address.ts';
import { id, name } from '#shared/api/define.ts';
import { deviceProfileDraft } from '#shared/api/device-profiles.ts';
import { scanScheduleDraft } from '#shared/api/discovery.ts';
import { serviceDraft, tag } from '#shared/api/inventory.ts';
import { mibCalls } from '#shared/api/mibs.ts';
import { snmpProfile } from '#shared/api/snmp-profiles.ts';
import { templateDraft } from '#shared/api/templates.ts';
import { corrections, unknownIdentity } from '#shared/devices/identity.ts';
import type { MonitorConfig } from '#shared/monitors/config.ts';
import { secretsIn, withoutSecrets } from '#shared/monitors/secrets.ts';
import { MAX_LABEL_LENGTH } from '#shared/node-label.ts';
import { LOCAL, locationName, remoteLocationName } from '#shared/peers/location.ts';
import { portFacts } from '#shared/peers/reports.ts';
import type { NodeRecord } from '../../../1-inventory/records.ts';
import type { Tie } from '../../../1-inventory/template-ties.ts';
import { Followers } from '../../../1-inventory/templates/followers.ts';
import { PortStore } from '../../../2-monitoring/collection/port-store.ts';
import { MAX_NOTES_LENGTH } from '../imported-nodes.ts';
import type { Parts, ImportRun } from '../parts.ts';
import { linkOptional, nameOf, section } from './section.ts';

/** The one that is stored, with its secrets, if it is otherwise the same. */
const keepingSecrets = (config: MonitorConfig, stored: MonitorConfig | undefined) =>
  stored && isDeepStrictEqual(withoutSecrets(stored), config) ? stored : config;

export const snmpProfiles = section({
  kind: 'snmpProfiles',
  schema: snmpProfile.omit({ id: true, nodeCount: true, problem: true }),
  list: (parts) => parts.snmpProfiles.list(),
  nameOf,
  save: (run, profile, id) => run.snmpProfiles.save({ ...profile, id }, { secretsLater: true }),
  secretsOf: ({ name, version, authProtocol }) =>
    version !== '3' || authProtocol
      ? [`the ${version === '3' ? 'passphrases' : 'community'} of the SNMP profile "${name}"`]
      : [],
  remove: (run, id) => run.snmpProfiles.delete(id),
});

export const templates = section({
  kind: 'services',
  schema: templateDraft.omit({ id: true }),
  // Oldest first, since the newer of two equals wins.
  list: (parts) =>
    parts.templates.catalogue.all
      .sort((a, b) => a.id - b.id)
      .map(({ service, ...template }) => ({
        ...template,
        service: { ...service, config: withoutSecrets(service.config) },
      })),
  nameOf,
  save({ templates: { catalogue } }, { service, ...template }, id) {
    const config = keepingSecrets(service.config, id ? catalogue.get(id).service.config : undefined);
    return catalogue.save({ ...template, id, service: { ...service, config } }).id;
  },
  secretsOf: ({ name, service }) => (secretsIn(service.config)[0] ? [`the passwords of the template "${name}"`] : []),
});

const address = z.string().refine((text) => canonicalAddress(text) === text, 'must be an IP address');

const node = z.object({
  userLabel: z.string().max(MAX_LABEL_LENGTH).nullable().default(null),
  interfaces: z.array(
    z.object({ address, givenName: z.string().nullable().default(null), detectedServices: z.array(name).default([]) }),
  ),
  notes: z.string().max(MAX_NOTES_LENGTH).default(''),
  tags: z.array(tag).default([]),
  paused: z.boolean().default(false),
  // A file from before these two says nothing about them, and changes nothing.
  muted: z.boolean().optional(),
  corrections: corrections.optional(),
  parentId: id.nullable().default(null),
  location: locationName.default(LOCAL),
  snmpProfileId: id.nullable().default(null),
  detectServices: z.boolean().default(false),
  services: z.array(
    serviceDraft.extend({
      address,
      template: z
        .object({ id, tie: z.enum(['by-hand', 'by-rule', 'added', 'lapsed'] satisfies Tie[]) })
        .nullable()
        .default(null),
    }),
  ),
  /** The names of the services that no template's rule may add or take over. */
  optOuts: z.array(name).default([]),
  /** The interfaces that are watched, or whose speed was set by hand. */
  ports: z
    .array(
      z.object({
        name: z.string(),
        speedOverrideBps: z.int().positive().nullable(),
        isWatched: z.boolean().default(false),
        facts: portFacts,
      }),
    )
    .default([]),
});

type Node = z.output<typeof node>;

/** Parents come before their children. Records never change, so the rest of the work can wait until each is read. */
function listNodes({ runtime: { database }, inventory, templates: { catalogue } }: Parts) {
  const ties = new Map(
    catalogue.all.flatMap(({ id }) => catalogue.followersOf(id).map((each) => [each.id, { id, tie: each.tie }])),
  );
  const depthOf = ({ parentId }: NodeRecord): number => (parentId === null ? 0 : 1 + depthOf(inventory.node(parentId)));
  const records = Array.from(inventory.nodes.values(), (record) => ({ record, depth: depthOf(record) }));
  records.sort((a, b) => a.depth - b.depth || a.record.id - b.record.id);
  const ports = new PortStore(database);
  return (function* () {
    for (const { record } of records) {
      yield {
        ...record,
        corrections: inventory.identityPartsOf(record.id).corrections,
        interfaces: record.interfaces.filter(({ managed }) => managed),
        services: record.services.map((own) => ({
          ...own,
          config: withoutSecrets(own.config),
          template: ties.get(own.id),
        })),
        optOuts: inventory.ties.optOutsOf(record.id),
        ports: ports
          .load(record.id)
          .filter(({ speedOverrideBps, isWatched }) => speedOverrideBps !== null || isWatched),
      };
    }
  })();
}

function saveNode(
  run: ImportRun,
  { interfaces, services, optOuts, ports, corrections, ...fields }: Node,
  existingId: number | undefined,
): number {
  const { runtime, editor, templates } = run;
  const existing = run.nodes.get(existingId);
  const id = run.nodes.save(existing, fields);
  if (corrections) editor.correct(id, { ...unknownIdentity, ...corrections });
  const followers = new Followers(runtime.database, editor);
  for (const { address, givenName, detectedServices } of interfaces) {
    editor.saveInterface(id, address, { managed: true, givenName: givenName ?? undefined, detectedServices });
  }
  for (const { address, template, ...draft } of services) {
    const own = existing?.services.find((each) => each.address === address && each.name === draft.name);
    if (own) editor.editService(own, address, { ...draft, config: keepingSecrets(draft.config, own.config) });
    else editor.addService(id, address, draft);
    if (template) followers.follow(templates.catalogue.get(template.id), followers.node(id), address, template.tie);
  }
  editor.ties.setOptOuts(id, optOuts);
  // A node that is here already has ports of its own, which the collector holds in memory.
  for (const port of existing ? [] : ports) new PortStore(runtime.database).save(id, { ...port, goneSince: null });
  return id;
}

const labelOf = ({ userLabel, interfaces: [first] }: Node) =>
  userLabel ?? first?.givenName ?? first?.address ?? 'Unknown';

export const nodes = section({
  kind: 'nodes',
  schema: node,
  list: listNodes,
  nameOf: labelOf,
  keyOf: (item) => `${item.location} ${item.interfaces[0]?.address ?? labelOf(item)}`,
  relink: (item, link) => ({
    ...item,
    parentId: linkOptional(link, 'nodes', item.parentId),
    snmpProfileId: linkOptional(link, 'snmpProfiles', item.snmpProfileId),
    services: item.services.map(({ template, ...service }) => ({
      ...service,
      template: template && { ...template, id: link('services', template.id) },
    })),
  }),
  save: saveNode,
  secretsOf: (item) =>
    item.services
      .filter(({ template, config }) => !template && secretsIn(config).length > 0)
      .map(({ name }) => `the passwords of the service ${name} on ${labelOf(item)}`),
});

export const scanRanges = section({
  kind: 'discoveryRanges',
  schema: scanScheduleDraft.omit({ id: true }),
  list: ({ discovery }) => discovery.schedules.list(),
  nameOf: ({ targets }) => targets.join(', '),
  keyOf: ({ location, targets }) => `${location} ${targets.join(', ')}`,
  save: ({ discovery }, range, id) => discovery.schedules.save({ ...range, id }).id,
});

/** For the things that have no id, and that nothing in the file refers to by number. */
const NO_ID = 0;
const numbered = (items: readonly object[]) => items.map((item, index) => ({ ...item, id: index + 1 }));

/** Nodes and ranges refer to a location by its name. Its key and its peers belong to the data folder. */
export const locations = section({
  kind: 'locations',
  schema: z.object({ name: remoteLocationName }),
  list: ({ peers }) => numbered(peers.locations.names.map((name) => ({ name }))),
  nameOf,
  save: ({ peers }, { name }) => (peers.locations.add(name), NO_ID),
});

export const bookmarks = section({
  kind: 'bookmarks',
  schema: mibCalls['mibs.saveBookmark'].input,
  list: ({ mibs }) => numbered(mibs.bookmarks.list().sort((a, b) => (a.oid < b.oid ? -1 : 1))),
  nameOf,
  keyOf: ({ oid }) => oid,
  save: ({ mibs }, bookmark) => (mibs.bookmarks.save(bookmark), NO_ID),
});

export const deviceProfiles = section({
  kind: 'deviceProfiles',
  schema: deviceProfileDraft,
  list: (parts) => parts.deviceProfiles.stored,
  nameOf,
  save: (run, { text }, id) => run.deviceProfiles.save(text, id).id,
});
