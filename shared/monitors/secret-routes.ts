/** A stored secret goes only to where it was entered for. The engine enforces this, and forms foresee it. */
import { usualPortOf, type MonitorConfig } from './config.ts';
import { expand, portOfStep, type PageSequenceConfig, type PageStep } from './page-sequence.ts';
import { secretsIn, withoutSecrets } from './secrets.ts';

/** Where a configuration is polled. */
export interface Placement {
  location: string;
  address: string;
  nodeId?: number;
  nodeLabel?: string;
  serviceName?: string;
}

/** A template's has no placement: it stands for that of each follower. */
export interface PlacedConfig {
  config: MonitorConfig;
  placement?: Placement;
}

interface Route {
  server: string;
  /** 0 is plain text, 1 is TLS with any certificate, and 2 is verified TLS. */
  protection: number;
  secretIds: string[];
}

const idsIn = (config: MonitorConfig) =>
  secretsIn(config).flatMap((secret) => (typeof secret === 'string' ? [] : secret.secretId));

const protectionOf = (isEncrypted: boolean, isVerified: boolean) => (isEncrypted ? 1 + Number(isVerified) : 0);

function routeOfStep(config: PageSequenceConfig, step: PageStep, placement: Placement | undefined): Route {
  const earlier = config.pages.slice(0, config.pages.indexOf(step));
  const hostHeaders = step.headers.filter(({ name }) => name.toLowerCase() === 'host').map(({ value }) => value);
  const names = JSON.stringify([step.host || '${ipaddr}', step.virtualHost, hostHeaders]);
  // A name that is captured from a page is decided by all that leads to that page.
  const isCaptured = earlier.some(({ variables }) => variables.some(({ name }) => names.includes(`\${${name}}`)));
  const values = new Map([
    ['ipaddr', placement?.address],
    ['nodelabel', placement?.nodeLabel],
    ['nodeid', placement?.nodeId?.toString()],
    ['svcname', placement?.serviceName],
  ]);
  const host = [expand(names, (name) => values.get(name)), isCaptured && withoutSecrets({ ...config, pages: earlier })];
  return {
    server: JSON.stringify([placement?.location, 'http', host, portOfStep(step), config.useSystemProxy]),
    protection: protectionOf(step.scheme === 'https', step.verifyCertificate),
    secretIds: idsIn({ ...config, pages: [step] }),
  };
}

function routesOf({ config, placement }: PlacedConfig): Route[] {
  if (config.kind === 'page-sequence') return config.pages.map((step) => routeOfStep(config, step, placement));
  if (!('password' in config)) return [];
  return [
    {
      server: JSON.stringify([
        placement?.location,
        config.kind,
        placement?.address,
        config.port ?? usualPortOf(config),
      ]),
      protection: protectionOf(config.security !== 'none', config.verifyCertificate),
      secretIds: idsIn(config),
    },
  ];
}

/**
 * The ids of the stored secrets in `wanted` that none of `holders` already sends that way. Every step of a sequence
 * counts, since cookies and captured text carry a login from one to the next.
 */
export function straySecretIds(wanted: PlacedConfig, holders: readonly PlacedConfig[]): string[] {
  const [routes, held] = [routesOf(wanted), holders.map(routesOf)];
  const isAmong = (known: Route[]) => (route: Route) =>
    known.some(({ server, protection }) => server === route.server && protection <= route.protection);
  const carrying = (id: string, all: Route[]) => all.filter(({ secretIds }) => secretIds.includes(id));
  const isKnown = (id: string) =>
    held.some((known) => routes.every(isAmong(known)) && carrying(id, routes).every(isAmong(carrying(id, known))));
  return idsIn(wanted.config).filter((id) => !isKnown(id));
}

export const hasStoredSecrets = (config: MonitorConfig) => idsIn(config).length > 0;
