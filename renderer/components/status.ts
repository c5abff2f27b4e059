import type { ShownStatus } from '#shared/status.ts';

export const statusNames: Record<ShownStatus, string> = {
  down: 'Down',
  unknown: 'Unknown',
  up: 'Up',
  away: 'Away',
  paused: 'Paused',
};
