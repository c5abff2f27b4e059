import { DAY, formatDuration, SECOND } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import { onAbort } from '../abort.ts';

const RETRYABLE_STATUSES = [408, 425, 429];

export type Delivery = { sent: true } | { sent: false; retryable: boolean; detail: string; retryAfterMs?: number };

interface Sending {
  timeoutMs: number;
  signal: AbortSignal;
  /** Puts the server's own words in a refusal. They may repeat a secret, so the caller must take those out. */
  quotesServer?: boolean;
}

interface Posting extends Sending {
  type: string;
  body: string;
  headers: Record<string, string>;
}

/** Seconds or a date (RFC 9110 section 10.2.3). */
export function parseRetryAfter(header: string | null, now: number): number | undefined {
  if (!header) return undefined;
  const waitMs = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - now;
  return Number.isNaN(waitMs) ? undefined : Math.min(Math.max(waitMs, 0), DAY);
}

/** The first piece of a body, which is where services say what was wrong. A page of HTML says nothing useful. */
async function openingOf({ body }: Response): Promise<string> {
  const reader = body?.getReader();
  const piece = await reader?.read().catch(() => undefined);
  await reader?.cancel().catch(() => undefined);
  const text = piece?.value instanceof Uint8Array ? new TextDecoder().decode(piece.value).trim() : '';
  return text.startsWith('<') ? '' : text;
}

/** Sends something to a server once, and says how that went. It never rejects. */
export const post = (url: string, { type, body, headers, ...sending }: Posting) =>
  deliver(url, { method: 'POST', headers: { 'content-type': type, ...headers }, body }, sending);

/** As `post`, where the call is the whole message. */
export const get = (url: string, sending: Sending) => deliver(url, { method: 'GET', headers: {} }, sending);

async function deliver(
  url: string,
  request: { method: string; headers: Record<string, string>; body?: string },
  { timeoutMs, signal, quotesServer }: Sending,
): Promise<Delivery> {
  const ending = new AbortController();
  const stopWatching = onAbort(signal, () => ending.abort());
  const timer = setTimeout(() => ending.abort(), timeoutMs);
  try {
    signal.throwIfAborted();
    const response = await fetch(url, {
      ...request,
      headers: { 'user-agent': 'Nightjar', ...request.headers },
      // Following one would turn the POST into a GET, or hand the secrets to another host.
      redirect: 'manual',
      signal: ending.signal,
    });
    const { ok, status } = response;
    const said = await openingOf(response);
    if (ok) return { sent: true };
    return {
      sent: false,
      retryable: status >= 500 || RETRYABLE_STATUSES.includes(status),
      detail: `The server answered with status ${status}${quotesServer && said ? `: ${said}` : '.'}`,
      retryAfterMs: parseRetryAfter(response.headers.get('retry-after'), Date.now()),
    };
  } catch (error) {
    const detail = ending.signal.aborted
      ? `The server did not answer within ${formatDuration(timeoutMs)}.`
      : `The server could not be reached (${messageOf((error instanceof Error && error.cause) || error)}).`;
    return { sent: false, retryable: true, detail };
  } finally {
    clearTimeout(timer);
    stopWatching();
  }
}
