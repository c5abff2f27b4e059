import type { inventoryCalls } from '#shared/api/inventory.ts';
import { encodeList } from '#shared/transport/encoded.ts';
import { addNodes } from '../../1-inventory/add-nodes.ts';
import { addService, editNodes, editService } from '../../1-inventory/edit-nodes.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { SnmpProfiles } from '../../1-inventory/snmp-profiles.ts';
import type { Discovery } from '../../2-monitoring/discovery/discovery.ts';
import type { JobRouter } from '../../2-monitoring/network/job-router.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import { testService } from '../../2-monitoring/polling/test-service.ts';
import type { NodeViews } from '../../2-monitoring/views/node-views.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  snmpProfiles: SnmpProfiles;
  jobs: JobRouter;
  polling: Polling;
  views: NodeViews;
  discovery: Discovery;
}

/** More nodes than this are inspected as a scan is, behind the polls. */
const FEW_NODES = 256;

const priorityFor = (ids: number[]) => (ids.length > FEW_NODES ? 'discovery' : 'user');

export function nodeHandlers(parts: Parts): Handlers<typeof inventoryCalls> {
  const { runtime, inventory, polling, views, discovery, jobs } = parts;
  const existing = (ids: number[]) => ids.flatMap((id) => inventory.nodes.get(id) ?? []);
  async function summaries(ids: number[], withSparklines: boolean) {
    if (withSparklines) await views.recall(existing(ids));
    return encodeList(ids, (some) => existing(some).map((node) => views.summary(node, withSparklines)));
  }
  const poll = (ids: number[]) =>
    polling.poller.pollNow(
      existing(ids).flatMap(({ services }) => services),
      'user',
    );
  const resolverFor = (nodeId: number, signal: AbortSignal) => jobs.resolver(inventory.node(nodeId).location, signal);
  const checked = (ids: number[]) => ids.map((id) => inventory.node(id).id);

  return {
    'nodes.list': ({ ids, sparklines }) => summaries(ids ?? [...inventory.nodes.keys()], sparklines),
    'nodes.get': ({ id }) => views.recall(existing([id])).then(() => views.detail(inventory.node(id))),
    'nodes.find': ({ node }) => views.recall([inventory.find(node)]).then(() => views.summary(inventory.find(node))),
    async 'nodes.add'(request, { signal }) {
      const ids = await addNodes(request, parts, jobs.resolver(request.location, signal), signal);
      const name = () => discovery.naming.name(ids, priorityFor(ids));
      if (request.wait && ids.length <= FEW_NODES) await name().then(() => poll(ids));
      else if (!runtime.options.oneOff) runtime.background(runtime.log.topic('discovery'), name);
      return summaries(ids, true);
    },
    'nodes.edit': (changes, { signal }) => editNodes(inventory, changes, signal),
    'nodes.delete': ({ ids }) => inventory.delete(ids),
    async 'nodes.rescan'({ ids }, { signal }) {
      await inventory.editInTurns(function* (editor) {
        for (const id of checked(ids)) yield void editor.editNode(id, { detectServices: true });
      }, signal);
      return discovery.inspector.refresh(ids, priorityFor(ids), signal);
    },
    'nodes.poll': ({ ids }) => poll(checked(ids)),
    async 'services.add'(request, { signal }) {
      const id = await addService(inventory, request, resolverFor(request.nodeId, signal));
      return views.service(inventory.service(id));
    },
    async 'services.edit'(request, { signal }) {
      await editService(inventory, request, resolverFor(inventory.service(request.id).nodeId, signal));
      return views.service(inventory.service(request.id));
    },
    'services.delete': ({ id }) =>
      inventory.edit((editor): undefined => void editor.deleteService(inventory.service(id))),
    'services.test': (request, { signal }) => testService(parts, request, signal),
  };
}
