import { setImmediate } from 'node:timers/promises';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream, streamSSE } from 'hono/streaming';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { StreamingApi } from 'hono/utils/stream';
import { openApiDocument } from '#shared/api/openapi.ts';
import { SECOND } from '#shared/duration.ts';
import { invalid, toWireError, type ErrorCode } from '#shared/errors.ts';
import type { Connection } from '#shared/transport/connection.ts';
import { isLong, piecesOf } from '#shared/transport/encoded.ts';
import { version } from '../../package.json';
import type { SignIn } from './sign-in.ts';

const MAX_BODY_MIB = 128;
const HEARTBEAT_MS = 15 * SECOND;
/** A reader that falls this far behind is dropped. It reconnects and loads afresh. */
const MAX_UNSENT_CHARACTERS = 128 << 20;

const statusOf: Record<ErrorCode, ContentfulStatusCode> = {
  invalid: 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  internal: 500,
  unavailable: 503,
  cancelled: 503,
};

export function refuse(error: unknown, context: Context): Response {
  const wireError = toWireError(error);
  return context.json({ error: wireError }, statusOf[wireError.code]);
}

/** Writes as fast as the reader reads, and lets polls in between the pieces. */
async function writePieces(body: StreamingApi, pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (body.aborted) return;
    await body.write(piece);
    await setImmediate();
  }
}

export function longBody(context: Context, type: string, pieces: Iterable<string>): Response {
  context.header('content-type', type);
  return stream(context, (body) => writePieces(body, pieces));
}

/** Streams what `produce` sends, and last what it resolves to, as server-sent events, unless the reader leaves. */
function eventStream(
  context: Context,
  produce: (send: (data: unknown) => void, gone: AbortSignal) => Promise<object | undefined>,
): Response {
  return streamSSE(context, async (stream) => {
    const leaving = new AbortController();
    stream.onAbort(() => leaving.abort());
    let unsent = 0;
    let written: Promise<unknown> = stream.write(':\n\n');
    const write = (text: string) => {
      if ((unsent += text.length) > MAX_UNSENT_CHARACTERS && unsent > text.length) return stream.abort();
      written = stream.write(text).then(() => (unsent -= text.length));
    };
    const heartbeat = setInterval(() => write(':\n\n'), HEARTBEAT_MS).unref();
    let isOver = false;
    const send = (data: unknown) => isOver || write(`data: ${JSON.stringify(data)}\n\n`);
    const last = await produce(send, leaving.signal);
    const isLastLong = isLong(last);
    if (last && !isLastLong) send(last);
    isOver = true;
    clearInterval(heartbeat);
    await written;
    if (isLastLong) for (const pieces of [['data: '], piecesOf(last), ['\n\n']]) await writePieces(stream, pieces);
  });
}

async function readInput(context: Context): Promise<unknown> {
  const text = await context.req.text();
  try {
    return text ? JSON.parse(text) : {};
  } catch {
    throw invalid('The request body is not JSON.');
  }
}

/** The contract over HTTP: `POST NAME` for a call, and `GET events` for what the engine pushes. */
export function apiRoutes(signIn: SignIn) {
  const tooLarge = (context: Context) => refuse(invalid(`The request is larger than ${MAX_BODY_MIB} MiB.`), context);
  return new Hono<{ Variables: { connection: Connection } }>()
    .use(async (context, next) => {
      context.set('connection', await signIn(context));
      await next();
    })
    .get('/openapi.json', (context) => context.json(openApiDocument(version)))
    .get('/events', (context) => {
      const { connection } = context.var;
      return eventStream(context, async (send, gone) => {
        const stopListening = connection.listen(send, context.req.query('without')?.split(','));
        await new Promise((resolve) => gone.addEventListener('abort', resolve));
        return void stopListening();
      });
    })
    .post('/:name', bodyLimit({ maxSize: MAX_BODY_MIB << 20, onError: tooLarge }), async (context) => {
      const [name, input, connection] = [context.req.param('name'), await readInput(context), context.var.connection];
      if (!context.req.header('accept')?.includes('text/event-stream')) {
        const result = await connection.call(name, input, { signal: context.req.raw.signal, takesEncoded: true });
        return isLong(result) ? longBody(context, 'application/json', piecesOf({ result })) : context.json({ result });
      }
      return eventStream(context, (send, signal) =>
        connection.call(name, input, { signal, onProgress: (progress) => send({ progress }), takesEncoded: true }).then(
          (result) => ({ result }),
          (error: unknown) => ({ error: toWireError(error) }),
        ),
      );
    });
}
