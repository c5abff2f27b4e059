import Settings from '@lucide/svelte/icons/settings';
import { isLocked } from '#renderer/components/access.ts';
import { bestMatches } from '#renderer/lib/text-search.ts';
import { commandSources } from '#renderer/registry/commands.ts';
import { screens } from '#renderer/registry/screens.ts';
import type { SearchEntry } from '#renderer/registry/search.ts';
import { settingsPages } from '#renderer/registry/settings-pages.ts';
import { searchNodes } from '#renderer/state/node-search.ts';
import { router } from '#renderer/state/router.svelte.ts';

const MOST_NODES = 8;

const goTo = (path: string) => () => router.go(path);

const screenEntries = () => screens.map(({ id, title, icon }) => ({ label: title, icon, run: goTo(`/${id}`) }));

const tabEntries = () =>
  screens.flatMap(({ id, title, icon, tabs = [] }) =>
    tabs.slice(1).map((tab) => ({ label: tab.title, detail: title, icon, run: goTo(`/${id}/${tab.id}`) })),
  );

const settingsEntries = () =>
  settingsPages.map(({ id, title, keywords }) => ({
    label: title,
    detail: 'Settings',
    icon: Settings,
    keywords,
    run: goTo(`/settings/${id}`),
  }));

export function placeEntries(text: string): SearchEntry[] {
  if (!text) return screenEntries();
  const places: SearchEntry[] = [...screenEntries(), ...tabEntries(), ...settingsEntries()];
  return bestMatches(places, text, ({ label }) => [label]);
}

/** Settings pages that only their keywords match. They come after whatever has the text in its name. */
export function relatedSettingsEntries(text: string): SearchEntry[] {
  const pages = settingsEntries();
  const named = bestMatches(pages, text, ({ label }) => [label]);
  const others = pages.filter((page) => !named.includes(page));
  return bestMatches(others, text, ({ label, detail, keywords }) => [label, detail, keywords]);
}

export function nodeEntries(text: string): SearchEntry[] {
  const matches = text ? searchNodes(text, MOST_NODES) : [];
  return matches.map((node) => ({ ...node, run: () => router.go(`/nodes/${node.id}`) }));
}

export function commandEntries(text: string): SearchEntry[] {
  const commands = commandSources
    .flatMap((source) => source())
    .filter((command) => !command.disabled && !isLocked(command));
  return bestMatches(commands, text, ({ label }) => [label]);
}
