import type { Identity } from '#shared/devices/identity.ts';
import { roleNames } from '#shared/devices/names.ts';
import { canonicalMac } from '#shared/devices/mac.ts';

/** What a filter or a search finds a device by. */
export function identityTexts(identity: Readonly<Identity> | undefined): string[] {
  if (!identity) return [];
  const { vendor, model, os, version, serial, role, mac } = identity;
  const texts = [
    vendor,
    model,
    os,
    version,
    serial,
    role,
    role && roleNames[role],
    mac,
    mac && mac.replaceAll(':', ''),
  ];
  return texts.filter((text) => text !== null);
}

/** A MAC address is pasted as the switch or the label spells it. Twelve bare digits may as well be a name. */
export const withCanonicalMacs = (typed: string) => typed.replace(/\w+[:.-]\S+/g, (word) => canonicalMac(word) ?? word);
