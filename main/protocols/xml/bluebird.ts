import { canonicalAddress, familyOf } from '#shared/address.ts';
import { invalid } from '#shared/errors.ts';
import { truncate } from '#shared/text.ts';
import type { XmlElement } from './read.ts';

const SOAP_NAMESPACES = new Set([
  'urn:schemas-xmlsoap-org:soap.v1',
  'http://schemas.xmlsoap.org/soap/envelope',
  'http://www.w3.org/2003/05/soap-envelope',
]);

const statusWords = {
  up: /^(up|ok|true|yes|1|alive|available|reachable|responding|success)$/i,
  down: /^(down|false|no|0|dead|unavailable|unreachable|timeout|fail|failed|failure)$/i,
};

export interface PingReport {
  address: string;
  status: 'up' | 'down';
}

interface BluebirdMessage {
  newAddresses: string[];
  pings: PingReport[];
}

const isSoap = ({ name, namespace }: XmlElement, wanted: string) =>
  name === wanted && SOAP_NAMESPACES.has(namespace.replace(/\/$/, ''));

/** Bluebird's namespace and exact spellings are not known, so neither letter case nor `_` and `-` count. */
const named = (parent: XmlElement, ...names: string[]) =>
  parent.children.filter(({ name }) => names.includes(name.replace(/[_-]/g, '').toLowerCase()));

const addressElements = (parent: XmlElement) => named(parent, 'ipv4address', 'ipv4addr');

function readAddress({ text, line }: XmlElement): string {
  const address = canonicalAddress(text);
  if (address && familyOf(address) === 4) return address;
  throw invalid(`Line ${line}: "${truncate(text, 60)}" is not an IPv4 address.`);
}

function readPing(response: XmlElement): PingReport {
  const [[address], [word]] = [addressElements(response), named(response, 'status')];
  if (!address || !word) throw invalid(`Line ${response.line}: a Response needs an IPv4Address and a Status.`);
  const status = (['up', 'down'] as const).find((candidate) => statusWords[candidate].test(word.text));
  if (!status) throw invalid(`Line ${word.line}: the status "${truncate(word.text, 40)}" is neither up nor down.`);
  return { address: readAddress(address), status };
}

/** An element that is not known is skipped with all that it holds. */
export function readBluebird(envelope: XmlElement): BluebirdMessage {
  if (!isSoap(envelope, 'Envelope')) throw invalid('The Envelope is not in a SOAP namespace.');
  const body = envelope.children.find((child) => isSoap(child, 'Body'));
  if (!body) throw invalid('The SOAP envelope has no Body.');
  const newAddresses = named(body, 'newaddress').flatMap(addressElements).map(readAddress);
  const pings = named(body, 'monitorresponse')
    .flatMap((report) => named(report, 'response'))
    .map(readPing);
  if (newAddresses.length + pings.length > 0) return { newAddresses, pings };
  throw invalid('The SOAP body holds no NewAddress with an IPv4Address, and no MonitorResponse with a Response.');
}
