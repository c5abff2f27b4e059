import { hexNumber, macAt, u16, u32, u8 } from '../bytes.ts';
import { address, field, reserved, type Names } from '../field.ts';
import { takeHeader, type Layer, type Protocol } from '../layer.ts';
import { ETHER_TYPES } from './numbers.ts';

/** Up to this, an Ethernet type is a length, and an LLC header follows (IEEE 802.3). */
const LONGEST_802_3 = 1500;

const typeWords = (type: number) => (type <= LONGEST_802_3 ? `a length of ${type} bytes` : ETHER_TYPES[type]);
const etherType = field('Type', 16, 'What the frame carries.', { format: 'hex', words: typeWords });

/** How to locate and sum up a header of a fixed size with an Ethernet type in it. */
function typed(headerBytes: number, typeOffset: number): Required<Pick<Protocol, 'locate' | 'summarise'>> {
  const typeOf = ({ bytes, start }: Layer) => u16(bytes, start + typeOffset);
  return {
    locate(layer) {
      if (!takeHeader(layer, headerBytes)) return null;
      return typeOf(layer) <= LONGEST_802_3 ? llc : { etherType: typeOf(layer) };
    },
    summarise: (layer) => ETHER_TYPES[typeOf(layer)] ?? `Type ${hexNumber(typeOf(layer), 16)}`,
  };
}

export const ethernet: Protocol = {
  name: 'Ethernet',
  title: 'Ethernet',
  ...typed(14, 12),
  describe: (reader) =>
    reader.read(
      address('Destination', 'mac', 'The interface on this link that the frame is for.'),
      address('Source', 'mac', 'The interface on this link that sent the frame.'),
      etherType,
    ),
  addresses: ({ bytes, start }) => [macAt(bytes, start + 6), macAt(bytes, start)],
};

const tag = typed(4, 2);

export const vlan: Protocol = {
  name: 'VLAN',
  title: 'VLAN tag',
  ...tag,
  summarise: (layer) => `${tag.summarise(layer)} in VLAN ${u16(layer.bytes, layer.start) & 0xfff}`,
  describe: (reader) =>
    reader.read(
      field('Priority', 3, 'The queue that switches put the frame in (802.1p).'),
      field('Drop eligible', 1, 'May be dropped first under congestion.', { format: 'flag' }),
      field('VLAN ID', 12, 'The virtual LAN that the frame belongs to. 0 gives only a priority.'),
      etherType,
    ),
};

const SNAP = 0xaaaa;
const LLC_USERS: Names = { 0x42: 'Spanning tree', 0xaa: 'SNAP', 0xfe: 'IS-IS' };
const CISCO = 0x00000c;
const CISCO_TYPES: Names = { 0x2000: 'CDP', 0x2003: 'VTP', 0x2004: 'DTP', 0x0111: 'UDLD', 0x010b: 'PVST+' };
const vendorOf = ({ bytes, start }: Layer) => u32(bytes, start + 2) & 0xffffff;
const isSnap = ({ bytes, start }: Layer) => u16(bytes, start) === SNAP;

const llc: Protocol = {
  name: 'LLC',
  title: 'Logical link control',
  locate(layer) {
    if (!takeHeader(layer, isSnap(layer) ? 8 : 3) || !isSnap(layer) || vendorOf(layer) !== 0) return null;
    return { etherType: u16(layer.bytes, layer.start + 6) };
  },
  describe(reader, layer) {
    reader.read(
      field('DSAP', 8, 'The protocol that it is for.', { format: 'hex', words: LLC_USERS }),
      field('SSAP', 8, 'The protocol that sent it.', { format: 'hex', words: LLC_USERS }),
      field('Control', 8, 'The kind of LLC frame. 3 is plain data.', { format: 'hex' }),
    );
    if (!isSnap(layer)) return;
    reader.read(field('Organisation', 24, 'Whose number the type is. 0 means an Ethernet type.', { format: 'hex' }), {
      ...etherType,
      words: vendorOf(layer) === CISCO ? CISCO_TYPES : ETHER_TYPES,
    });
  },
  summarise(layer) {
    const { bytes, start } = layer;
    const cisco = isSnap(layer) && vendorOf(layer) === CISCO ? CISCO_TYPES[u16(bytes, start + 6)] : undefined;
    return cisco ?? LLC_USERS[u8(bytes, start)] ?? `DSAP ${hexNumber(u8(bytes, start), 8)}`;
  },
};

const direction = (bits: number) =>
  field('Packet type', bits, 'Who the packet was for, as the capturing computer saw it.', {
    words: ['to this computer', 'broadcast', 'multicast', 'to another computer', 'sent by this computer'],
  });
const deviceType = field('Device type', 16, 'The kind of interface that it was captured on.', {
  words: { 1: 'Ethernet', 512: 'PPP', 772: 'loopback', 65534: 'tunnel' },
});
const addressLength = (bits: number) => field('Address length', bits, "How many of the address's bytes are used.");
const senderAddress = field('Address', 64, "The sender's address on the link.", { format: 'bytes' });

export const linuxCooked: Protocol = {
  name: 'SLL',
  title: 'Linux cooked capture v1',
  ...typed(16, 14),
  describe: (reader) => reader.read(direction(16), deviceType, addressLength(16), senderAddress, etherType),
};

export const linuxCookedV2: Protocol = {
  name: 'SLL2',
  title: 'Linux cooked capture v2',
  ...typed(20, 0),
  describe(reader) {
    const index = field('Interface index', 32, 'The interface that it was captured on, as `ip link` numbers it.');
    reader.read(etherType, reserved(16), index, deviceType, direction(8), addressLength(8), senderAddress);
  },
};

const FAMILIES: Names = { 2: 'IPv4', 10: 'IPv6', 23: 'IPv6', 24: 'IPv6', 28: 'IPv6', 30: 'IPv6' };
/** It is in the byte order of the computer that made the capture. */
const familyName = (value: number) => FAMILIES[value] ?? (value % 2 ** 24 === 0 ? FAMILIES[value >>> 24] : undefined);

export const loopback: Protocol = {
  name: 'Loopback',
  title: 'Loopback',
  locate: (layer) => (takeHeader(layer, 4) && familyName(u32(layer.bytes, layer.start)) ? 'ip' : null),
  describe: (reader) =>
    reader.read(field('Family', 32, 'What the frame carries.', { format: 'hex', words: familyName })),
};

export const ciscoHdlc: Protocol = {
  name: 'HDLC',
  title: 'Cisco HDLC',
  ...typed(4, 2),
  describe: (reader) =>
    reader.read(
      field('Address', 8, '0x0f for unicast, 0x8f for broadcast.', { format: 'hex' }),
      reserved(8),
      etherType,
    ),
};
