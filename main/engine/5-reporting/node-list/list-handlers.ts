import type { nodeListCalls } from '#shared/api/node-list.ts';
import { Encoded } from '#shared/transport/encoded.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { NodeViews } from '../../2-monitoring/views/node-views.ts';
import { UNMEASURED } from '../../2-monitoring/history/recent-polls.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Reporter } from '../worker/reporter.ts';

interface Parts {
  inventory: Inventory;
  views: NodeViews;
  reporter: Reporter;
}

export function nodeListHandlers({ inventory, views, reporter }: Parts): Handlers<typeof nodeListCalls> {
  return {
    async 'nodes.page'(request, { signal }) {
      const { rows, ...page } = await reporter.ask('page', request, { signal });
      // The figures are those that the rows were sorted by.
      const qualities = new Map(rows.map((row) => [row.id, row]));
      const nodes = rows.flatMap(({ id }) => inventory.nodes.get(id) ?? []);
      const summaries = await views.summaries(nodes, request.sparklines);
      return { ...page, rows: summaries.map((node) => ({ ...node, ...(qualities.get(node.id) ?? UNMEASURED) })) };
    },
    'nodes.ids': async (request, { signal }) => new Encoded([await reporter.ask('ids', request, { signal })]),
    'nodes.selection': async (request, { signal }) =>
      new Encoded([await reporter.ask('selection', request, { signal })]),
    'nodes.table': (request, { signal }) => reporter.ask('table', request, { signal }),
    'nodes.search': (request, { signal }) => reporter.ask('search', request, { signal }),
    'nodes.groups': (request, { signal }) => reporter.ask('groups', request, { signal }),
    'nodes.totals': (_, { signal }) => reporter.ask('totals', undefined, { signal }),
  };
}
