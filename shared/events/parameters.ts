import { isNumericOid } from '../snmp/oid.ts';
import { bytesToHex, hexToBytes, isIntegerType, octetString, type SnmpValue, type Varbind } from '../snmp/value.ts';
import type { EventParameter } from './event.ts';

/** A parameter as people read it: through the MIBs, where they know it. */
export interface ShownParameter {
  label: string;
  display: string;
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const numberTypes = new Set(['int', 'Int32', 'Counter32', 'Gauge32', 'TimeTicks', 'Counter64']);

export const textToBase64 = (text: string) => hexToBase64(octetString(text).value);
const hexToBase64 = (hex: string) => btoa(hexToBytes(hex).reduce((all, byte) => all + String.fromCharCode(byte), ''));

/** Null where the text is not base64. */
export function base64ToBytes(text: string): Uint8Array | null {
  try {
    return Uint8Array.from(atob(text.replace(/\s/g, '')), (character) => character.charCodeAt(0));
  } catch {
    return null;
  }
}

function asText(bytes: Uint8Array): string | null {
  try {
    const text = utf8.decode(bytes);
    return /[^\P{Cc}\t\r\n]|[\ufffe\uffff]/u.test(text) ? null : text;
  } catch {
    return null;
  }
}

/** Loses nothing of the value: bytes that are not text go as base64. */
export function parameterOfVarbind({ oid, type, value }: Varbind): EventParameter {
  const name = `.${oid}`;
  switch (type) {
    case 'OctetString': {
      const text = asText(hexToBytes(value));
      if (text !== null) return { name, type, encoding: 'text', value: text };
      return { name, type, encoding: 'base64', value: hexToBase64(value) };
    }
    case 'Opaque':
    case 'Unknown':
      return { name, type: 'Opaque', encoding: 'base64', value: hexToBase64(value) };
    case 'Integer':
      return { name, type: 'Int32', encoding: 'text', value };
    case 'ObjectIdentifier':
      return { name, type, encoding: 'text', value: `.${value}` };
    case 'NoSuchObject':
    case 'NoSuchInstance':
    case 'EndOfMibView':
      return { name, type: 'Null', encoding: 'text', value: '' };
    default:
      return { name, type, encoding: 'text', value };
  }
}

/** What masks compare: a number in decimal however it was sent, and other bytes as text or as `0x` and hex. */
export function plainValue({ type, encoding, value }: EventParameter): string {
  const bytes = encoding === 'base64' ? base64ToBytes(value) : null;
  if (!bytes) return value.trim();
  if (bytes.length === 0) return '';
  const hex = `0x${bytesToHex(bytes)}`;
  if (type === 'IpAddress' && bytes.length === 4) return bytes.join('.');
  if (type === 'string' || type === 'ObjectIdentifier') return asText(bytes)?.trim() ?? hex;
  if (!numberTypes.has(type) || bytes.length > 9) return hex;
  return String(type === 'int' || type === 'Int32' ? BigInt.asIntN(8 * bytes.length, BigInt(hex)) : BigInt(hex));
}

/** The SNMP value that a parameter stands for, if it stands for one. */
export function snmpValueOf(parameter: EventParameter): SnmpValue | null {
  const type = parameter.type === 'Int32' || parameter.type === 'int' ? 'Integer' : parameter.type;
  if (type === 'string' || type === 'Sequence' || type === 'Null' || parameter.encoding === 'macAddress') return null;
  if (type === 'OctetString' || type === 'Opaque') {
    const content = parameter.encoding === 'base64' ? base64ToBytes(parameter.value) : parameter.value;
    return content === null ? null : { ...octetString(content), type };
  }
  const value = plainValue(parameter);
  if (isIntegerType(type)) return /^-?\d{1,30}$/.test(value) ? { type, value } : null;
  return isNumericOid(value) ? { type, value: value.replace(/^\./, '') } : null;
}
