import { openNetwork } from '#engine/2-monitoring/polling/monitors/network.ts';
import { probe } from '#engine/2-monitoring/polling/monitors/probe.ts';
import { monitorConfig } from '#shared/monitors/config.ts';

const network = openNetwork();

/** Checks a service as the engine does. `context` overrides parts of the probe's context. */
export function check(config, address = '127.0.0.1', { retries = 0, ...context } = {}) {
  const usual = { address, hostname: null, timeoutMs: 20_000, signal: new AbortController().signal, network };
  return probe(monitorConfig.parse(config), { ...usual, ...context }, retries);
}
