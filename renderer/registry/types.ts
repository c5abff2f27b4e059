import type { Component } from 'svelte';
import type { NodeDetail } from '#shared/api/inventory.ts';
import type { PickerEntry } from '#renderer/components/Picker.svelte';
import type { Action, Icon, Tone } from '#renderer/components/types.ts';
import type { NodeRef } from '#renderer/screens/nodes/node-ref.ts';

export interface Screen {
  /** The first segment of its routes. It reads the rest from `router`. */
  id: string;
  title: string;
  icon: Icon;
  /** G and then this key goes to it. */
  key: string;
  component: Component;
  /** For the search to offer. The route of each is the screen's and its id. */
  tabs?: readonly { id: string; title: string }[];
  /** A count beside its name, hidden at zero. `meaning` completes it for a screen reader: "3 down". */
  badge?: () => { count: number; tone: Tone; meaning: string };
}

export interface NodeTab {
  /** Its route is `/nodes/ID/` and this. */
  id: string;
  title: string;
  component: Component<{ node: NodeDetail }>;
  /** For a tab that is a table: see `Page`. */
  fill?: boolean;
  when?: (node: NodeDetail) => boolean;
}

export interface OverviewCard {
  /** Draws one `Card`. */
  component: Component;
  /** They go two to a row, but this has one to itself unless the window is large. */
  wide?: boolean;
}

export interface SettingsPage {
  /** Its route is `/settings/` and this. */
  id: string;
  title: string;
  /** More words that the search finds it by. */
  keywords: string;
  /** Draws a column of `Card`s. */
  component: Component;
  /** Takes the whole width, not just a form's. */
  wide?: boolean;
}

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

/** What a feature adds to the window. Each list joins the table of the same name in this folder. */
export interface Feature {
  screens?: Screen[];
  nodeTabs?: NodeTab[];
  nodeActions?: ((nodes: NodeRef[]) => Action[])[];
  overviewCards?: OverviewCard[];
  settingsPages?: SettingsPage[];
  topBarItems?: Component[];
  searchSources?: SearchSource[];
  commandSources?: (() => Action[])[];
}
