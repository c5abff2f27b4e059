import ipaddr from 'ipaddr.js';

export type Family = 4 | 6;

/** An address in its one canonical spelling, or null. Octal, hex and short IPv4 forms are not addresses here. */
export function canonicalAddress(text: string): string | null {
  if (ipaddr.IPv4.isValidFourPartDecimal(text)) return text;
  if (!text.includes(':')) return null;
  const bare = text.replace(/^\[(.*)\]$/, '$1');
  if (!ipaddr.IPv6.isValid(bare)) return null;
  const address = ipaddr.IPv6.parse(bare);
  return address.isIPv4MappedAddress() ? address.toIPv4Address().toString() : address.toRFC5952String();
}

export const familyOf = (address: string): Family => (address.includes(':') ? 6 : 4);

export function addressToNumber(address: string): bigint {
  return ipaddr
    .parse(address)
    .toByteArray()
    .reduce((number, byte) => (number << 8n) | BigInt(byte), 0n);
}

export function numberToAddress(number: bigint, family: Family): string {
  if (family === 4) {
    const value = Number(number);
    return `${value >>> 24}.${(value >>> 16) & 255}.${(value >>> 8) & 255}.${value & 255}`;
  }
  const groups = Array.from({ length: 8 }, (_, index) => Number((number >> BigInt(112 - 16 * index)) & 0xffffn));
  return new ipaddr.IPv6(groups).toRFC5952String();
}

/** Text that sorts as addresses do: by number, IPv4 first. */
export function addressSortKey(address: string): string {
  return familyOf(address) + addressToNumber(address).toString(16).padStart(32, '0');
}

export function compareAddresses(a: string, b: string): number {
  return familyOf(a) - familyOf(b) || Math.sign(Number(addressToNumber(a) - addressToNumber(b)));
}

export const isLoopback = (address: string) => address.startsWith('127.') || address === '::1';

/** `host:port`, with an IPv6 address in brackets. */
export const hostAndPort = (host: string, port: number) => `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** A name or address as it goes into a URL, which has no place for an IPv6 zone. */
export const hostForUrl = (host: string) => (canonicalAddress(host) ?? host).replace(/%.*/, '');

/** Names the /24 or /64 of an address in its canonical spelling: the neighbours that tend to fail together. */
export function subnetOf(address: string): string {
  if (familyOf(address) === 4) return address.slice(0, address.lastIndexOf('.'));
  return (address.split('::')[0] ?? '').split(':', 4).join(':');
}
