/** In octets, as Cisco or HP writes it, or bare. macOS leaves out leading zeros. */
const SPELLINGS = /^((\w\w?[:-]){5}\w\w?|(\w{4}[.-]){2}\w{4}|\w{6}-?\w{6})$/;

/** As `00:1b:54:0a:2c:01`. Null if the text is no MAC address. */
export function canonicalMac(text: string): string | null {
  if (!SPELLINGS.test(text)) return null;
  const digits = text
    .toLowerCase()
    .split(/[:.-]/)
    .map((group) => group.padStart(2, '0'))
    .join('');
  return /^[\da-f]{12}$/.test(digits) ? digits.replace(/..(?!$)/g, '$&:') : null;
}

const firstOctetOf = (mac: string) => parseInt(mac.slice(0, 2), 16);

/** Neither a group's address nor the zeros that stand for none. */
export const isDeviceMac = (mac: string) => (firstOctetOf(mac) & 1) === 0 && mac !== '00:00:00:00:00:00';

/** Made up by the device or its host, and not given out by a maker. */
export const isLocallyAdministered = (mac: string) => (firstOctetOf(mac) & 2) !== 0;
