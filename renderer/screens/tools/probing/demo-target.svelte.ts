import { untrack } from 'svelte';
import { LOCAL } from '#shared/peers/location.ts';
import { health } from '#renderer/state/health.ts';
import { nodes } from '#renderer/state/nodes.svelte.ts';
import type { ProbeRun } from './run.svelte.ts';

/** In the demo, an empty form is aimed at a simulated router. Call it while a component is set up. */
export function offerDemoTarget(run: () => ProbeRun): void {
  const isLocalRouter = ({ tags, location }: (typeof nodes.all)[number]) =>
    location === LOCAL && tags.includes('router');
  const address = $derived(health.value?.demo ? nodes.all.find(isLocalRouter)?.addresses[0] : undefined);
  $effect(() => {
    if (address && untrack(() => run().host === '')) run().host = address;
  });
}
