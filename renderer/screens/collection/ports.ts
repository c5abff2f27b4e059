import type { Port, PortStatus } from '#shared/api/collection.ts';
import type { Tone } from '#renderer/components/types.ts';
import { formatQuantity, NONE } from '#renderer/lib/format.ts';

const portStatuses: Record<PortStatus, { title: string; tone: Tone }> = {
  up: { title: 'Up', tone: 'up' },
  down: { title: 'No link', tone: 'unknown' },
  'lower-layer-down': { title: 'No link', tone: 'unknown' },
  testing: { title: 'Testing', tone: 'warning' },
  dormant: { title: 'Dormant', tone: 'unknown' },
  unknown: { title: 'Unknown', tone: 'unknown' },
  disabled: { title: 'Disabled', tone: 'paused' },
  'not-present': { title: 'Not fitted', tone: 'paused' },
  gone: { title: 'Gone', tone: 'paused' },
};

const LOST: PortStatus[] = ['down', 'lower-layer-down', 'disabled', 'not-present', 'gone'];

/** Most ports without a link are merely unplugged. Only a watched one is a fault. */
export function shownStatusOf({ status, isWatched }: Port): { title: string; tone: Tone } {
  const { title, tone } = portStatuses[status];
  return isWatched && LOST.includes(status)
    ? { title: tone === 'unknown' ? 'Down' : title, tone: 'down' }
    : { title, tone };
}

export const formatBits = (bps: number | null) => (bps === null ? NONE : formatQuantity(bps, 'bit/s'));

export const formatPackets = (perSecond: number | null) =>
  perSecond === null ? NONE : `${formatQuantity(perSecond, '').replace(' ', '')}/s`;

const both = (a: number | null, b: number | null) => (a === null && b === null ? null : (a ?? 0) + (b ?? 0));
export const errorsOf = (port: Port) => both(port.inErrors, port.outErrors);
export const discardsOf = (port: Port) => both(port.inDiscards, port.outDiscards);

/** Of the busier direction. */
export const utilisationOf = ({ inPercent, outPercent }: Port) =>
  inPercent === null && outPercent === null ? null : Math.max(inPercent ?? 0, outPercent ?? 0);
