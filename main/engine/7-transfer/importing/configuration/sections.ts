import { categories, eventDefinitions, healthRules, maintenanceWindows, subscribers } from './alarm-sections.ts';
import {
  bookmarks,
  deviceProfiles,
  locations,
  nodes,
  scanRanges,
  snmpProfiles,
  templates,
} from './inventory-sections.ts';
import { channels, groups, pagingRules, people, policies, schedules } from './people-sections.ts';
import type { Section } from './section.ts';

/** All that a configuration file holds besides the settings, each after those that it refers to. A feature adds a line. */
export const sections: readonly Section[] = [
  snmpProfiles,
  templates,
  nodes,
  scanRanges,
  bookmarks,
  deviceProfiles,
  eventDefinitions,
  maintenanceWindows,
  healthRules,
  categories,
  subscribers,
  people,
  groups,
  schedules,
  channels,
  policies,
  pagingRules,
  locations,
];
