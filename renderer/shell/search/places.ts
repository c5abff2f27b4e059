import Settings from '@lucide/svelte/icons/settings';
import { bestMatches } from '#shared/text-search.ts';
import { screens } from '#renderer/registry/screens.ts';
import { settingsPages } from '#renderer/registry/settings-pages.ts';
import type { SearchEntry } from '#renderer/registry/types.ts';
import { router } from '#renderer/state/router.svelte.ts';

/** A letter or two matches most of them, which would push the nodes out of sight. */
const MOST_PLACES = 6;

type Destination = SearchEntry & { keywords?: string };

const goTo = (path: string) => () => router.go(path);

const screenPlaces = (): Destination[] =>
  screens.map(({ id, title, icon }) => ({ label: title, icon, run: goTo(`/${id}`) }));

const tabPlaces = (): Destination[] =>
  screens.flatMap(({ id, title, icon, tabs = [] }) =>
    tabs.map((tab, index) => ({
      label: tab.title,
      detail: title,
      icon,
      run: goTo(index === 0 ? `/${id}` : `/${id}/${tab.id}`),
    })),
  );

const settingsPlaces = (): Destination[] =>
  settingsPages.map(({ id, title, keywords }) => ({
    label: title,
    detail: 'Settings',
    icon: Settings,
    keywords,
    run: goTo(`/settings/${id}`),
  }));

const named = (places: Destination[], text: string) => bestMatches(places, text, ({ label }) => [label]);

export function placeEntries(text: string): SearchEntry[] {
  return text
    ? named([...screenPlaces(), ...tabPlaces(), ...settingsPlaces()], text).slice(0, MOST_PLACES)
    : screenPlaces();
}

/** Tabs and Settings pages that match only with their screen's name or their keywords, as in "cleared alarms". */
export function relatedPlaceEntries(text: string): SearchEntry[] {
  const places = [...tabPlaces(), ...settingsPlaces()];
  const offeredAlready = named(places, text);
  const others = places.filter((place) => !offeredAlready.includes(place));
  return bestMatches(others, text, ({ label, detail = '', keywords = '' }) => [label, detail, keywords]);
}
