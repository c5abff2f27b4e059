import { buttonEntries, commandEntries } from '#renderer/shell/search/actions.ts';
import { nodeCommandEntries, nodeEntries, openNodeEntries } from '#renderer/shell/search/nodes.ts';
import { placeEntries, relatedPlaceEntries } from '#renderer/shell/search/places.ts';
import { fromFeatures } from './features.ts';
import type { SearchSource } from './types.ts';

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
