import { networkInterfaces } from 'node:os';
import { addressToNumber, numberToAddress } from '#shared/address.ts';

/** Of a larger subnet, only the part around this computer is offered, so that a first scan is quick. */
const SHORTEST_PREFIX = 22;

/** The IPv4 subnets that this computer is on. An IPv6 subnet is too large to sweep. */
export function localSubnets(interfaces = networkInterfaces()): { interfaceName: string; cidr: string }[] {
  const byCidr = new Map<string, string>();
  for (const [interfaceName, addresses] of Object.entries(interfaces)) {
    for (const { address, family, internal, cidr } of addresses ?? []) {
      if (family !== 'IPv4' || internal || !cidr || address.startsWith('169.254.')) continue;
      const prefix = Math.max(SHORTEST_PREFIX, Number(cidr.split('/')[1]));
      const hostBits = BigInt(32 - prefix);
      if (prefix < 32)
        byCidr.set(
          `${numberToAddress((addressToNumber(address) >> hostBits) << hostBits, 4)}/${prefix}`,
          interfaceName,
        );
    }
  }
  return Array.from(byCidr, ([cidr, interfaceName]) => ({ interfaceName, cidr }));
}
