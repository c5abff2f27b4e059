import { u16 } from '../bytes.ts';
import { wordSum, type Checksum } from '../checksum.ts';
import { field } from '../field.ts';
import type { Layer } from '../layer.ts';
import { PORTS } from './numbers.ts';

export const OFFLOAD_ADVICE = ' In a capture made on the sender this is usual: the network card fills it in later.';

export const PORT_FIELDS = [
  field('Source port', 16, "The sending program's port.", { words: PORTS }),
  field('Destination port', 16, "The receiving program's port.", { words: PORTS }),
];

/** A checksum over a whole message and, given its protocol number, the pseudo-header of RFC 768 and RFC 8200. */
export function messageChecksum(layer: Layer, offset: number, protocolNumber?: number): Checksum {
  const { bytes, start, end, wireEnd, network, fragmented } = layer;
  let sum = wordSum(bytes, start, end);
  const size = network?.protocol.addressBytes;
  if (protocolNumber !== undefined && network && size) {
    const sourceAt = network.start + (size === 4 ? 12 : 8);
    sum +=
      wordSum(bytes, sourceAt, sourceAt + size) + wordSum(bytes, network.destinationAt, network.destinationAt + size);
    sum += protocolNumber + wireEnd - start;
  }
  return { at: start + offset, sum, whole: end === wireEnd && !fragmented };
}

/** `49152 → 53 (DNS)` */
export function portsOf({ bytes, start }: Layer): string {
  const [source, destination] = [u16(bytes, start), u16(bytes, start + 2)];
  const service = PORTS[destination] ?? PORTS[source];
  return service ? `${source} → ${destination} (${service})` : `${source} → ${destination}`;
}
