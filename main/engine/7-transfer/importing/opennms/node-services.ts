import { RE2JS } from 're2js';
import { readDocument } from '#protocols/opennms/document.ts';
import type { Metadata } from '#protocols/opennms/metadata.ts';
import { readService } from '#protocols/opennms/monitors.ts';
import { readScope, servicesOf, type PackageService } from '#protocols/opennms/poller.ts';
import type { WantedService } from '#protocols/opennms/requisition.ts';
import { serviceDraft, type ServiceDraft } from '#shared/api/inventory.ts';
import type { Template } from '#shared/api/templates.ts';
import { MINUTE } from '#shared/duration.ts';
import { invalid } from '#shared/errors.ts';
import { serviceFromText } from '#shared/monitors/presets.ts';
import { countOf } from '#shared/text.ts';
import type { NodeRecord } from '../../../1-inventory/records.ts';
import { Followers } from '../../../1-inventory/templates/followers.ts';
import { parseScope, sameName, type Covers } from '../../../1-inventory/templates/scope.ts';
import type { Steps } from '#shared/steps.ts';
import type { ImportRun } from '../parts.ts';
import { checkedItem, faultOf, type Report } from '../report.ts';
import { pollerFiles, templateNameOf } from './poller.ts';

const USUAL_INTERVAL_MS = 5 * MINUTE;

interface Definition extends PackageService {
  covers: Covers;
  template: Template | undefined;
  /** All that it says, to tell quickly whether a node's metadata bears on it. */
  words: string;
  /** For other names that it also serves. */
  pattern: RE2JS | undefined;
}

/** Those that are polled, the strongest first. A package that cannot be read was named as skipped when it came. */
function definitionsOf(run: ImportRun): Definition[] {
  const definitions = pollerFiles(run)
    .all()
    .reverse()
    .flatMap(({ text, included }) =>
      servicesOf(readDocument(text)).flatMap((each) => {
        try {
          const pattern = each.service.textOf('pattern');
          const covers = parseScope(readScope(each.package, included, () => undefined));
          const template = run.templates.catalogue.named(templateNameOf(each));
          return {
            ...each,
            covers,
            template,
            words: JSON.stringify(each.service),
            pattern: pattern ? RE2JS.compile(pattern) : undefined,
          };
        } catch {
          return [];
        }
      }),
    );
  return definitions.filter(({ isPolled }) => isPolled).sort((a, b) => b.precedence - a.precedence);
}

/** The named groups of a service's pattern are metadata too. */
function groupsOf(pattern: RE2JS | undefined, name: string): Metadata {
  const matcher = pattern?.matcher(name);
  if (!pattern || !matcher?.matches()) return {};
  return Object.fromEntries(
    Object.keys(pattern.namedGroups()).map((group) => [`pattern:${group}`, matcher.group(group) ?? '']),
  );
}

function usualService(name: string): ServiceDraft {
  try {
    return serviceDraft.parse({ ...serviceFromText(name), name, intervalMs: USUAL_INTERVAL_MS });
  } catch {
    throw invalid('Only poller-configuration.xml says what it is. It is added when you import that.');
  }
}

/** Gives nodes the services that their requisitions ask for, as the poller packages define them. */
export class NodeServices {
  readonly #definitions: Definition[];
  readonly #followers: Followers;

  constructor(private readonly run: ImportRun) {
    this.#definitions = definitionsOf(run);
    this.#followers = new Followers(run.runtime.database, run.editor);
  }

  /** A service that cannot be given is named once for each reason, with the number of nodes. */
  *give(wishes: { nodeId: number; services: WantedService[] }[], report: Report): Steps<void> {
    const refused = new Map<string, { name: string; why: string; count: number }>();
    for (const { nodeId, services } of wishes) {
      yield;
      const node = this.#followers.node(nodeId);
      const distinct = new Map(services.map((wanted) => [`${wanted.address} ${wanted.name.toLowerCase()}`, wanted]));
      for (const wanted of distinct.values()) {
        try {
          this.#giveOne(node, services, wanted, report);
          report.count('nodeServices');
        } catch (error) {
          const [name, why] = [wanted.name, faultOf(error)];
          refused.set(name + why, { name, why, count: (refused.get(name + why)?.count ?? 0) + 1 });
        }
      }
    }
    for (const { name, why, count } of refused.values()) {
      report.skip('nodeServices', `${name} at ${countOf(count, 'address', 'addresses')}`, why);
    }
  }

  #giveOne(
    node: NodeRecord,
    services: WantedService[],
    { address, name, metadata }: WantedService,
    report: Report,
  ): void {
    const existing = node.services.find((own) => own.address === address && sameName(own.name, name));
    if (this.#definitions.length === 0) {
      if (!existing) this.run.editor.addService(node.id, address, usualService(name));
      return report.warn(
        'Services have their usual settings and a 5m interval until you import poller-configuration.xml.',
      );
    }
    const row = { node: { ...node, services }, address, service: name };
    const isNamed = (each: Definition) => sameName(each.name, name) || each.pattern?.matches(name);
    const definition = this.#definitions.find((each) => isNamed(each) && each.covers(row));
    if (!definition) throw invalid('No poller package that was imported polls it there.');

    const { template, service, className, words, pattern } = definition;
    const isPlain = sameName(definition.name, name) && !Object.keys(metadata).some((key) => words.includes(key));
    if (template && isPlain) return void this.#followers.give(template, node, address, 'by-rule');

    const settings = readService(service, className, { ...metadata, ...groupsOf(pattern, name) }, report.warn);
    const draft = checkedItem(serviceDraft, { ...settings, name, paused: existing?.paused });
    if (existing) this.run.editor.editService(existing, address, draft);
    else this.run.editor.addService(node.id, address, draft);
    // Its metadata makes it differ from the template, whose rule must not take it over.
    this.run.editor.ties.optOut(node.id, name);
  }
}
