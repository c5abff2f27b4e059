import type { engineCalls } from '#shared/api/engine.ts';
import { LOCAL } from '#shared/peers/location.ts';
import { version } from '../../../../package.json';
import type { Inventory } from '../../1-inventory/inventory.ts';
import type { Network } from '../../2-monitoring/polling/monitors/monitor.ts';
import type { Polling } from '../../2-monitoring/polling/polling.ts';
import { storedBytes } from '../../runtime/database-files.ts';
import type { Handlers } from '../../runtime/gate.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const DISK_FULL =
  'The disk is full. Monitoring and paging go on, but changes are only in memory until there is room: free some space before you quit.';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  network: Network;
  polling: Polling;
}

export function engineStatusHandlers({ runtime, inventory, network, polling }: Parts): Handlers<typeof engineCalls> {
  const { log, settings, secrets, options } = runtime;
  const startedAt = Date.now();
  log.level = settings.current.logLevel;
  log.written.on((entries) => runtime.push('log.written', entries));
  settings.changed.on((changed) => {
    log.level = changed.logLevel;
    runtime.push('settings.changed', changed);
  });

  runtime.health.watch(
    { name: 'disk', severity: 'major', problem: () => (runtime.database.isDiskFull ? DISK_FULL : null) },
    {
      name: 'keychain',
      severity: 'major',
      problem: () => (secrets.storage.keyStorage === 'locked' ? secrets.storage.keyStorageDetail : null),
    },
  );
  runtime.health.watchAll(() => {
    const message = network.pinger.problem;
    if (!message) return [];
    const isBlinding = [...inventory.services.values()].some(
      ({ config, nodeId, paused }) => config.kind === 'icmp' && !paused && inventory.node(nodeId).location === LOCAL,
    );
    return [{ name: 'icmp', severity: isBlinding ? 'major' : undefined, message }];
  });
  if (!options.oneOff) {
    log
      .topic('engine')
      .info(`Nightjar ${version} started on ${options.dataFolder}; ICMP mode: ${network.pinger.mode}.`);
    for (const problem of runtime.health.problems()) log.topic('engine').warning(problem);
  }

  return {
    'engine.status': (_, { rights }) => ({
      version,
      demo: options.demo ?? false,
      readOnly: rights === 'read',
      dataFolder: options.dataFolder,
      startedAt,
      pollingPaused: settings.current.pollingPaused,
      nodeCount: inventory.nodes.size,
      serviceCount: inventory.services.size,
      checksTotal: polling.poller.checksTotal,
      latenessP99Ms: polling.scheduler.lateness.p99Ms,
      icmpMode: network.pinger.mode,
      ...secrets.storage,
      memoryBytes: process.memoryUsage.rss(),
      databaseBytes: storedBytes(options.dataFolder),
      diskFull: runtime.database.isDiskFull,
      queues: runtime.queue.statistics(),
      problems: runtime.health.problems(),
    }),
    'log.recent': () => log.recent(),
    'settings.get': () => settings.current,
    'settings.edit': (changes) => settings.edit(changes),
  };
}
