import { post } from '#protocols/http/post.ts';
import { SECOND } from '#shared/duration.ts';
import type { Delivery } from './channel.ts';

const TIMEOUT_MS = 15 * SECOND;

export function postJson(
  url: string | undefined,
  body: object,
  signal: AbortSignal,
  headers: Record<string, string> = {},
): Promise<Delivery> {
  const json = { type: 'application/json', body: JSON.stringify(body) };
  return post(url ?? '', { ...json, headers, timeoutMs: TIMEOUT_MS, signal, quotesServer: true });
}
