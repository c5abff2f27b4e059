import { ipv6At, u16, u32, u8 } from '../bytes.ts';
import type { FieldReader } from '../field-reader.ts';
import { address, field, reserved, type Names } from '../field.ts';
import { claimLength, takeHeader, type Layer, type Protocol } from '../layer.ts';
import { dscpName, IP_PROTOCOLS, TRAFFIC_CLASS_PARTS } from './numbers.ts';

export const IPV6_HEADER_BYTES = 40;
const NO_NEXT_HEADER = 59;

const nextHeader = field('Next header', 8, 'What follows this header.', { words: IP_PROTOCOLS });
const carried = (number: number) => IP_PROTOCOLS[number] ?? `Next header ${number}`;

export const ipv6: Protocol = {
  name: 'IPv6',
  title: 'IPv6',
  lengthOffset: 4,
  addressBytes: 16,
  locate(layer) {
    const { bytes, start } = layer;
    layer.destinationAt = start + 24;
    if (!takeHeader(layer, IPV6_HEADER_BYTES)) return null;
    const [length, next] = [u16(bytes, start + 4), u8(bytes, start + 6)];
    layer.fragmented = false;
    // A jumbogram, or a packet that the network card will segment, has no length here.
    if (length > 0 || next === NO_NEXT_HEADER) claimLength(layer, IPV6_HEADER_BYTES + length, 'Payload length');
    return { ipProtocol: next };
  },
  describe: (reader) =>
    reader.read(
      field('Version', 4, 'The version of IP.'),
      field('Traffic class', 8, 'How routers should treat the packet.', {
        format: 'hex',
        words: (value) => dscpName(value >> 2),
        parts: TRAFFIC_CLASS_PARTS,
      }),
      field('Flow label', 20, 'The same in all packets of a flow, so that routers keep them on one path.', {
        format: 'hex',
      }),
      field('Payload length', 16, 'The bytes after this header, with any extension headers.'),
      nextHeader,
      field('Hop limit', 8, 'Each router takes one off, and drops the packet at zero.'),
      address('Source', 'ipv6', 'Who sent the packet.'),
      address('Destination', 'ipv6', 'Who the packet is for.'),
    ),
  summarise: ({ bytes, start }) => carried(u8(bytes, start + 6)),
  addresses: ({ bytes, start, destinationAt }) => [ipv6At(bytes, start + 8), ipv6At(bytes, destinationAt)],
};

/** The header as plain values. All of it must be there. */
export function readIpv6({ bytes, start }: Layer) {
  return {
    version: 6 as const,
    trafficClass: (u16(bytes, start) >> 4) & 0xff,
    flowLabel: u32(bytes, start) & 0xfffff,
    payloadLength: u16(bytes, start + 4),
    nextHeader: u8(bytes, start + 6),
    hopLimit: u8(bytes, start + 7),
    source: ipv6At(bytes, start + 8),
    destination: ipv6At(bytes, start + 24),
  };
}

// The extension headers of RFC 8200 section 4.

const extensionLength = field('Length', 8, 'In units of 8 bytes, without the first 8.', {
  words: (units) => `${8 * units + 8} bytes`,
});
const following = (layer: Layer) => ({ ipProtocol: u8(layer.bytes, layer.start) });
const takeExtension = (layer: Layer) => takeHeader(layer, 8 + 8 * u8(layer.bytes, layer.start + 1));
const extension = (title: string) => ({
  name: 'IPv6',
  title,
  summarise: ({ bytes, start }: Layer) => carried(u8(bytes, start)),
});

const OPTION_NAMES: Names = { 0: 'Pad', 1: 'Padding', 4: 'Tunnel limit', 5: 'Router alert', 194: 'Jumbo payload' };

function describeOptions(reader: FieldReader, { bytes }: Layer): void {
  reader.read(nextHeader, extensionLength);
  while (reader.bytesLeft > 0) {
    const type = u8(bytes, reader.at);
    const spec = { name: OPTION_NAMES[type] ?? `Option ${type}`, meaning: 'An option of the extension header.' };
    reader.group(spec, type === 0 ? 1 : 2 + u8(bytes, reader.at + 1), (inner) => {
      inner.read(field('Type', 8, 'Which option this is. Its top two bits say what to do if it is unknown.'));
      if (type > 0) inner.read(field('Length', 8, "The bytes of the option's data."));
      inner.rest('Content', 'What the option says.');
    });
  }
}

const withOptions = (title: string): Protocol => ({
  ...extension(title),
  locate: (layer) => (takeExtension(layer) ? following(layer) : null),
  describe: describeOptions,
});

export const hopByHop = withOptions('IPv6 hop-by-hop options');
export const destinationOptions = withOptions('IPv6 destination options');

const SEGMENT_ROUTING = 4;
const ADDRESS_LISTS: Names = { 0: 'source route', 2: 'Mobile IPv6', [SEGMENT_ROUTING]: 'segment routing' };

function addressCountOf({ bytes, start }: Layer): number {
  const [type, room] = [u8(bytes, start + 2), u8(bytes, start + 1) >> 1];
  if (type === SEGMENT_ROUTING) return Math.min(room, u8(bytes, start + 4) + 1);
  return ADDRESS_LISTS[type] ? room : 0;
}

export const routing: Protocol = {
  ...extension('IPv6 routing header'),
  locate(layer) {
    if (!takeExtension(layer)) return null;
    const { bytes, start, network } = layer;
    const count = addressCountOf(layer);
    if (network?.protocol === ipv6 && count > 0 && u8(bytes, start + 3) > 0) {
      // Segment routing lists the path backwards (RFC 8754).
      network.destinationAt = start + 8 + (u8(bytes, start + 2) === SEGMENT_ROUTING ? 0 : 16 * (count - 1));
    }
    return following(layer);
  },
  describe(reader, layer) {
    reader.read(
      nextHeader,
      extensionLength,
      field('Routing type', 8, 'How the rest is laid out.', { words: ADDRESS_LISTS }),
      field('Segments left', 8, 'How many listed addresses are still to be visited.'),
      field('Type-specific data', 32, 'Its meaning depends on the routing type.', { format: 'hex' }),
    );
    for (let left = addressCountOf(layer); left > 0; left--)
      reader.read(address('Address', 'ipv6', 'A stop on the route.'));
  },
};

const fragmentOffsetOf = ({ bytes, start }: Layer) => u16(bytes, start + 2) & ~7;

export const fragment: Protocol = {
  ...extension('IPv6 fragment header'),
  locate(layer) {
    if (!takeHeader(layer, 8)) return null;
    layer.fragmented = (u8(layer.bytes, layer.start + 3) & 1) === 1;
    return fragmentOffsetOf(layer) > 0 ? null : following(layer);
  },
  describe: (reader) =>
    reader.read(
      nextHeader,
      reserved(8),
      field('Fragment offset', 13, "Where this fragment's data belongs, in units of 8 bytes.", {
        words: (units) => `${8 * units} bytes`,
      }),
      reserved(2),
      field('More fragments', 1, 'Set in every fragment but the last.', { format: 'flag' }),
      field('Identification', 32, 'The same in all fragments of one packet.', { format: 'hex' }),
    ),
  summarise: (layer) => `Fragment of ${carried(u8(layer.bytes, layer.start))} at byte ${fragmentOffsetOf(layer)}`,
};

export const authentication: Protocol = {
  ...extension('Authentication header'),
  name: 'AH',
  locate: (layer) => (takeHeader(layer, 8 + 4 * u8(layer.bytes, layer.start + 1)) ? following(layer) : null),
  describe(reader) {
    reader.read(
      nextHeader,
      field('Length', 8, 'In 32-bit words, without the first two.'),
      reserved(16),
      field('Security parameters index', 32, 'Which security association signed the packet.', { format: 'hex' }),
      field('Sequence number', 32, 'Guards against replays.'),
    );
    reader.rest('Integrity check value', 'The signature.');
  },
};
