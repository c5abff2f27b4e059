import { neighbourMac } from '#protocols/arp/neighbour-table.ts';
import { readFrontPage } from '#protocols/http/front-page.ts';
import { queryMdns } from '#protocols/mdns/query.ts';
import { connectTcp } from '#protocols/tcp/connect.ts';
import { LineConnection } from '#protocols/tcp/line-connection.ts';
import { Patience } from '#protocols/tcp/patience.ts';
import { MAX_CLUE_LENGTH, type Clues } from '#shared/devices/clues.ts';
import { SECOND } from '#shared/duration.ts';
import { truncate } from '#shared/text.ts';

const TIMEOUT_MS = SECOND;
/** Small devices are slow to shake hands and to make a page. */
const SERVICE_TIMEOUT_MS = 3 * SECOND;

/**
 * Opened and closed without a byte sent: Kerberos, LDAP, SMB, LPD, SQL Server, NFS, MySQL, RDP, PostgreSQL, Redis,
 * a second web port, raw printing, and the port on which an iPhone pairs.
 */
const TELLING_PORTS = [88, 389, 445, 515, 1433, 2049, 3306, 3389, 5432, 6379, 8080, 9100, 62078];

export interface ClueSearch {
  address: string;
  /** The names of the services that it is known to have. Only those are spoken to. */
  services: readonly string[];
  tryPorts: boolean;
  signal: AbortSignal;
}

async function fromMdns({ address, signal }: ClueSearch): Promise<Clues> {
  const { name, services, texts } = await queryMdns(address, { timeoutMs: TIMEOUT_MS, signal });
  // CUPS adds `printer-type` to the queues that a computer shares.
  const printer = texts.find(
    ({ service, values }) => /^_(ipps?|printer|pdl-datastream)\./.test(service) && !values.has('printer-type'),
  )?.values;
  return {
    mdnsName: name ?? undefined,
    mdnsServices: services.join(' ') || undefined,
    mdnsModel: texts.map(({ values }) => values.get('model')).find(Boolean),
    printerMaker: printer?.get('usb_mfg'),
    printerModel: printer?.get('usb_mdl') || printer?.get('ty'),
  };
}

async function fromSsh({ address, services, signal }: ClueSearch): Promise<Clues> {
  if (!services.includes('SSH')) return {};
  const connection = await LineConnection.open(address, 22, { timeoutMs: SERVICE_TIMEOUT_MS, signal });
  try {
    const sshBanner = await connection.read('its SSH version', (line) => (line.startsWith('SSH-') ? line : undefined));
    connection.writeLine('SSH-2.0-Nightjar');
    return { sshBanner };
  } finally {
    connection.close();
  }
}

async function fromWeb({ address, services, signal }: ClueSearch): Promise<Clues> {
  const read = (name: string) =>
    services.includes(name) ? readFrontPage(address, name === 'HTTPS', new Patience(SERVICE_TIMEOUT_MS, signal)) : null;
  const [secure, plain] = await Promise.all([read('HTTPS'), read('HTTP')]);
  return {
    webServer: secure?.server ?? plain?.server,
    webTitle: secure?.title ?? plain?.title,
    certificate: secure?.certificateSubject,
  };
}

async function fromPorts({ address, tryPorts, signal }: ClueSearch): Promise<Clues> {
  if (!tryPorts) return {};
  const ifOpen = (port: number) =>
    connectTcp([address], port, new Patience(TIMEOUT_MS, signal)).then(
      (socket) => (socket.destroy(), [port]),
      () => [],
    );
  return { openPorts: (await Promise.all(TELLING_PORTS.map(ifOpen))).flat().join(' ') };
}

const fromNeighbourTable = async ({ address }: ClueSearch): Promise<Clues> => ({
  neighbourMac: (await neighbourMac(address)) ?? undefined,
});

/** A source that fails gives no clue, and spoils none of the others. */
export async function gatherClues(search: ClueSearch): Promise<Clues> {
  const sources = [fromMdns, fromSsh, fromWeb, fromPorts, fromNeighbourTable];
  const found = await Promise.all(sources.map((source) => source(search).catch((): Clues => ({}))));
  const given = found.flatMap((clues) => Object.entries(clues)).filter(([, text]) => text !== undefined);
  return Object.fromEntries(given.map(([kind, text]) => [kind, truncate(text, MAX_CLUE_LENGTH)]));
}
