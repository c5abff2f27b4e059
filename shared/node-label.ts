import { compareAddresses } from './address.ts';

export const MAX_LABEL_LENGTH = 256;
export const labelSources = ['user', 'netbios', 'hostname', 'sysName', 'address'] as const;
export type LabelSource = (typeof labelSources)[number];

interface Interface {
  address: string;
  hostname: string | null;
  managed: boolean;
}

interface LabelFacts {
  userLabel: string | null;
  netbiosName: string | null;
  mdnsName?: string | null;
  sysName: string | null;
  interfaces: readonly Interface[];
}

/** Managed first, each group from the lowest address up. */
export const managedFirst = (a: Interface, b: Interface) =>
  Number(b.managed) - Number(a.managed) || compareAddresses(a.address, b.address);

/** The first of `labelSources` that has something to say; host name and address are the lowest managed interface's. */
export function chooseLabel(facts: LabelFacts): { label: string; labelSource: LabelSource } {
  const [primary] = [...facts.interfaces].sort(managedFirst);
  const hostname = primary?.hostname === primary?.address ? null : primary?.hostname;
  const candidates: Record<LabelSource, string | null | undefined> = {
    user: facts.userLabel,
    netbios: facts.netbiosName,
    // An mDNS name is a host name too, but often a made-up one, so it only ever takes the place of an address.
    hostname: hostname || (facts.sysName ? null : facts.mdnsName),
    sysName: facts.sysName,
    address: primary?.address,
  };
  for (const labelSource of labelSources) {
    const label = candidates[labelSource]?.trim().slice(0, MAX_LABEL_LENGTH);
    if (label) return { label, labelSource };
  }
  return { label: 'Unknown', labelSource: 'address' };
}
