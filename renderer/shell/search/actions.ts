import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
import { SECOND } from '#shared/duration.ts';
import { isAvailable } from '#renderer/components/access.ts';
import type { Action } from '#renderer/components/types.ts';
import { bestMatches } from '#renderer/lib/text-search.ts';
import { commandSources } from '#renderer/registry/commands.ts';
import { distantButtons, type DistantButton } from '#renderer/registry/distant-buttons.ts';
import type { SearchEntry } from '#renderer/registry/search.ts';
import { router } from '#renderer/state/router.svelte.ts';

const BUTTON_WAIT_MS = 3 * SECOND;
const BUTTON_LOOK_MS = 50;

const nameOf = (button: HTMLElement) => button.ariaLabel ?? button.textContent.trim();
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Those of the screen on show, apart from the ones that each row of a list repeats. */
const buttonsOnScreen = () =>
  [...document.querySelectorAll<HTMLElement>('main .button:not(:disabled)')].filter(
    (button) => !button.closest('li, [role=row]'),
  );

async function press({ label, route, name = label }: DistantButton): Promise<void> {
  router.go(route);
  for (let waitedMs = 0; waitedMs < BUTTON_WAIT_MS; waitedMs += BUTTON_LOOK_MS) {
    await pause(BUTTON_LOOK_MS);
    const button = buttonsOnScreen().find((each) => nameOf(each) === name);
    if (button) return button.click();
  }
}

export function commandEntries(text: string): SearchEntry[] {
  const commands: Action[] = [
    ...commandSources.flatMap((source) => source()),
    ...distantButtons.map((button) => ({ ...button, icon: MousePointerClick, run: () => press(button) })),
  ];
  return bestMatches(commands.filter(isAvailable), text, ({ label }) => [label]);
}

export function buttonEntries(text: string): SearchEntry[] {
  if (!text) return [];
  const byName = new Map(buttonsOnScreen().map((button) => [nameOf(button), button]));
  return bestMatches([...byName], text, ([name]) => [name]).map(([label, button]) => ({
    label,
    icon: MousePointerClick,
    // After the search has closed and given the focus back, which would shut a menu.
    run: () => pause(BUTTON_LOOK_MS).then(() => button.click()),
  }));
}
