import { DAY } from '#shared/duration.ts';
import type { PartFigure } from '#shared/figures/figure.ts';
import type { FigureKind } from '#shared/figures/kinds.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { History } from '../history/history.ts';
import type { Polling } from '../polling/polling.ts';
import { lossOf } from '../polling/status-board.ts';
import { Figures } from './figures.ts';

/** One poll of a single ping loses all or nothing, so loss is the mean of this many. */
const LOSS_POLLS = 10;

interface Parts {
  inventory: Inventory;
  polling: Polling;
  history: History;
}

class RecentLoss {
  /** Nearly all services lose nothing, and for those it is enough to count the polls. */
  readonly #byService = new Map<number, number | number[]>();

  /** Returns the mean, once there have been enough polls. */
  add(serviceId: number, loss: number): number | null {
    const before = this.#byService.get(serviceId) ?? 0;
    if (before === LOSS_POLLS && loss === 0) return 0;
    const losses = [...(typeof before === 'number' ? Array<number>(before).fill(0) : before), loss].slice(-LOSS_POLLS);
    const sum = losses.reduce((total, each) => total + each);
    this.#byService.set(serviceId, sum === 0 ? losses.length : losses);
    return losses.length < LOSS_POLLS ? null : sum / LOSS_POLLS;
  }

  forget(serviceId: number): void {
    this.#byService.delete(serviceId);
  }
}

/** Reports what each poll measures. A service that is down has its outage, and no figures. */
export function startFigures({ inventory, polling, history }: Parts): Figures {
  const figures = new Figures(history);
  const recentLoss = new RecentLoss();

  polling.poller.measured.on(({ service, result, time, isPast }) => {
    if (isPast || polling.board.of(service.id).status !== 'up') return;
    const of = (kind: FigureKind, value: number | null): PartFigure => ({
      part: service.name,
      kind,
      value,
      state: value === null ? 'unknown' : 'ok',
    });
    const measured =
      service.config.kind === 'icmp'
        ? [of('loss', recentLoss.add(service.id, lossOf(result))), of('latency', result.latencyMs)]
        : [of('response', result.latencyMs)];
    if (result.certificateExpiresAt !== undefined)
      measured.push(of('certificate', (result.certificateExpiresAt - time) / DAY));
    figures.report({ nodeId: service.nodeId, time, source: service, figures: measured });
  });
  inventory.changed.on((changes) => {
    for (const { before } of changes)
      for (const { id } of before?.services ?? []) if (!inventory.services.has(id)) recentLoss.forget(id);
  });
  return figures;
}
