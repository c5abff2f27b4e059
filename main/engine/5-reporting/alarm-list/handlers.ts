import { isOpenRoot } from '#shared/alarms/situation.ts';
import { MAX_ALARMS_LISTED, type alarmListCalls } from '#shared/api/alarms.ts';
import { Encoded } from '#shared/transport/encoded.ts';
import type { Alarming } from '../../4-alerting/alarms/alarms.ts';
import type { Handlers } from '../../runtime/gate.ts';
import { takeSome, type ReportsWorker } from '../worker/reporter.ts';

const ALARMS_PER_UPDATE = 500;

interface Parts {
  alarms: Pick<Alarming, 'store' | 'revised'>;
  reportsWorker: ReportsWorker;
}

/** The worker has a copy of the open alarms, which is brought up to date before each question about them. */
export function alarmListHandlers({
  alarms: { store, revised },
  reportsWorker: worker,
}: Parts): Handlers<typeof alarmListCalls> {
  let copy: { threadNumber: number; stale: Set<number> } | undefined;
  revised.on((id) => {
    // Nobody has asked for so long that a new copy is less work.
    if (copy && copy.stale.add(id).size > 2 * MAX_ALARMS_LISTED) copy = undefined;
  });

  const ask: ReportsWorker['call'] = async (name, input, options) => {
    for (;;) {
      const { threadNumber } = worker;
      const isFirst = copy?.threadNumber !== threadNumber;
      if (!copy || isFirst) copy = { threadNumber, stale: new Set(store.openRootIds()) };
      const ids = takeSome(copy.stale, ALARMS_PER_UPDATE);
      const changed = store.rowsWithIds(ids).filter(isOpenRoot);
      const kept = new Set(changed.map(({ id }) => id));
      const removed = ids.filter((id) => !kept.has(id));
      const updated = worker.call('updateAlarms', { isFirst, changed: JSON.stringify(changed), removed });
      if (copy.stale.size > 0) await updated;
      else return (await Promise.all([updated, worker.call(name, input, options)]))[1];
    }
  };

  return {
    'alarms.page': (request, { signal }) => ask('alarmPage', request, { signal }),
    'alarms.selection': async (request, { signal }) => new Encoded([await ask('alarmSelection', request, { signal })]),
    'alarms.table': (request, { signal }) => ask('alarmTable', request, { signal }),
  };
}
