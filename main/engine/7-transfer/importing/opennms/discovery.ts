import { attributeOf, rangeOf, specificsOf, type IncludedFiles } from '#protocols/opennms/values.ts';
import type { XmlElement } from '#protocols/xml/read.ts';
import { scanScheduleDraft } from '#shared/api/discovery.ts';
import { invalid } from '#shared/errors.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { countOf } from '#shared/text.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, saved, type Done } from '../report.ts';
import type { OpenNmsFile } from './file.ts';
import { remoteLocationOf } from './locations.ts';

export function importDiscovery(run: ImportRun, { root, report }: OpenNmsFile, included: IncludedFiles): void {
  const { discovery } = run;
  const taken = new Set<number>();

  function save(holder: XmlElement, targets: string[], exclusions: string[], detail: string): Done {
    const location = remoteLocationOf(run, attributeOf(holder, 'location'), report.warn) ?? LOCAL;
    const twins = discovery.schedules.list().filter((range) => range.targets.join() === targets.join());
    // An earlier import may have left it local, for want of the location.
    const existing =
      twins.find((range) => range.location === location) ??
      twins.find((range) => range.location === LOCAL && !taken.has(range.id));
    const draft = checkedItem(scanScheduleDraft, { everyMs: null, ...existing, targets, exclusions, location });
    taken.add(discovery.schedules.save(draft).id);
    report.warn('Ranges are saved, and nothing is scanned until you start or schedule it in Settings, Scan ranges.');
    return saved(existing, detail);
  }

  function takeRange(range: XmlElement, holder: XmlElement): Done {
    const exclusions = [...new Set([root, holder])].flatMap((each) => each.all('exclude-range')).map(rangeOf);
    return save(holder, [rangeOf(range)], exclusions, exclusions.length > 0 ? `except ${exclusions.join(', ')}` : '');
  }

  function takeSpecifics(holder: XmlElement): Done {
    const addresses = specificsOf(holder, included, report.warn);
    if (addresses.length === 0) throw invalid('None of them is in the files that were imported.');
    return save(holder, addresses, [], countOf(addresses.length, 'address', 'addresses'));
  }

  for (const holder of [root, ...root.all('definition')]) {
    for (const range of holder.all('include-range')) {
      const name = `${range.textOf('begin')}-${range.textOf('end')}`;
      report.take(
        'discoveryRanges',
        name,
        () => takeRange(range, holder),
        `${attributeOf(holder, 'location') ?? 'Default'} ${name}`,
      );
    }
    if (holder.child('specific') ?? holder.child('include-url')) {
      report.take('discoveryAddresses', 'Single addresses', () => takeSpecifics(holder), '');
    }
  }
}
