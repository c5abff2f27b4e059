import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { familyOf, isLoopback } from '#shared/address.ts';
import { codeOf } from '#shared/errors.ts';

/**
 * Whether this computer itself cannot reach out towards an address: it has no route there, or the route leaves by a
 * link that is down. Connecting a UDP socket asks the routing table, and sends nothing.
 */
export async function isCutOffFrom(address: string): Promise<boolean> {
  if (isLoopback(address)) return false;
  const socket = createSocket(`udp${familyOf(address)}`);
  try {
    socket.connect(9, address);
    await once(socket, 'connect');
    const source = socket.address().address.replace(/%.*/, '');
    // Only interfaces that are up and have a carrier are listed.
    const live = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? []);
    return !live.some((own) => own.address === source || (own.internal && source === address));
  } catch (error) {
    return ['ENETUNREACH', 'ENETDOWN', 'EADDRNOTAVAIL'].includes(codeOf(error) ?? '');
  } finally {
    socket.close();
  }
}
