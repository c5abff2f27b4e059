import ipaddr from 'ipaddr.js';
import { canonicalAddress } from '#shared/address.ts';
import { canonicalMac } from '#shared/devices/mac.ts';
import { arcsOf } from '#shared/snmp/oid.ts';
import { textOf, type Varbind } from '#shared/snmp/value.ts';

/** Of 4 or 16 bytes. */
export function addressOfBytes(bytes: readonly number[]): string | null {
  if ((bytes.length !== 4 && bytes.length !== 16) || bytes.some((byte) => byte > 255)) return null;
  return canonicalAddress(ipaddr.fromByteArray([...bytes]).toString());
}

/** The address that ends a row's index, after its type and, from most agents, its length (RFC 4001). */
export function addressEnding(index: string): string | null {
  const arcs = arcsOf(index);
  const isVersion6 = (arcs.at(-17) === 16 && arcs.at(-18) === 2) || (arcs.at(-17) === 2 && arcs.at(-5) !== 1);
  return addressOfBytes(arcs.slice(isVersion6 ? -16 : -4));
}

/** A router id that ends a row's index as one number, in the dotted form that routers show. */
export function routerIdEnding(index: string): string | null {
  const id = arcsOf(index).at(-1) ?? 0;
  return addressOfBytes([24, 16, 8, 0].map((shift) => (id >>> shift) & 255));
}

/** As `00:1b:54:0a:2c:01`, from six bytes or from any usual spelling of them. */
export function macOf(cell: Varbind | undefined): string | null {
  if (cell?.type !== 'OctetString') return null;
  return canonicalMac(cell.value.length === 12 ? cell.value : (textOf(cell) ?? '').trim().replace(/ /g, ':'));
}
