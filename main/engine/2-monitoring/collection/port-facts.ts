import type { PortFacts } from '#protocols/collection/interfaces.ts';

const MEGA = 1e6;
/** What ifSpeed says for anything faster; some agents stop at the signed limit. */
const SATURATED = [2 ** 32 - 1, 2 ** 32 - 2, 2 ** 31 - 1];
/** No link is this slow: the agent has put Mbit/s where bit/s belong. */
const SLOWEST_BPS = 300;
/** No link or bundle is 10 Tbit/s: the agent has put bit/s where Mbit/s belong. */
const IMPLAUSIBLE_MBPS = 1e7;

/** The speed that a port most plausibly has, or null if the device does not say. */
export function reportedSpeedOf({ ifSpeed, ifHighSpeed }: Pick<PortFacts, 'ifSpeed' | 'ifHighSpeed'>): number | null {
  const low = ifSpeed !== null && ifSpeed >= SLOWEST_BPS && !SATURATED.includes(ifSpeed) ? ifSpeed : null;
  if (ifHighSpeed === null || ifHighSpeed <= 0 || SATURATED.includes(ifHighSpeed)) return low;
  if (ifHighSpeed >= IMPLAUSIBLE_MBPS) return low ?? ifHighSpeed;
  // The same speed in the wrong unit, or to more digits, as for a T1's 1,544,000.
  const agree = low !== null && (low === ifHighSpeed ? low > 800_000 : Math.abs(low - ifHighSpeed * MEGA) < MEGA);
  return agree ? low : ifHighSpeed * MEGA;
}

function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** Ports by the name that their history follows: ifName, else ifDescr, and with the ifIndex only if neither is unique. */
export function namePorts(ports: readonly PortFacts[]): Map<string, PortFacts> {
  const names = tally(ports.map(({ ifName }) => ifName));
  const descriptions = tally(ports.map(({ description }) => description));
  const named = new Map<string, PortFacts>();
  for (const port of ports) {
    const { ifName, description, ifIndex } = port;
    let name = `${ifName || description || 'Interface'} #${ifIndex}`;
    if (ifName && names.get(ifName) === 1) name = ifName;
    else if (description && descriptions.get(description) === 1 && !names.has(description)) name = description;
    named.set(named.has(name) ? `${name} #${ifIndex}` : name, port);
  }
  return named;
}
