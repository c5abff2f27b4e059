import { readCategory, readOutage, readRtcSettings, type Outage } from '#protocols/opennms/availability.ts';
import { attributeOf } from '#protocols/opennms/values.ts';
import { availabilitySettings, categoryDraft } from '#shared/api/availability.ts';
import { describeRecurrence } from '#shared/calendar/recurrence.ts';
import { formatDuration } from '#shared/duration.ts';
import { countOf } from '#shared/text.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, saved, type Report } from '../report.ts';
import type { OpenNmsFile } from './file.ts';
import { Dependants } from './leftovers.ts';

export function importCategories({ availability: { categories } }: ImportRun, files: OpenNmsFile[]): void {
  for (const { root, report } of files) {
    for (const group of root.all('categorygroup')) {
      for (const element of group.all('categories', 'category')) {
        report.take('categories', element.textOf('label'), () => {
          const draft = checkedItem(categoryDraft, readCategory(element, group));
          const id = categories.named(draft.name)?.id;
          categories.save({ ...draft, id });
          return saved(id, [draft.services.join(', ') || 'All services', draft.rule].filter(Boolean).join(' · '));
        });
      }
    }
  }
}

export function importRtcSettings({ availability }: ImportRun, { root, report }: OpenNmsFile): void {
  report.take('settings', 'Availability', () => {
    const settings = checkedItem(availabilitySettings, { ...availability.settings, ...readRtcSettings(root) });
    availability.configure(settings);
    return saved(true, `A rolling window of ${formatDuration(settings.windowMs)}`);
  });
}

export function importOutages(run: ImportRun, files: OpenNmsFile[], earlier: () => Report): void {
  const { runtime, alarms, nodes } = run;
  const ids = new Map(alarms.maintenance.windows().map(({ id, name }) => [name, id]));
  const outages = new Dependants<Outage & { zone: string }>(
    runtime,
    'maintenanceWindows',
    ({ addresses, ...window }) => {
      const nodeIds = [...new Set(addresses.flatMap((address) => nodes.at(address, null)))];
      function save() {
        const id = ids.get(window.name);
        ids.set(window.name, alarms.maintenance.save({ ...window, id, nodeIds }));
        const covered = window.allNodes ? 'All nodes' : countOf(nodeIds.length, 'node');
        return saved(id, [covered, ...window.times.map(describeRecurrence)].join(' · '));
      }
      const missing = addresses
        .filter((address) => nodes.at(address, null).length === 0)
        .map((address) => `a node at ${address}`);
      return { missing, save: window.allNodes || nodeIds.length > 0 ? save : undefined };
    },
  );

  for (const { root, report } of files) {
    for (const element of root.all('outage')) {
      report.take('maintenanceWindows', attributeOf(element, 'name'), () => {
        const outage = readOutage(element, report.warn);
        report.warn(
          'Maintenance here covers whole nodes, whatever their packages. They are still polled, but raise no alarms.',
        );
        return outages.take({ ...outage, zone: run.zone }, report);
      });
    }
  }
  outages.completeEarlier(earlier);
}
