import type { ProfileTrial } from '#shared/api/device-profiles.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import type { Agent } from './agent.ts';
import { Cells } from './cells.ts';
import { discoverHealth } from './health.ts';
import { identify } from './identify.ts';
import { isSameName, profilesFor } from './matching.ts';

/** Reads a device as it would be read if `tried` were saved. */
export async function tryProfile(
  agent: Agent,
  saved: readonly DeviceProfile[],
  tried?: DeviceProfile,
): Promise<ProfileTrial> {
  const own = tried ? [tried, ...saved.filter(({ name }) => !isSameName(name, tried.name))] : [...saved];
  own.sort((a, b) => a.name.localeCompare(b.name));
  const applying = await profilesFor(agent, new Cells(agent), own);
  const { plan, figures, problem } = await discoverHealth(agent, own);
  const ownParts = plan.groups.flatMap(({ table, parts }) => (table && tried?.tables?.includes(table) ? parts : []));
  const ownNames = new Set(ownParts.map(({ kind, part }) => `${kind} ${part}`));
  return {
    fits: tried ? applying.includes(tried) : null,
    profiles: applying.map(({ name }) => name),
    identity: await identify(agent, own),
    figures: figures.map((figure) => ({ ...figure, isNew: ownNames.has(`${figure.kind} ${figure.part}`) })),
    problem,
  };
}
