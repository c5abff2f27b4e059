import type { Identity } from '#shared/devices/identity.ts';
import { roleNames } from '#shared/devices/names.ts';
import { canonicalMac } from '#shared/devices/mac.ts';

/** What a filter or a search finds a device by. */
export function identityTexts(identity: Readonly<Identity> | undefined): string[] {
  if (!identity) return [];
  const { role, mac } = identity;
  return [...Object.values(identity), role && roleNames[role], mac?.replaceAll(':', '')].flatMap((text) => text ?? []);
}

/** A MAC address is pasted as the switch or the label spells it. Twelve bare digits may as well be a name. */
export const withCanonicalMacs = (typed: string) => typed.replace(/\w+[:.-]\S+/g, (word) => canonicalMac(word) ?? word);
