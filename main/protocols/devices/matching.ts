import { patternOf } from '#shared/devices/pattern.ts';
import { listOf, type DeviceProfile, type Match } from '#shared/devices/profile.ts';
import { isInSubtree, type Oid } from '#shared/snmp/oid.ts';
import { filledSubtrees, unlessRefused, type Agent } from './agent.ts';
import { builtInProfiles } from './built-in.ts';
import type { Cells } from './cells.ts';

export const SYS_DESCR = '1.3.6.1.2.1.1.1.0';
export const SYS_OBJECT_ID = '1.3.6.1.2.1.1.2.0';

export const isSameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** Some agents give it as text, with a leading dot. */
export const objectIdOf = (cells: Cells): Oid => cells.text(SYS_OBJECT_ID).replace(/^\./, '');

/** The profiles that apply to a device, in the order of trust. One of the user's replaces a built-in one of its name. */
export async function profilesFor(agent: Agent, cells: Cells, own: readonly DeviceProfile[]): Promise<DeviceProfile[]> {
  await cells.get([SYS_DESCR, SYS_OBJECT_ID]);
  const [text, id] = [cells.text(SYS_DESCR), objectIdOf(cells)];
  const builtIn = builtInProfiles().map(({ profile }) => profile);
  // A replacement keeps its original's place, since a general profile relies on narrower ones going first.
  const all = [
    ...own.filter(({ name }) => !builtIn.some((profile) => isSameName(name, profile.name))),
    ...builtIn.map((profile) => own.find(({ name }) => isSameName(name, profile.name)) ?? profile),
  ];
  const candidates = all.map((profile) => ({
    profile,
    matches: listOf<Match>(profile.match ?? {}).filter(
      ({ objectId, description }) =>
        (!objectId || listOf(objectId).some((root) => isInSubtree(id, root))) &&
        (!description || patternOf(description).test(text)),
    ),
  }));
  const asked = candidates.flatMap(({ matches }) =>
    matches.every(({ has }) => has) ? matches.flatMap(({ has }) => has ?? []) : [],
  );
  const filled = await unlessRefused(filledSubtrees(agent, asked), new Set<Oid>());
  return candidates
    .filter(({ matches }) => matches.some(({ has }) => !has || filled.has(has)))
    .map(({ profile }) => profile);
}
