import { readPageSequenceText } from '#protocols/xml/page-sequence.ts';
import type { templateCalls } from '#shared/api/templates.ts';
import { HOUR } from '#shared/duration.ts';
import { forEachInSteps, inTurns } from '#shared/steps.ts';
import { Batch } from '../../runtime/batch.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Inventory } from '../inventory.ts';
import type { NodeRecord, ServiceRecord } from '../records.ts';
import { discardUnusedSecrets } from '../service-secrets.ts';
import { TemplateCatalogue } from './catalogue.ts';
import { Rollout } from './rollout.ts';
import { claimedAddresses, parseScope } from './scope.ts';

const LABELS_PREVIEWED = 5;

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
}

export interface Templates {
  catalogue: TemplateCatalogue;
  /** The interval of a service that has been down for so long, where its template has a downtime model. */
  intervalWhileDownMs(service: ServiceRecord, downForMs: number): number | undefined;
  handlers: Handlers<typeof templateCalls>;
}

export function startTemplates({ runtime, inventory }: Parts): Templates {
  const catalogue = new TemplateCatalogue(runtime, inventory);
  const rollout = new Rollout(runtime, inventory, catalogue);

  const pushes = new Batch<null>(100, () => runtime.push('templates.changed', {}));
  catalogue.changed.on(() => pushes.add(null));
  inventory.changed.on((changes) => {
    const services = changes.flatMap(({ before, after }) => [...(before?.services ?? []), ...(after?.services ?? [])]);
    if (services.some(({ templateId }) => templateId !== null)) pushes.add(null);
  });

  const intervalWhileDownMs: Templates['intervalWhileDownMs'] = ({ templateId }, downForMs) => {
    const steps = templateId === null ? [] : catalogue.get(templateId).downtime;
    return steps.filter(({ afterMs }) => afterMs <= downForMs).at(-1)?.intervalMs;
  };
  runtime.every(HOUR, runtime.log.topic('templates'), () =>
    discardUnusedSecrets(
      runtime,
      catalogue.all.map(({ service }) => service.config),
    ),
  );
  return { catalogue, intervalWhileDownMs, handlers: handlersFor(inventory, catalogue, rollout) };
}

function handlersFor(inventory: Inventory, catalogue: TemplateCatalogue, rollout: Rollout): Templates['handlers'] {
  return {
    'templates.list': () =>
      catalogue.all.map((template) => ({ ...template, followers: catalogue.followersOf(template.id).length })),
    'templates.followers': ({ id }) =>
      catalogue
        .followersOf(catalogue.get(id).id)
        .map(({ id: serviceId, tie, ...where }) => ({ serviceId, ...where, byHand: tie === 'by-hand' })),
    async 'templates.preview'({ scope, ...draft }, { signal }) {
      const claimant = { ...draft, covers: parseScope(scope) };
      const nodes: NodeRecord[] = [];
      const test = (node: NodeRecord) => claimedAddresses(claimant, node).length > 0 && nodes.push(node);
      await inTurns(forEachInSteps(inventory.nodes.values(), test), signal);
      return { count: nodes.length, labels: nodes.slice(0, LABELS_PREVIEWED).map(({ label }) => label) };
    },
    async 'templates.save'(draft) {
      const saved = catalogue.define(draft);
      await rollout.settled();
      return saved;
    },
    async 'templates.delete'({ id }, { signal }) {
      await catalogue.delete(id, signal);
      return rollout.settled();
    },
    'templates.apply': ({ id, nodeIds }) => rollout.apply(id, nodeIds),
    'pageSequences.read': ({ xml }) => readPageSequenceText(xml),
  };
}
