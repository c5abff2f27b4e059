import type { IncludedFiles } from '#protocols/opennms/values.ts';
import type { Steps } from '#shared/steps.ts';
import type { ImportRun } from '../parts.ts';
import type { Report } from '../report.ts';
import type { OpenNmsRoot } from '../sources.ts';
import { importCategories, importOutages, importRtcSettings } from './availability.ts';
import { importDiscovery } from './discovery.ts';
import { importEvents } from './events.ts';
import type { OpenNmsFile } from './file.ts';
import { importPaging } from './paging.ts';
import { importGroups, importUsers } from './people.ts';
import { importPackages } from './poller.ts';
import { importRequisitions } from './requisitions.ts';
import { importSnmpConfig } from './snmp.ts';

interface Batch {
  files: OpenNmsFile[];
  included: IncludedFiles;
  /** Makes the report on items of earlier imports that this one completes. */
  earlierReport: () => Report;
}

/** Each kind comes after those that it names. Other nodes are added in between, to get credentials and maintenance. */
export function* importOpenNms(
  run: ImportRun,
  { files, included, earlierReport }: Batch,
  addOtherNodes: () => Steps<void>,
): Steps<void> {
  const of = (kind: OpenNmsRoot) => files.filter((file) => file.kind === kind);
  let made: Report | undefined;
  const earlier = () => (made ??= earlierReport());

  for (const file of of('snmp-config')) importSnmpConfig(run, file);
  for (const file of of('poller-configuration')) importPackages(run, file, included);
  yield* importRequisitions(run, of('model-import'), of('poller-configuration').length > 0, earlier);
  yield* addOtherNodes();
  for (const file of of('discovery-configuration')) importDiscovery(run, file, included);
  for (const file of of('userinfo')) importUsers(run, file);
  for (const file of of('groupinfo')) importGroups(run, file);
  yield* importEvents(run, of('events'));
  importCategories(run, of('catinfo'));
  for (const file of of('rtcconfiguration')) importRtcSettings(run, file);
  importOutages(run, of('outages'), earlier);
  importPaging(run, { paths: of('destinationpaths'), notifications: of('notifications') }, earlier);
}
