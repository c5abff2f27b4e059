import type { Warn } from '#protocols/opennms/values.ts';
import { LOCAL, remoteLocationName } from '#shared/peers/location.ts';
import type { ImportRun } from '../parts.ts';

/**
 * The remote location that one of OpenNMS's stands for, if Nightjar has it. None is made: with no peer there, its nodes
 * would be polled by nobody.
 */
export function remoteLocationOf({ peers }: ImportRun, given: string | undefined, warn: Warn): string | undefined {
  if (!given || given === 'Default') return undefined;
  const spelt = given
    .toLowerCase()
    .replace(/[^a-z0-9_-]+/g, '-')
    .replace(/^[_-]+|-+$/g, '')
    .slice(0, 40);
  if (spelt === LOCAL) return undefined;
  const name = remoteLocationName.safeParse(spelt).data;
  if (name && peers.locations.has(name)) return name;
  const advice = name ? ` To change that, add the location ${name} in Settings, Remote pollers, and import again.` : '';
  warn(`What is at the location ${given} is reached from this computer.${advice}`);
  return undefined;
}
