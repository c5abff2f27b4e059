import type { FactSource } from '#shared/devices/identity.ts';
import { observed, type Observation } from '#shared/devices/learning.ts';
import { canonicalMac, isLocallyAdministered } from '#shared/devices/mac.ts';
import { clueTable, VIRTUAL_MAC, type Evidence } from './clue-table.ts';

const sourceOf: Record<keyof Evidence, FactSource> = {
  neighbourMac: 'neighbour-table',
  netbiosMac: 'netbios',
  netbiosName: 'netbios',
  mdnsName: 'mdns',
  mdnsServices: 'mdns',
  mdnsModel: 'mdns',
  printerMaker: 'mdns',
  printerModel: 'mdns',
  sshBanner: 'ssh',
  webServer: 'web',
  webTitle: 'web',
  certificate: 'certificate',
  openPorts: 'ports',
  services: 'ports',
  maker: 'mac',
};

/** File sharing, remote desktop, and an iPhone's pairing. */
const CLIENT_PORTS = ['445', '3389', '62078'];

const wordsOf = (text = '') => text.split(' ').filter(Boolean);

export const macIn = ({ neighbourMac, netbiosMac }: Evidence) => canonicalMac(neighbourMac ?? netbiosMac ?? '');

const serves = ({ services, openPorts }: Evidence) =>
  wordsOf(services).some((name) => name !== 'ICMP') || wordsOf(openPorts).some((port) => !CLIENT_PORTS.includes(port));

/** Phones and laptops make up an address for each network. It says so only of a device that offers nothing at all. */
function looksPrivate(evidence: Evidence): boolean {
  const { openPorts, netbiosName, mdnsServices } = evidence;
  const mac = macIn(evidence);
  if (!mac || !isLocallyAdministered(mac) || VIRTUAL_MAC.test(mac)) return false;
  return (
    (openPorts === '' || openPorts === '62078') && !netbiosName && !/_(ssh|http|smb|nfs)\./.test(mdnsServices ?? '')
  );
}

function* observationsIn(evidence: Evidence): Generator<Observation> {
  yield observed(evidence.neighbourMac ? 'neighbour-table' : 'netbios', { mac: macIn(evidence) });
  for (const [clue, pattern, facts] of clueTable) {
    const [match] = pattern.exec(evidence[clue] ?? '') ?? [];
    if (!match) continue;
    const filled = Object.entries(facts).map(([field, fact]) => [field, match.replace(pattern, fact ?? '')] as const);
    yield observed(sourceOf[clue], Object.fromEntries(filled));
  }
  if (looksPrivate(evidence)) yield observed('mac', { role: 'client' });
}

/** What the clues say a device is. A server that is taken for a client could fail in silence, so nothing that serves is one. */
export function guessFrom(evidence: Evidence): Observation {
  const guess: Observation = {};
  const isServing = serves(evidence);
  for (const { role, ...facts } of [...observationsIn(evidence)].reverse()) {
    Object.assign(guess, facts);
    if (role && !(isServing && role.value === 'client')) guess.role = role;
  }
  return { ...guess, isServing };
}
