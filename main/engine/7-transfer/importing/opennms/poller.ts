import { readService } from '#protocols/opennms/monitors.ts';
import { readDowntime, readScope, servicesOf, type PackageService } from '#protocols/opennms/poller.ts';
import { attributeOf, type IncludedFiles } from '#protocols/opennms/values.ts';
import { templateDraft, type TemplateDraft } from '#shared/api/templates.ts';
import { formatDuration } from '#shared/duration.ts';
import { countOf, truncate } from '#shared/text.ts';
import { claimedAddresses, parseScope } from '../../../1-inventory/templates/scope.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, saved, type Report } from '../report.ts';
import type { OpenNmsFile } from './file.ts';
import { Leftovers } from './leftovers.ts';

export const templateNameOf = ({ name, packageName }: PackageService) => truncate(`${name} (${packageName})`, 100);

/** The files themselves are kept, since nodes that come later fill their own metadata into them. */
export const pollerFiles = ({ runtime }: ImportRun) =>
  new Leftovers<{ text: string; included: IncludedFiles }>(runtime, 'pollerFiles');

function warnOfTakeOver({ inventory }: ImportRun, { reach, scope, service }: TemplateDraft, report: Report): void {
  const claimant = { reach, serviceName: service.name, covers: parseScope(scope) };
  const nodes = [...inventory.nodes.values()].filter(
    (node) =>
      node.services.some(({ name, templateId }) => name === service.name && templateId === null) &&
      claimedAddresses(claimant, node).length > 0,
  );
  if (nodes.length > 0) {
    report.warn(
      `The ${service.name} service of ${countOf(nodes.length, 'node')} that you have takes its settings from this file.`,
    );
  }
}

export function importPackages(run: ImportRun, { root, text, report }: OpenNmsFile, included: IncludedFiles): void {
  const { catalogue } = run.templates;
  const packageNames = root.all('package').map((group) => attributeOf(group, 'name'));
  pollerFiles(run).keep(packageNames.join(), { text, included });

  for (const each of servicesOf(root)) {
    const name = templateNameOf(each);
    report.take('services', name, () => {
      const draft = checkedItem(templateDraft, {
        id: catalogue.named(name)?.id,
        name,
        service: readService(each.service, each.className, {}, report.warn),
        reach: each.isPolled ? 'matching-services' : 'by-hand',
        scope: readScope(each.package, included, report.warn),
        precedence: each.precedence,
        downtime: readDowntime(each.package, report.warn),
      });
      const { service } = catalogue.save(draft);
      if (!draft.id) warnOfTakeOver(run, draft, report);
      const detail = `${service.config.kind} every ${formatDuration(service.intervalMs)}`;
      return saved(draft.id, each.isPolled ? detail : `${detail} · not polled in OpenNMS, so given by hand only`);
    });
  }
}
