import { unknownIdentity, type Identity } from '#shared/devices/identity.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { labelOf } from '../collection/interfaces.ts';
import type { Agent } from './agent.ts';

/** What the agent says that its device is. `profiles` are the user's own. */
export async function identify(agent: Agent, profiles: readonly DeviceProfile[]): Promise<Identity> {
  void profiles;
  const cells = await agent.get([12, 13, 10, 11].map((column) => `1.3.6.1.2.1.47.1.1.1.1.${column}.1`));
  const [vendor = null, model = null, version = null, serial = null] = cells.map((cell) => labelOf(cell) || null);
  return { ...unknownIdentity, vendor, model, version, serial };
}
