import type { Component, ComponentProps } from 'svelte';
import { link } from '#renderer/state/engine.svelte.ts';
import Lazy from './Lazy.svelte';

/** The first screen has had its answers, and has been drawn, by then. */
const REST_AFTER_MS = 1500;

const loads: (() => Promise<void>)[] = [];

/**
 * Stands for a component whose code the window need not start with: a screen, a tab, a page or a dialog. It takes no
 * bound props. Once its code is here, it is drawn at once, like any other.
 */
export function lazy<Props extends object>(fetch: () => Promise<{ default: Component<Props> }>): Component<Props> {
  const code = $state<ComponentProps<typeof Lazy<Props>>['code']>({
    async load() {
      try {
        code.component ??= (await fetch()).default;
      } catch {
        code.hasFailed = true;
      }
    },
  });
  loads.push(code.load);
  return (anchor, props) => Lazy(anchor, { code, props });
}

/** Fetches all the rest a moment after the start, so that no click waits for it, or for an engine that is away by then. */
export async function loadTheRestSoon(): Promise<void> {
  const wait = () => new Promise((resolve) => setTimeout(resolve, REST_AFTER_MS));
  await wait();
  for (const load of loads) {
    // What fails to load stays failed until the page is loaded again.
    while (!link.connected) await wait();
    await load();
  }
}
