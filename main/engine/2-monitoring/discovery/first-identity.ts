import { SECOND } from '#shared/duration.ts';
import type { Inventory } from '../../1-inventory/inventory.ts';
import { nodeIdsNeverIdentified } from '../../1-inventory/records.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Polling } from '../polling/polling.ts';
import type { Inspector } from './inspector.ts';

interface Parts {
  runtime: Runtime;
  inventory: Inventory;
  polling: Polling;
  inspector: Inspector;
}

/** Asks the nodes from before identities were kept what they are, each once, when it is first seen up. */
export function identifyOlderNodes({ runtime, inventory, polling, inspector }: Parts): void {
  if (runtime.options.oneOff) return;
  const waiting = new Set(nodeIdsNeverIdentified(runtime.database));
  if (waiting.size === 0) return;
  const due: number[] = [];
  polling.board.changed.on(({ serviceId, to }) => {
    const { nodeId } = inventory.service(serviceId);
    if (to === 'up' && waiting.delete(nodeId)) due.push(nodeId);
  });
  runtime.every(SECOND, runtime.log.topic('discovery'), () => inspector.identify(due.splice(0), runtime.stopping));
}
