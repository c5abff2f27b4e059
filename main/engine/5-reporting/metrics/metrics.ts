import { SECOND } from '#shared/duration.ts';
import { severities } from '#shared/events/severity.ts';
import { inTurns } from '#shared/steps.ts';
import { linesInPieces, LongText } from '#shared/transport/encoded.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Collection } from '../../2-monitoring/collection/collection.ts';
import type { DevicesHealth } from '../../2-monitoring/health/health.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import type { Alarming } from '../../4-alerting/alarms/alarms.ts';
import { storedBytes } from '../../runtime/database-files.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { moving } from '../../runtime/workers/messages.ts';
import type { Reporter } from '../worker/reporter.ts';
import { deviceMetrics } from './device-metrics.ts';
import { labelsOf, writeMetrics, type Labels, type Metric } from './exposition.ts';
import { readServices } from './service-metrics.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  collection: Collection;
  health: DevicesHealth;
  alarms: Alarming;
  reporter: Reporter;
}

/** Makes metrics that have one sample for each of some things. */
function metricsOf<Thing>(things: readonly Thing[], label: (thing: Thing) => Labels) {
  const labels = things.map((thing) => labelsOf(label(thing)));
  return (name: string, help: string, value: (thing: Thing) => number | null): Metric => ({
    name,
    help,
    samples: things.map((thing, index) => [labels[index] ?? '', value(thing)]),
  });
}

function engineMetrics({ runtime, polling, alarms: { alarms } }: Parts): Metric[] {
  const single = (name: string, help: string, value: number): Metric => ({ name, help, samples: [['', value]] });
  const queue = metricsOf(runtime.queue.statistics(), ({ name }) => ({ priority: name }));
  const open = alarms.openRootCounts();
  return [
    metricsOf(severities, (severity) => ({ severity }))(
      'alarms_open',
      'Open alarms by severity.',
      (severity) => open.find((each) => each.severity === severity)?.open ?? 0,
    ),
    { ...single('checks_total', 'Checks made since the engine started.', polling.poller.checksTotal), type: 'counter' },
    single(
      'poll_lateness_p99_seconds',
      'How late 99% of recent polls started, at most.',
      polling.scheduler.lateness.p99Ms / SECOND,
    ),
    single('polling_paused', '1 while polling is paused.', Number(runtime.settings.current.pollingPaused)),
    queue('queue_waiting', 'Work that waits for its turn.', ({ depth }) => depth),
    queue('queue_running', 'Work under way.', ({ running }) => running),
    single('engine_problems', 'Problems that Settings lists for the engine.', runtime.health.problems().length),
    single('engine_resident_memory_bytes', "The engine's memory.", process.memoryUsage.rss()),
    single('database_size_bytes', "The database's size.", storedBytes(runtime.options.dataFolder)),
  ];
}

export async function readMetrics(parts: Parts, signal: AbortSignal): Promise<LongText> {
  const readings = readServices([...parts.inventory.services.keys()], parts.polling.board);
  const ofServices: string[] = [];
  const onProgress = (part: string) => void ofServices.push(part);
  await parts.reporter.ask('metrics', moving(readings, readings.buffer), { signal, onProgress });
  const ofDevices = await inTurns(deviceMetrics(parts), signal);
  return new LongText([...ofServices, ...linesInPieces(ofDevices), writeMetrics(engineMetrics(parts))]);
}
