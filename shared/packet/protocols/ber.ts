import { decodeOid, elementAt, type Element } from '../../snmp/ber.ts';
import { bytesToHex, isIntegerType, typeOfTag, type SnmpValue } from '../../snmp/value.ts';

/** A Counter64 with its leading zero. */
const MAX_INTEGER_BYTES = 9;
/** More than 128 arcs of 32 bits take. */
const MAX_OID_BYTES = 640;

/** The first elements in a container, as far as they start before `limit`. */
export function elementsIn(
  bytes: Uint8Array,
  container: Element | null | undefined,
  limit: number,
  most: number,
): Element[] {
  const elements: Element[] = [];
  for (let at = container?.contentStart ?? limit; container && elements.length < most;) {
    const element = elementAt(bytes, at, Math.min(container.end, limit));
    if (!element) break;
    elements.push(element);
    at = element.end;
  }
  return elements;
}

export const oidIn = (bytes: Uint8Array, { contentStart, end }: Element) =>
  end - contentStart > MAX_OID_BYTES ? null : decodeOid(bytes, contentStart, end);

/** What fits no type is `Unknown`. */
export function valueIn(bytes: Uint8Array, element: Element): SnmpValue {
  const content = bytes.subarray(element.contentStart, element.end);
  const [type, hex] = [typeOfTag.get(element.tag), bytesToHex(content)];
  let value: string | null = null;
  if (type === 'OctetString' || type === 'Opaque') value = hex;
  else if (type === 'ObjectIdentifier') value = oidIn(bytes, element);
  else if (type === 'IpAddress') value = content.length === 4 ? content.join('.') : null;
  else if (!type || !isIntegerType(type)) value = hex ? null : '';
  else if (hex && content.length <= MAX_INTEGER_BYTES) {
    const unsigned = BigInt(`0x${hex}`);
    value = String(type === 'Integer' ? BigInt.asIntN(8 * content.length, unsigned) : unsigned);
  }
  return type && value !== null
    ? { type, value }
    : { type: 'Unknown', value: bytesToHex(Uint8Array.of(element.tag)) + hex };
}
