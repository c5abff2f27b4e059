import type { NodeSummary } from '#shared/api/inventory.ts';
import { shownStatus } from '#shared/status.ts';
import { printRows } from './output.ts';

export function printNodes(nodes: readonly NodeSummary[], json: boolean | undefined, whenEmpty: string): void {
  printRows(
    nodes.map(({ sparkline, leadServiceId, ...row }) => row),
    json,
    {
      id: ({ id }) => id,
      status: shownStatus,
      label: ({ label }) => label,
      address: ({ addresses }) => addresses[0] + (addresses.length > 1 ? ` +${addresses.length - 1}` : ''),
      role: ({ role }) => role,
      device: ({ vendor, model, os }) => [vendor, model ?? os].filter(Boolean).join(' '),
      services: ({ services }) =>
        services.map(({ name, status }) => (status === 'up' ? name : `${name}:${status}`)).join(' '),
      why: ({ status, services }) =>
        status === 'up' ? '' : services.find((service) => service.status === status)?.reason,
    },
    whenEmpty,
  );
}
