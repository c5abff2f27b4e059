import { decodeOid } from '#shared/snmp/ber.ts';
import { isIntegerType, typeOfTag, valueTags, type SnmpValue, type Varbind } from '#shared/snmp/value.ts';
import { BerError, BerReader, element, encodeInteger, encodeOid, integer, sequence, TAG } from './ber.ts';

/** The PDUs that share one layout (RFC 3416 section 3). */
const pduTags = {
  get: 0xa0,
  getNext: 0xa1,
  response: 0xa2,
  set: 0xa3,
  getBulk: 0xa5,
  inform: 0xa6,
  trap: 0xa7,
  report: 0xa8,
} as const;

export type PduType = keyof typeof pduTags;

const pduTypes = new Map<number, PduType>(Object.entries(pduTags).map(([type, tag]) => [tag, type as PduType]));

export interface Pdu {
  type: PduType;
  requestId: number;
  /** In a GetBulk, the non-repeaters. */
  errorStatus: number;
  /** Counts from 1. In a GetBulk, the max-repetitions. */
  errorIndex: number;
  varbinds: Varbind[];
}

/** A Counter64 with its leading zero. */
const MAX_INTEGER_BYTES = 9;

function decodeInteger(content: Buffer, signed: boolean): string | null {
  const { length } = content;
  if (length === 0 || length > MAX_INTEGER_BYTES) return null;
  if (length <= 6) return String(signed ? content.readIntBE(0, length) : content.readUIntBE(0, length));
  const whole = BigInt(`0x${content.toString('hex')}`);
  return String(signed ? BigInt.asIntN(8 * length, whole) : whole);
}

function decodeContent(type: SnmpValue['type'], content: Buffer): string | null {
  // Unsigned types are read as unsigned even where the agent forgot the leading zero.
  if (isIntegerType(type)) return decodeInteger(content, type === 'Integer');
  if (type === 'OctetString' || type === 'Opaque') return content.toString('hex');
  if (type === 'ObjectIdentifier') return decodeOid(content);
  if (type === 'IpAddress') return content.length === 4 ? content.join('.') : null;
  return content.length === 0 ? '' : null;
}

/** An odd value is kept as Unknown: it must not cost the others in its reply. */
function decodeVarbind(reader: BerReader): Varbind {
  const oid = reader.oid();
  const { tag, content } = reader.next();
  const type = typeOfTag.get(tag);
  const value = type ? decodeContent(type, content) : null;
  if (type && value !== null) return { oid, type, value };
  return { oid, type: 'Unknown', value: Buffer.from([tag, ...content]).toString('hex') };
}

function encodeValue({ type, value }: SnmpValue): Buffer {
  if (type === 'Unknown') return element(parseInt(value.slice(0, 2), 16), Buffer.from(value.slice(2), 'hex'));
  const tag = valueTags[type];
  if (isIntegerType(type)) return element(tag, encodeInteger(BigInt(value)));
  if (type === 'ObjectIdentifier') return element(tag, encodeOid(value));
  if (type === 'IpAddress') return element(tag, Buffer.from(value.split('.').map(Number)));
  return element(tag, Buffer.from(value, 'hex'));
}

export function readPdu(reader: BerReader): Pdu {
  const { tag, content } = reader.next();
  const type = pduTypes.get(tag);
  if (!type) throw new BerError(`Tag ${tag} is not a known PDU.`);
  const fields = new BerReader(content);
  const [requestId, errorStatus, errorIndex] = [fields.integer(), fields.integer(), fields.integer()];
  const varbinds: Varbind[] = [];
  for (const list = fields.sequence(); !list.done;) varbinds.push(decodeVarbind(list.sequence()));
  return { type, requestId, errorStatus, errorIndex, varbinds };
}

export function encodePdu({ type, requestId, errorStatus, errorIndex, varbinds }: Pdu): Buffer {
  const list = varbinds.map((varbind) => sequence(element(TAG.oid, encodeOid(varbind.oid)), encodeValue(varbind)));
  const header = [requestId, errorStatus, errorIndex].map(integer);
  return element(pduTags[type], ...header, sequence(Buffer.concat(list)));
}
