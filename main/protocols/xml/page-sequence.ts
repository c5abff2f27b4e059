import { invalid } from '#shared/errors.ts';
import { pageSequenceConfig, type PageSequenceConfig } from '#shared/monitors/page-sequence.ts';
import { readXml, type XmlElement } from './read.ts';

/** A `<service>`'s parameters by key. */
type ServiceParameters = Readonly<Record<string, string | undefined>>;
/** Rewrites each value before it is read, as for OpenNMS's metadata expressions. */
type Interpolate = (value: string) => string;

export interface PageSequenceService {
  name?: string;
  config: PageSequenceConfig;
  intervalMs?: number;
  timeoutMs?: number;
  retries?: number;
  /** What was left out, or works otherwise than in OpenNMS. */
  notes: string[];
}

/** The attributes that are taken as they are, by the field that each becomes. */
const textAttributes = {
  name: 'name',
  host: 'host',
  virtualHost: 'virtual-host',
  userAgent: 'user-agent',
  userInfo: 'user-info',
  statusRanges: 'response-range',
  successMatch: 'successMatch',
  failureMatch: 'failureMatch',
  failureMessage: 'failureMessage',
  locationMatch: 'locationMatch',
  seriesName: 'ds-name',
};
const namesInXml: Record<string, string> = {
  ...textAttributes,
  httpVersion: 'http-version',
  timeoutMs: 'timeout',
  variables: 'session-variable',
  parameters: 'parameter',
  headers: 'header',
  sequenceRetries: 'sequence-retry',
};
// A fragment is never sent to a server, so there is nothing to do for it.
const knownAttributes = new Set([
  ...Object.values(textAttributes),
  ...['path', 'query', 'fragment', 'method', 'scheme', 'port', 'http-version', 'timeout'],
  ...['requireIPv4', 'requireIPv6', 'disable-ssl-verification'],
]);
const knownChildren = new Set(['parameter', 'header', 'session-variable']);

/** Reads typed values by name. An empty one counts as left out. */
function valuesOf(element: XmlElement, values: ServiceParameters, expand: Interpolate) {
  const refuse = (why: string) => invalid(`Line ${element.line}: ${why}`);
  const text = (name: string) => expand(values[name] ?? '') || undefined;
  const word = (name: string) => text(name)?.trim() || undefined;
  const number = (name: string) => {
    const value = word(name);
    if (value && !/^\d+$/.test(value)) throw refuse(`${name} must be a whole number, not "${value}".`);
    return value ? Number(value) : undefined;
  };
  const flag = (name: string) => {
    const value = word(name) ?? 'false';
    if (!/^(true|false|yes|no|on|off|1|0)$/i.test(value))
      throw refuse(`${name} must be true or false, not "${value}".`);
    return /^(true|yes|on|1)$/i.test(value);
  };
  return { refuse, text, word, number, flag };
}

function readPage(page: XmlElement, expand: Interpolate, notes: Set<string>) {
  const { refuse, text, word, number, flag } = valuesOf(page, page.attributes, expand);
  const children = (name: string) => page.all(name).map((child) => valuesOf(child, child.attributes, expand));
  if (page.attributes.path === undefined) throw refuse('the page has no path.');
  const httpVersion = word('http-version')?.replace(/^HTTP\//i, '');
  if (httpVersion === '0.9') throw refuse('HTTP 0.9 is not supported. Use http-version 1.0 or 1.1.');
  if (flag('requireIPv4') && flag('requireIPv6')) throw refuse('a page cannot require both IPv4 and IPv6.');

  const scheme = word('scheme')?.toLowerCase();
  if (scheme === 'https' && !word('disable-ssl-verification')) {
    notes.add(
      'Certificates are verified unless a page has disable-ssl-verification. OpenNMS may not have verified them.',
    );
  }
  if (scheme === 'https' && !word('port')) notes.add('An https page without a port uses 443, where OpenNMS uses 80.');
  const strangers = [
    ...Object.keys(page.attributes).filter((name) => !knownAttributes.has(name)),
    ...page.children.filter(({ name }) => !knownChildren.has(name)).map(({ name }) => `<${name}>`),
  ];
  for (const name of strangers) notes.add(`Line ${page.line}: ${name} is not part of a page, and is ignored.`);

  const [path, ...queries] = (word('path') ?? '/').split('?');
  return {
    ...Object.fromEntries(Object.entries(textAttributes).map(([field, name]) => [field, text(name)])),
    path,
    query: [queries.join('?'), word('query')].filter(Boolean).join('&'),
    method: word('method')?.toUpperCase(),
    scheme,
    httpVersion,
    port: number('port'),
    timeoutMs: number('timeout'),
    family: flag('requireIPv4') ? 4 : flag('requireIPv6') ? 6 : null,
    verifyCertificate: !flag('disable-ssl-verification'),
    parameters: children('parameter').map((child) => ({ name: child.text('key') ?? '', value: child.text('value') })),
    headers: children('header').map((child) => ({ name: child.word('name') ?? '', value: child.text('value') })),
    variables: children('session-variable').map((child) => ({
      name: child.word('name') ?? '',
      group: child.number('match-group'),
    })),
  };
}

/** Reads a `<page-sequence>`. `${key}` in it takes the service's parameter of that key; other variables stay. */
function readPageSequence(
  sequence: XmlElement,
  parameters: ServiceParameters = {},
  interpolate: Interpolate = (value) => value,
): PageSequenceService {
  const parameter = (key: string) => (Object.hasOwn(parameters, key) ? parameters[key] : undefined);
  const expand = (value: string) =>
    interpolate(value.replace(/\$\{([^{}]+)\}/g, (whole, key: string) => parameter(key) ?? whole));
  const { refuse, number, flag } = valuesOf(sequence, parameters, interpolate);
  const pages = sequence.all('page');
  if (pages.length === 0) throw refuse('the page sequence has no <page>.');

  const notes = new Set<string>();
  const { data: config, error } = pageSequenceConfig.safeParse({
    kind: 'page-sequence',
    pages: pages.map((page) => readPage(page, expand, notes)),
    sequenceRetries: number('sequence-retry'),
    strictTimeout: flag('strict-timeout'),
    useSystemProxy: flag('use-system-proxy'),
  });
  if (error) {
    const complaints = error.issues.map(({ path: [top, index, field = top], message }) => {
      const { line } = pages[Number(index)] ?? sequence;
      return `Line ${line}, ${namesInXml[String(field)] ?? String(field)}: ${message.replace(/\.$/, '')}.`;
    });
    throw invalid(complaints.join(' '));
  }
  const name = sequence.attributes.name;
  return { name, config, timeoutMs: number('timeout'), retries: number('retry'), notes: [...notes] };
}

/** The sequence is nested in its parameter or, in old files, escaped as its value. */
function sequenceOf(service: XmlElement): XmlElement | undefined {
  const holder = service.all('parameter').find(({ attributes }) => attributes.key === 'page-sequence');
  const escaped = holder?.attributes.value || holder?.text;
  return holder?.child('page-sequence') ?? (escaped ? readXml(escaped) : service.child('page-sequence'));
}

/** Reads a poller package's `<service>` that holds a page sequence. */
export function readPageSequenceService(service: XmlElement, interpolate?: Interpolate): PageSequenceService {
  const sequence = sequenceOf(service);
  if (!sequence) throw invalid(`Line ${service.line}: the service has no page-sequence parameter.`);
  const parameters = Object.fromEntries(
    service.all('parameter').map(({ attributes: { key = '', value } }) => [key, value]),
  );
  const { word, number } = valuesOf(service, service.attributes, interpolate ?? ((value) => value));
  const read = readPageSequence(sequence, parameters, interpolate);
  return { ...read, name: word('name') ?? read.name, intervalMs: number('interval') };
}

function findHolders(element: XmlElement): XmlElement[] {
  if (element.name === 'page-sequence' || (element.name === 'service' && sequenceOf(element))) return [element];
  return element.children.flatMap(findHolders);
}

/** Reads text that holds one `<page-sequence>`, alone or inside a `<service>` or anything larger. */
export function readPageSequenceText(text: string): PageSequenceService {
  // OpenNMS's manual prints each service with its <monitor> after it, which makes two roots.
  const root = readXml(text.replace(/(?<=<\/service>)\s*<monitor\s[^<>]*\/>\s*$/, ''));
  const [holder, ...others] = findHolders(root);
  if (!holder) throw invalid(`There is no <page-sequence> in this <${root.name}>.`);
  if (others.length > 0) throw invalid(`There are ${others.length + 1} page sequences here. Give only one.`);
  return holder.name === 'service' ? readPageSequenceService(holder) : readPageSequence(holder);
}
