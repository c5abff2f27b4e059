import type { PickerEntry } from '#renderer/components/Picker.svelte';
import { buttonEntries, commandEntries } from '#renderer/shell/search/actions.ts';
import { nodeCommandEntries, nodeEntries, openNodeEntries } from '#renderer/shell/search/nodes.ts';
import { placeEntries, relatedPlaceEntries } from '#renderer/shell/search/places.ts';
import { fromFeatures } from './features.ts';

export interface SearchEntry extends PickerEntry {
  run(): unknown;
}

export interface SearchSource {
  group: string;
  /** Its entries are left out where an earlier source has one of the same name. */
  fallback?: boolean;
  /** The best few entries for what was typed, which may be nothing yet. */
  find(text: string, signal: AbortSignal): SearchEntry[] | Promise<SearchEntry[]>;
}

/** What Ctrl/Cmd+K searches, in the order shown. Screens, settings pages and commands are found by being registered. */
export const searchSources: SearchSource[] = [
  { group: 'This node', find: openNodeEntries },
  { group: 'Go to', find: placeEntries },
  { group: 'Nodes', find: nodeEntries },
  { group: 'Actions', find: commandEntries },
  { group: 'On a node', find: nodeCommandEntries },
  { group: 'On this screen', find: buttonEntries, fallback: true },
  { group: 'Related', find: relatedPlaceEntries },
  ...fromFeatures('searchSources'),
];
