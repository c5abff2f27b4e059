import { hexNumber, ipv4At, u16, u8 } from '../bytes.ts';
import { internetChecksum, wordSum, type Checksum } from '../checksum.ts';
import { rightChecksum } from '../field-reader.ts';
import { address, field, flag, type Names } from '../field.ts';
import { claimLength, damaged, takeHeader, type Layer, type Protocol } from '../layer.ts';
import { finalDestinationAt, OPTION_KINDS, optionTypeField, readOptions } from './ipv4-options.ts';
import { dscpName, IP_PROTOCOLS, RFC_791_SERVICE_PARTS, TRAFFIC_CLASS_PARTS } from './numbers.ts';
import { describeOptions, FIXED_HEADER_BYTES, optionsIn } from './options.ts';

const DONT_FRAGMENT = 0x4000;
const MORE_FRAGMENTS = 0x2000;
const OFFSET_MASK = 0x1fff;

const headerBytesOf = ({ bytes, start }: Layer) => (u8(bytes, start) & 15) * 4;
const flagsOf = ({ bytes, start }: Layer) => u16(bytes, start + 6);
const fragmentOffsetOf = (layer: Layer) => (flagsOf(layer) & OFFSET_MASK) * 8;

/** A sender that leaves segmenting to its network card hands it a length of 0, and captures show that. */
const totalLengthOf = ({ bytes, start, wireEnd }: Layer) => u16(bytes, start + 2) || wireEnd - start;

function checksumOf({ bytes, start, payloadStart, end }: Layer): Checksum {
  return { at: start + 10, sum: wordSum(bytes, start, Math.min(payloadStart, end)), whole: payloadStart <= end };
}

const BEFORE_CHECKSUM = [
  field('Version', 4, 'The version of IP.'),
  field('Header length', 4, "The header's length in 32-bit words: 5, and more with options.", {
    words: (words) => `${4 * words} bytes`,
  }),
  field(
    'Type of service',
    8,
    'How routers should treat the packet: read today as DSCP and ECN, and once as in RFC 791.',
    {
      format: 'hex',
      words: (tos) => dscpName(tos >> 2),
      parts: [...TRAFFIC_CLASS_PARTS, ...RFC_791_SERVICE_PARTS],
    },
  ),
  field('Total length', 16, 'The bytes in the packet, with this header.', { words: { 0: 'left to the network card' } }),
  field('Identification', 16, 'The same in all fragments of one packet.', { format: 'hex', words: String }),
  field('Flags', 3, 'Whether the packet may be split, and whether it has been.', {
    words: { 1: 'more fragments', 2: "don't fragment", 3: "don't fragment, more fragments" },
    parts: [
      flag(0, 'Reserved', 'Must be zero.'),
      flag(1, "Don't fragment", 'A router that cannot forward it whole must drop it, and say so.'),
      flag(2, 'More fragments', 'Set in every fragment but the last.'),
    ],
  }),
  field('Fragment offset', 13, "Where this fragment's data belongs, in units of 8 bytes.", {
    words: (units) => (units > 0 ? `${8 * units} bytes` : undefined),
  }),
  field('Time to live', 8, 'Each router takes one off, and drops the packet at zero.'),
  field('Protocol', 8, 'What the packet carries.', { words: IP_PROTOCOLS }),
];

export const ipv4: Protocol = {
  name: 'IPv4',
  title: 'IPv4',
  lengthOffset: 2,
  addressBytes: 4,
  locate(layer) {
    const { bytes, start } = layer;
    const headerBytes = headerBytesOf(layer);
    layer.destinationAt = start + 16;
    if (!takeHeader(layer, Math.max(headerBytes, FIXED_HEADER_BYTES))) return null;
    if (headerBytes < FIXED_HEADER_BYTES)
      return damaged(layer, `Header length is ${headerBytes} bytes, and must be at least 20.`);
    const totalLength = totalLengthOf(layer);
    if (totalLength < headerBytes) return damaged(layer, `Total length is ${totalLength}, less than the header's own.`);
    layer.fragmented = false;
    claimLength(layer, totalLength, 'Total length');
    if (headerBytes > FIXED_HEADER_BYTES) {
      const options = optionsIn(layer);
      layer.destinationAt = finalDestinationAt(layer, options) ?? layer.destinationAt;
      if (options.at(-1)?.broken) layer.problem ??= "An option's length does not fit the header.";
    }
    if (internetChecksum(bytes, start, layer.payloadStart) !== 0) {
      layer.problem ??= `The header checksum is wrong. It should be ${hexNumber(rightChecksum(bytes, checksumOf(layer)), 16)}.`;
    }
    layer.fragmented = (flagsOf(layer) & MORE_FRAGMENTS) !== 0;
    return fragmentOffsetOf(layer) > 0 ? null : { ipProtocol: u8(bytes, start + 9) };
  },
  describe(reader, layer) {
    reader.read(...BEFORE_CHECKSUM);
    reader.checksum('Header checksum', 'Covers the header alone. Each router works it out again.', checksumOf(layer));
    reader.read(
      address('Source', 'ipv4', 'Who sent the packet.'),
      address('Destination', 'ipv4', 'Who the packet is for.'),
    );
    describeOptions(reader, layer, optionTypeField, OPTION_KINDS);
  },
  summarise(layer) {
    const number = u8(layer.bytes, layer.start + 9);
    const carried = IP_PROTOCOLS[number] ?? `Protocol ${number}`;
    return fragmentOffsetOf(layer) > 0 ? `Fragment of ${carried} at byte ${fragmentOffsetOf(layer)}` : carried;
  },
  addresses: ({ bytes, start, destinationAt }) => [ipv4At(bytes, start + 12), ipv4At(bytes, destinationAt)],
  checksum: checksumOf,
};

/** The header as plain values. Its fixed part must be there. */
export function readIpv4(layer: Layer) {
  const { bytes, start, destinationAt, payloadStart, end } = layer;
  const tos = u8(bytes, start + 1);
  return {
    version: 4 as const,
    headerLength: headerBytesOf(layer),
    tos,
    dscp: tos >> 2,
    ecn: tos & 3,
    totalLength: totalLengthOf(layer),
    id: u16(bytes, start + 4),
    dontFragment: (flagsOf(layer) & DONT_FRAGMENT) !== 0,
    moreFragments: (flagsOf(layer) & MORE_FRAGMENTS) !== 0,
    fragmentOffset: fragmentOffsetOf(layer),
    ttl: u8(bytes, start + 8),
    protocol: u8(bytes, start + 9),
    checksum: u16(bytes, start + 10),
    checksumValid: payloadStart <= end && internetChecksum(bytes, start, payloadStart) === 0,
    source: ipv4At(bytes, start + 12),
    destination: ipv4At(bytes, destinationAt),
    nextHop: destinationAt === start + 16 ? undefined : ipv4At(bytes, start + 16),
    options: readOptions(layer),
  };
}

const OTHER_VERSIONS: Names = { 5: 'ST', 7: 'TP/IX', 8: 'PIP', 9: 'TUBA' };

export const unknownIp: Protocol = {
  name: 'IP',
  title: 'IP',
  locate(layer) {
    if (!takeHeader(layer, 1)) return null;
    const version = u8(layer.bytes, layer.start) >> 4;
    const name = OTHER_VERSIONS[version];
    return damaged(layer, `IP version ${version}${name ? ` (${name})` : ''} is unknown. Only 4 and 6 are in use.`);
  },
  describe: (reader) => reader.read(field('Version', 4, 'The version of IP.', { words: OTHER_VERSIONS })),
};
