export const statuses = ['up', 'down', 'unknown'] as const;
export type Status = (typeof statuses)[number];

/** A node is down when any service is, and up when at least one answers and none is down. */
export function combinedStatus(services: readonly { status: Status }[]): Status {
  if (services.some(({ status }) => status === 'down')) return 'down';
  return services.some(({ status }) => status === 'up') ? 'up' : 'unknown';
}

/** As a list shows them, the worst first. What is `away` does not answer, and is muted, so that is no outage. */
export const shownStatuses = ['down', 'unknown', 'up', 'away', 'paused'] as const;
export type ShownStatus = (typeof shownStatuses)[number];

interface Watched {
  status: Status;
  paused: boolean;
}

export function shownStatus(node: Watched & { muted: boolean; services: readonly { status: string }[] }): ShownStatus {
  if (node.paused) return 'paused';
  if (!node.muted || node.status !== 'down') return node.status;
  return node.services.some(({ status }) => status === 'up') ? 'up' : 'away';
}

export function shownServiceStatus(node: { paused: boolean; muted: boolean }, service: Watched): ShownStatus {
  if (node.paused || service.paused) return 'paused';
  return node.muted && service.status === 'down' ? 'away' : service.status;
}
