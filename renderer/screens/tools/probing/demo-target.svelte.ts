import { untrack } from 'svelte';
import { LOCAL } from '#shared/peers/location.ts';
import { health } from '#renderer/state/health.ts';
import { FirstNodes } from '#renderer/state/nodes.svelte.ts';
import type { ProbeRun } from './run.svelte.ts';

/** In the demo, an empty form is aimed at a simulated router. Call it while a component is set up. */
export function offerDemoTarget(run: () => ProbeRun): void {
  const routers = new FirstNodes(() => (health.value?.demo ? { location: LOCAL, tag: 'router' } : null), 1);
  const address = $derived(routers.rows[0]?.addresses[0]);
  $effect(() => {
    if (address && untrack(() => run().host === '')) run().host = address;
  });
}
