import { ipv6At, u16, u32, u8 } from '../bytes.ts';
import type { FieldReader } from '../field-reader.ts';
import { address, field, flag, reserved, type FieldSpec, type Names } from '../field.ts';
import { takeHeader, type Layer, type Protocol } from '../layer.ts';
import { messageChecksum } from './transport.ts';

const HEADER_BYTES = 8;

interface MessageKind {
  name: string;
  codes?: Names;
  /** What follows the checksum. */
  fields?: FieldSpec[];
  /** What follows the fields. */
  then?: 'quote' | 'neighbour-options';
  detail?(layer: Layer): string;
}

const numbered = (name: string): MessageKind => ({
  name,
  fields: [
    field('Identifier', 16, "Tells one program's requests from another's."),
    field('Sequence number', 16, 'Pairs a reply with its request.'),
  ],
  detail: ({ bytes, start }) => `, id ${u16(bytes, start + 4)} seq ${u16(bytes, start + 6)}`,
});
const mtu = (bits: number) =>
  field('MTU', bits, 'The largest packet that the next link takes, if this one was too big.');
const pointer = (bits: number) => field('Pointer', bits, 'The byte of the quoted packet that is at fault.');
const timeExceeded: MessageKind = {
  name: 'Time exceeded',
  codes: ['TTL ran out in transit', 'fragments never came'],
  fields: [reserved(32)],
  then: 'quote',
};

/** RFC 792 and RFC 1812. */
const ICMP_KINDS: Record<number, MessageKind> = {
  0: numbered('Echo reply'),
  3: {
    name: 'Destination unreachable',
    codes: {
      0: 'network',
      1: 'host',
      2: 'protocol',
      3: 'port',
      4: 'fragmentation needed',
      5: 'source route failed',
      6: 'network unknown',
      7: 'host unknown',
      9: 'network prohibited',
      10: 'host prohibited',
      13: 'prohibited by a filter',
    },
    fields: [reserved(16), mtu(16)],
    then: 'quote',
    detail: ({ bytes, start }) => (u8(bytes, start + 1) === 4 ? `, MTU ${u16(bytes, start + 6)}` : ''),
  },
  4: { name: 'Source quench', fields: [reserved(32)], then: 'quote' },
  5: {
    name: 'Redirect',
    codes: ['network', 'host'],
    fields: [address('Gateway', 'ipv4', 'The router to use instead.')],
    then: 'quote',
  },
  8: numbered('Echo request'),
  9: { name: 'Router advertisement' },
  10: { name: 'Router solicitation' },
  11: timeExceeded,
  12: { name: 'Parameter problem', fields: [pointer(8), reserved(24)], then: 'quote' },
  13: numbered('Timestamp request'),
  14: numbered('Timestamp reply'),
};

const target = address('Target', 'ipv6', 'The address that this is about.');
const aboutTarget = {
  then: 'neighbour-options',
  detail: ({ bytes, start }: Layer) => ` for ${ipv6At(bytes, start + 8)}`,
} as const;

/** RFC 4443, RFC 4861 and RFC 3810. */
const ICMPV6_KINDS: Record<number, MessageKind> = {
  1: {
    name: 'Destination unreachable',
    codes: [
      'no route',
      'prohibited by a filter',
      'beyond the scope of the source',
      'address',
      'port',
      'source refused',
      'reject route',
    ],
    fields: [reserved(32)],
    then: 'quote',
  },
  2: {
    name: 'Packet too big',
    fields: [mtu(32)],
    then: 'quote',
    detail: ({ bytes, start }) => `, MTU ${u32(bytes, start + 4)}`,
  },
  3: timeExceeded,
  4: {
    name: 'Parameter problem',
    codes: ['bad field', 'unknown next header', 'unknown option'],
    fields: [pointer(32)],
    then: 'quote',
  },
  128: numbered('Echo request'),
  129: numbered('Echo reply'),
  130: { name: 'Multicast listener query' },
  131: { name: 'Multicast listener report' },
  132: { name: 'Multicast listener done' },
  133: { name: 'Router solicitation', fields: [reserved(32)], then: 'neighbour-options' },
  134: {
    name: 'Router advertisement',
    fields: [
      field('Hop limit', 8, 'The hop limit that hosts should use.'),
      field('Flags', 8, 'What hosts should ask DHCPv6 for.', {
        format: 'hex',
        parts: [
          flag(0, 'Managed', 'Addresses come from DHCPv6.'),
          flag(1, 'Other', 'Other settings come from DHCPv6.'),
        ],
      }),
      field('Router lifetime', 16, 'Seconds for which this is a default router.'),
      field('Reachable time', 32, 'Milliseconds for which a neighbour counts as reachable.'),
      field('Retransmission time', 32, 'Milliseconds between solicitations.'),
    ],
    then: 'neighbour-options',
  },
  135: { name: 'Neighbour solicitation', fields: [reserved(32), target], ...aboutTarget },
  136: {
    name: 'Neighbour advertisement',
    fields: [
      field('Flags', 32, 'Who answers, and why.', {
        format: 'hex',
        parts: [
          flag(0, 'Router', 'The sender is a router.'),
          flag(1, 'Solicited', 'This answers a solicitation.'),
          flag(2, 'Override', 'It replaces a cached address.'),
        ],
      }),
      target,
    ],
    ...aboutTarget,
  },
  137: {
    name: 'Redirect',
    fields: [reserved(32), target, address('Destination', 'ipv6', 'What is better reached through the target.')],
    then: 'neighbour-options',
  },
  143: { name: 'Multicast listener report' },
};

const NEIGHBOUR_OPTIONS: Record<number, [name: string, ...fields: FieldSpec[]] | undefined> = {
  1: ['Source link address', address('Address', 'mac', "The sender's address on the link.")],
  2: ['Target link address', address('Address', 'mac', "The target's address on the link.")],
  3: [
    'Prefix information',
    field('Prefix length', 8, 'How many bits of the prefix count.'),
    field('Flags', 8, 'Whether the prefix is on this link, and hosts may make addresses in it.', { format: 'hex' }),
    field('Valid lifetime', 32, 'In seconds.'),
    field('Preferred lifetime', 32, 'In seconds.'),
    reserved(32),
    address('Prefix', 'ipv6', 'A network on this link.'),
  ],
  5: ['MTU', reserved(16), field('MTU', 32, 'The largest packet that this link takes.')],
  25: [
    'DNS servers',
    reserved(16),
    field('Lifetime', 32, 'In seconds.'),
    address('Server', 'ipv6', 'A resolver for hosts to use.'),
  ],
};

function describeNeighbourOptions(reader: FieldReader, bytes: Uint8Array): void {
  while (reader.bytesLeft > 0 && u8(bytes, reader.at + 1) > 0) {
    const type = u8(bytes, reader.at);
    const [name, ...fields] = NEIGHBOUR_OPTIONS[type] ?? [`Option ${type}`];
    reader.group({ name, meaning: 'An option of neighbour discovery.' }, 8 * u8(bytes, reader.at + 1), (inner) =>
      inner.read(field('Type', 8, 'Which option this is.'), field('Length', 8, 'In units of 8 bytes.'), ...fields),
    );
  }
}

function controlProtocol(
  name: string,
  kinds: Record<number, MessageKind | undefined>,
  pseudoNumber?: number,
): Protocol {
  const kindOf = ({ bytes, start }: Layer) => kinds[u8(bytes, start)] ?? { name: `Type ${u8(bytes, start)}` };
  const checksumOf = (layer: Layer) => messageChecksum(layer, 2, pseudoNumber);
  return {
    name,
    title: name,
    locate(layer) {
      const { fields, then } = kindOf(layer);
      const headerBytes = fields?.reduce((sum, { bits }) => sum + bits / 8, 4) ?? HEADER_BYTES;
      if (!takeHeader(layer, headerBytes)) return null;
      if (then === 'neighbour-options') layer.payloadStart = layer.end;
      if (then !== 'quote') return null;
      layer.quotes = true;
      return 'ip';
    },
    describe(reader, layer) {
      const { name: kindName, codes, fields, then } = kindOf(layer);
      reader.read(
        field('Type', 8, 'What kind of message this is.', { words: (type) => kinds[type] && kindName.toLowerCase() }),
        field('Code', 8, 'The cause, within the type.', { words: codes }),
      );
      reader.checksum(
        'Checksum',
        `Covers the message${pseudoNumber ? ' and the IP addresses' : ''}.`,
        checksumOf(layer),
      );
      reader.read(...(fields ?? [field('Rest of header', 32, 'Its meaning depends on the type.', { format: 'hex' })]));
      if (then === 'neighbour-options') describeNeighbourOptions(reader, layer.bytes);
    },
    summarise(layer) {
      const kind = kindOf(layer);
      const cause = kind.codes?.[u8(layer.bytes, layer.start + 1)];
      return `${kind.name}${cause ? ` (${cause})` : ''}${kind.detail?.(layer) ?? ''}`;
    },
    checksum: checksumOf,
  };
}

export const icmp = controlProtocol('ICMP', ICMP_KINDS);
export const icmpv6 = controlProtocol('ICMPv6', ICMPV6_KINDS, 58);
