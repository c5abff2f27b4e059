import { createHash, timingSafeEqual } from 'node:crypto';
import type { Context } from 'hono';
import type { CallSpec } from '#shared/api/define.ts';
import { NightjarError } from '#shared/errors.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { readOnlyTokenOf } from './engine-file.ts';

export type Connect = (rights: CallSpec['access']) => Connection | Promise<Connection>;

/** The connection that a request's token is good for. Throws if it has none. */
export type SignIn = (context: Context) => Promise<Connection>;

const digest = (text: string) => createHash('sha256').update(text).digest();

export function signInWith(token: string, connect: Connect): SignIn {
  const expected = { write: digest(`Bearer ${token}`), read: digest(`Bearer ${readOnlyTokenOf(token)}`) };
  return async (context) => {
    const given = digest(context.req.header('authorization') ?? '');
    const rights = (['write', 'read'] as const).find((candidate) => timingSafeEqual(given, expected[candidate]));
    if (rights) return connect(rights);
    throw new NightjarError(
      'unauthorized',
      'The token is missing or wrong. Open the link that `nightjar serve` printed.',
    );
  };
}
