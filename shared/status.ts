export const statuses = ['up', 'down', 'unknown'] as const;
export type Status = (typeof statuses)[number];

/** A node is down when any service is, and up when at least one answers and none is down. */
export function combinedStatus(services: readonly { status: Status }[]): Status {
  if (services.some(({ status }) => status === 'down')) return 'down';
  return services.some(({ status }) => status === 'up') ? 'up' : 'unknown';
}

/** As a list shows them, the worst first. */
export const shownStatuses = ['down', 'unknown', 'up', 'paused'] as const;
export type ShownStatus = (typeof shownStatuses)[number];

export const shownStatus = (item: { status: Status; paused: boolean }): ShownStatus =>
  item.paused ? 'paused' : item.status;

export const shownServiceStatus = (node: { paused: boolean }, service: { status: Status; paused: boolean }) =>
  node.paused ? 'paused' : shownStatus(service);
