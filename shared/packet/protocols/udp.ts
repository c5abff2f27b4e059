import { u16 } from '../bytes.ts';
import type { Checksum } from '../checksum.ts';
import { field } from '../field.ts';
import { claimLength, damaged, takeHeader, type Layer, type Protocol } from '../layer.ts';
import { snmp, startsLikeSnmp } from './snmp.ts';
import { messageChecksum, OFFLOAD_ADVICE, PORT_FIELDS, portsOf } from './transport.ts';

const HEADER_BYTES = 8;

function checksumOf(layer: Layer): Checksum | null {
  return u16(layer.bytes, layer.start + 6) === 0 ? null : { ...messageChecksum(layer, 6, 17), zeroAs: 0xffff };
}

export const udp: Protocol = {
  name: 'UDP',
  title: 'UDP',
  lengthOffset: 4,
  hasPorts: true,
  locate(layer) {
    if (!takeHeader(layer, HEADER_BYTES)) return null;
    const length = u16(layer.bytes, layer.start + 4);
    // A jumbogram has no length here (RFC 2675).
    if (length > 0 && length < HEADER_BYTES) return damaged(layer, `Length is ${length}, less than the header's own.`);
    if (length > 0) claimLength(layer, length, 'Length');
    // Agents listen on all sorts of ports, so SNMP is known by how it starts.
    return startsLikeSnmp(layer) ? snmp : null;
  },
  describe(reader, layer) {
    reader.read(...PORT_FIELDS, field('Length', 16, 'The bytes in the datagram, with this header.'));
    reader.checksum(
      'Checksum',
      'Covers the datagram and the IP addresses. 0 means none.',
      checksumOf(layer),
      OFFLOAD_ADVICE,
    );
  },
  summarise: (layer) => `${portsOf(layer)} length ${layer.wireEnd - layer.payloadStart}`,
  checksum: checksumOf,
};
