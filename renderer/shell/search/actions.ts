import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
import { isAvailable } from '#renderer/components/access.ts';
import { bestMatches } from '#shared/text-search.ts';
import { commandSources } from '#renderer/registry/commands.ts';
import type { SearchEntry } from '#renderer/registry/types.ts';

const CLOSING_MS = 50;

const nameOf = (button: HTMLElement) => button.ariaLabel ?? button.textContent.trim();
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Those of the screen on show, apart from the ones that each row of a list repeats. */
const buttonsOnScreen = () =>
  [...document.querySelectorAll<HTMLElement>('main .button:not(:disabled)')].filter(
    (button) => !button.closest('li, [role=row]'),
  );

export function commandEntries(text: string): SearchEntry[] {
  const commands = commandSources.flatMap((source) => source());
  return bestMatches(commands.filter(isAvailable), text, ({ label }) => [label]);
}

export function buttonEntries(text: string): SearchEntry[] {
  if (!text) return [];
  const byName = new Map(buttonsOnScreen().map((button) => [nameOf(button), button]));
  return bestMatches([...byName], text, ([name]) => [name]).map(([label, button]) => ({
    label,
    icon: MousePointerClick,
    // After the search has closed and given the focus back, which would shut a menu.
    run: () => pause(CLOSING_MS).then(() => button.click()),
  }));
}
