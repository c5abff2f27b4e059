import type { Input } from '#shared/api/contract.ts';
import { engine } from '#renderer/state/engine.svelte.ts';
import { router } from '#renderer/state/router.svelte.ts';
import { scans } from './scans.svelte.ts';

/** Starts a scan and goes to where its nodes will appear. */
export async function startScan(request: Input<'discovery.start'>): Promise<void> {
  scans.watch(await engine.call('discovery.start', request));
  router.go('/nodes');
}
