import { invalid } from '#shared/errors.ts';

const NATS_PORT = 4222;

interface NatsUrl {
  /** Without any user or password. */
  url: string;
  servers: { host: string; hostAndPort: string }[];
  needsTls: boolean;
  user?: string;
  password?: string;
}

function parseOne(text: string): URL {
  try {
    const url = new URL(text.includes('://') ? text : `nats://${text}`);
    decodeURIComponent(url.username + url.password);
    if (['nats:', 'tls:'].includes(url.protocol) && url.hostname && url.pathname.length <= 1) return url;
  } catch {
    // Its words would repeat a password.
  }
  throw invalid('Write the NATS address as nats://HOST:PORT or tls://HOST:PORT.');
}

/** One server's URL, or a cluster's separated by commas. As with NATS's own tools, a user alone is a token. */
export function parseNatsUrl(text: string): NatsUrl {
  const urls = text.split(',').map((each) => parseOne(each.trim()));
  const [user, password] = [urls[0]?.username, urls[0]?.password].map((part) => decodeURIComponent(part ?? ''));
  return {
    url: urls.map(({ protocol, host }) => `${protocol}//${host}`).join(','),
    servers: urls.map(({ hostname, port }) => ({
      host: hostname.replace(/^\[|\]$/g, ''),
      hostAndPort: `${hostname}:${port || NATS_PORT}`,
    })),
    needsTls: urls.some(({ protocol }) => protocol === 'tls:'),
    ...(password ? { user, password } : user && { password: user }),
  };
}
