import { u16, u8 } from '../bytes.ts';
import { field, flag, reserved, type Names } from '../field.ts';
import { takeHeader, type Layer, type Protocol } from '../layer.ts';
import { ETHER_TYPES } from './numbers.ts';

export const mpls: Protocol = {
  name: 'MPLS',
  title: 'MPLS label',
  locate(layer) {
    if (!takeHeader(layer, 4)) return null;
    if ((u8(layer.bytes, layer.start + 2) & 1) === 0) return mpls;
    // A label does not say what it carries.
    return [4, 6].includes(u8(layer.bytes, layer.payloadStart) >> 4) ? 'ip' : null;
  },
  describe: (reader) =>
    reader.read(
      field('Label', 20, 'What the next router forwards by.'),
      field('Traffic class', 3, 'The queue that routers put the packet in.'),
      field('Bottom of stack', 1, 'Set in the last label.', { format: 'flag' }),
      field('Time to live', 8, 'How many more routers may forward it.'),
    ),
};

export const pppoe: Protocol = {
  name: 'PPPoE',
  title: 'PPP over Ethernet',
  locate: (layer) => (takeHeader(layer, 6) ? ppp : null),
  describe: (reader) =>
    reader.read(
      field('Version', 4, 'Always 1.'),
      field('Type', 4, 'Always 1.'),
      field('Code', 8, '0 within a session.'),
      field('Session', 16, "The number of the subscriber's session.", { format: 'hex' }),
      field('Length', 16, 'The bytes after this header.'),
    ),
  lengthOffset: 4,
};

const PPP_TYPES: Names = { 0x21: 'IPv4', 0x57: 'IPv6', 0x281: 'MPLS', 0x8021: 'IPCP', 0xc021: 'LCP', 0xc223: 'CHAP' };

/** Either end may leave out the framing bytes, and the leading zero of the protocol (RFC 1661 section 6.5). */
function pppLayout({ bytes, start }: Layer) {
  const framingBytes = u16(bytes, start) === 0xff03 ? 2 : 0;
  const typeBytes = u8(bytes, start + framingBytes) & 1 ? 1 : 2;
  return { framingBytes, typeBytes, type: (typeBytes === 1 ? u8 : u16)(bytes, start + framingBytes) };
}

export const ppp: Protocol = {
  name: 'PPP',
  title: 'Point-to-point protocol',
  locate(layer) {
    const { framingBytes, typeBytes, type } = pppLayout(layer);
    if (!takeHeader(layer, framingBytes + typeBytes)) return null;
    if (PPP_TYPES[type] === 'MPLS') return mpls;
    return PPP_TYPES[type]?.startsWith('IPv') ? 'ip' : null;
  },
  describe(reader, layer) {
    const { framingBytes, typeBytes } = pppLayout(layer);
    reader.blob('Address and control', framingBytes, 'Always ff 03.');
    reader.read(field('Protocol', 8 * typeBytes, 'What the frame carries.', { format: 'hex', words: PPP_TYPES }));
  },
  summarise: (layer) => PPP_TYPES[pppLayout(layer).type] ?? '',
};

const GRE_EXTRAS = [
  {
    mask: 0x80,
    fields: [field('Checksum', 16, 'Covers this header and its payload.', { format: 'hex' }), reserved(16)],
  },
  { mask: 0x20, fields: [field('Key', 32, 'Tells tunnels between the same two ends apart.')] },
  { mask: 0x10, fields: [field('Sequence number', 32, 'Counts the packets in the tunnel.')] },
];
const greExtras = ({ bytes, start }: Layer) => GRE_EXTRAS.filter(({ mask }) => u8(bytes, start) & mask);

export const gre: Protocol = {
  name: 'GRE',
  title: 'Generic routing encapsulation',
  locate: (layer) =>
    takeHeader(layer, 4 + 4 * greExtras(layer).length) ? { etherType: u16(layer.bytes, layer.start + 2) } : null,
  describe(reader, layer) {
    const parts = [
      flag(0, 'Has checksum', 'A checksum follows.'),
      flag(2, 'Has key', 'A key follows.'),
      flag(3, 'Has sequence number', 'A sequence number follows.'),
    ];
    reader.read(
      field('Flags and version', 16, 'Which optional fields follow.', { format: 'hex', parts }),
      field('Type', 16, 'What the tunnel carries.', { format: 'hex', words: ETHER_TYPES }),
      ...greExtras(layer).flatMap(({ fields }) => fields),
    );
  },
};
