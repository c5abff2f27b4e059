import type { figureCalls } from '#shared/api/figures.ts';
import { severityRank } from '#shared/events/severity.ts';
import type { Figure } from '#shared/figures/figure.ts';
import type { Collection } from '../2-monitoring/collection/collection.ts';
import type { Figures } from '../2-monitoring/figures/figures.ts';
import type { Alarming } from '../4-alerting/alarms/alarms.ts';
import { thresholdKey } from '../4-alerting/alarms/from-thresholds.ts';
import type { Handlers } from '../runtime/gate.ts';

interface Parts {
  collection: Collection;
  figures: Figures;
  alarms: Alarming;
}

/** What a device reports of its parts, each in the state that its thresholds give it. */
export function figureHandlers({ collection, figures, alarms: { alarms } }: Parts): Handlers<typeof figureCalls> {
  const { collector } = collection;

  function judged(figure: Figure): Figure {
    const alarm = alarms.standing(thresholdKey(figure.nodeId, figure.kind, figure.part));
    if (!alarm) return figure;
    return { ...figure, state: severityRank(alarm.severity) >= severityRank('major') ? 'critical' : 'warning' };
  }

  return {
    'figures.list'({ nodeId }) {
      const device = collector.device(nodeId);
      const state = collector.stateOf(device);
      const isCurrent = collector.isCurrent(device);
      return {
        ...state,
        problem: state.problem ?? device.resourceProblem,
        figures: device.figures.map((each) =>
          isCurrent ? judged({ ...each, nodeId }) : { ...each, nodeId, state: 'unknown' },
        ),
      };
    },
    'figures.history': async ({ nodeId, kind, part, ...window }) =>
      collection.chart(nodeId, window, await figures.read({ nodeId, kind, part }, window)),
  };
}
