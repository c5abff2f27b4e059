/** What a device's ports add to its figures. */
import type { Port, PortStatus } from '#shared/api/collection.ts';
import { HOUR } from '#shared/duration.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import type { Report } from '../figures/figures.ts';
import { statusOf, type PortState } from './port-view.ts';

/** A port has a figure for its errors from this many a minute, and until it has had fewer for an hour. */
const ERRORS = { fromPerMinute: 6, shownForMs: HOUR };
/** Linux gives a radio the type of an Ethernet port. */
const RADIO_NAME = /^(wl|wifi|ath\d|ra\d|radio|dot11)/i;

const linkFaults: Partial<Record<PortStatus, string>> = {
  down: 'down',
  'lower-layer-down': 'down, as a link beneath it is',
  disabled: 'shut down',
  'not-present': 'no longer fitted',
  gone: 'the device no longer lists it',
};

export const utilisationOf = ({ inPercent, outPercent }: Port) => Math.max(inPercent ?? 0, outPercent ?? 0);

/** A port's is that of its fuller direction. One whose speed is not known has none. */
export function utilisationFigures(ports: readonly Port[]): Report['figures'] {
  return ports.flatMap((port) => {
    const { name, ifIndex, status, speedBps, inPercent, outPercent } = port;
    if (status === 'gone' || speedBps === null) return [];
    const value = inPercent === null && outPercent === null ? null : utilisationOf(port);
    const detail = value === inPercent ? 'inbound' : 'outbound';
    return { part: name, kind: 'utilisation', value, state: value === null ? 'unknown' : 'ok', ifIndex, detail };
  });
}

function errorsPerMinute({ meter }: PortState): number | null {
  const { inErrors = null, outErrors = null } = meter?.rates ?? {};
  return inErrors === null && outErrors === null ? null : 60 * ((inErrors ?? 0) + (outErrors ?? 0));
}

export const isErring = (port: PortState) =>
  (errorsPerMinute(port) ?? 0) >= ERRORS.fromPerMinute && !port.facts.isLossy && !RADIO_NAME.test(port.name);

function linkFigure(port: PortState): PartFigure {
  const status = statusOf(port, true);
  const fault = linkFaults[status];
  const state = fault ? 'critical' : status === 'up' ? 'ok' : 'unknown';
  const note = state === 'ok' ? undefined : (fault ?? status) + (port.facts.alias && ` (${port.facts.alias})`);
  return { kind: 'link', part: port.name, value: null, state, note, ifIndex: port.facts.ifIndex };
}

function errorFigure(port: PortState): PartFigure {
  const value = errorsPerMinute(port);
  return {
    kind: 'errors',
    part: port.name,
    value,
    state: value === null ? 'unknown' : 'ok',
    ifIndex: port.facts.ifIndex,
  };
}

/** The link of each watched port, and the errors of each that has had some. */
export function partFiguresOf(ports: Iterable<PortState>, time: number): PartFigure[] {
  const figures: PartFigure[] = [];
  for (const port of ports) {
    if (port.isWatched) figures.push(linkFigure(port));
    if (port.goneSince === null && time - (port.erredAt ?? -Infinity) < ERRORS.shownForMs)
      figures.push(errorFigure(port));
  }
  return figures;
}
