/** As `00:1b:54:0a:2c:01`, from any of the usual spellings. macOS leaves out leading zeros. Null if it is none. */
export function canonicalMac(text: string): string | null {
  const octets = text.toLowerCase().split(/[:-]/);
  const digits =
    octets.length === 6 && !octets.includes('')
      ? octets.map((octet) => octet.padStart(2, '0')).join('')
      : octets.join('').replace(/[. ]/g, '');
  return /^[\da-f]{12}$/.test(digits) ? digits.replace(/..(?!$)/g, '$&:') : null;
}

const firstOctetOf = (mac: string) => parseInt(mac.slice(0, 2), 16);

/** Neither a group's address nor the zeros that stand for none. */
export const isDeviceMac = (mac: string) => (firstOctetOf(mac) & 1) === 0 && mac !== '00:00:00:00:00:00';

/** Made up by the device or its host, and not given out by a maker. */
export const isLocallyAdministered = (mac: string) => (firstOctetOf(mac) & 2) !== 0;
