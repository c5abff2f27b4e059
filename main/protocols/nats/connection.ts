import { setTimeout } from 'node:timers/promises';
import { connect, credsAuthenticator, type Msg, type NatsConnection } from '@nats-io/transport-node';
import type { NatsAccess } from '#shared/api/peers.ts';
import { SECOND } from '#shared/duration.ts';
import { messageOf } from '#shared/errors.ts';
import { onAbort } from '../abort.ts';
import { parseNatsUrl } from './url.ts';

const CONNECT_TIMEOUT_MS = 5 * SECOND;
const PING_EVERY_MS = 4 * SECOND;
const RETRY_MS = SECOND;

interface Attendance {
  /** What the server's monitoring shows. */
  name: string;
  inboxPrefix?: string;
  signal: AbortSignal;
  /** Uses one connection until `ended` aborts. If it rejects, the connection is made afresh. */
  session(connection: NatsConnection, ended: AbortSignal): Promise<unknown>;
  onProblem(problem: string): void;
}

function connectOnce(access: NatsAccess, attempt: number, { name, inboxPrefix }: Attendance): Promise<NatsConnection> {
  const { servers, needsTls, user = access.user, password = access.password } = parseNatsUrl(access.url);
  const { authority, certificate, privateKey, credentials } = access;
  const server = servers[attempt % servers.length];
  // Without `host`, the certificate of a server that is given by its address would be checked against "localhost".
  const tls = { host: server?.host, ca: authority, cert: certificate, key: privateKey };
  return connect({
    servers: server?.hostAndPort,
    name,
    inboxPrefix,
    ...((needsTls || authority || certificate) && { tls: withoutBlanks(tls) }),
    ...(credentials && { authenticator: credsAuthenticator(Buffer.from(credentials)) }),
    ...(password && (user ? { user, pass: password } : { token: password })),
    // The client's own reconnecting would later send what was said meanwhile, such as stale heartbeats.
    reconnect: false,
    timeout: CONNECT_TIMEOUT_MS,
    pingInterval: PING_EVERY_MS,
    noAsyncTraces: true,
  });
}

const withoutBlanks = (fields: Record<string, string | undefined>) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value));

async function failOnRefusal(connection: NatsConnection): Promise<void> {
  for await (const status of connection.status()) if (status.type === 'error') throw status.error;
}

async function attend(connection: NatsConnection, { signal, session }: Attendance): Promise<void> {
  const ended = new AbortController();
  const stopWatching = onAbort(signal, () => void connection.close());
  const failure = (work: Promise<unknown>) => work.then(() => connection.closed());
  try {
    const work = [session(connection, ended.signal), failOnRefusal(connection)];
    const error = await Promise.race([connection.closed(), ...work.map(failure)]);
    throw error ?? new Error('the connection was lost');
  } finally {
    stopWatching();
    ended.abort();
    await connection.close();
  }
}

/** Holds a session with NATS, and a new one whenever that ends, until the signal aborts. It never rejects. */
export async function stayConnected(access: NatsAccess, attendance: Attendance): Promise<void> {
  const { signal, onProblem } = attendance;
  const { url } = parseNatsUrl(access.url);
  const tell = (error: unknown) =>
    signal.aborted || onProblem(`NATS at ${url} cannot be used: ${messageOf(error).replace(/\.$/, '')}.`);
  for (let attempt = 0; !signal.aborted; attempt++) {
    try {
      await attend(await connectOnce(access, attempt, attendance), attendance);
    } catch (error) {
      tell(error);
    }
    await setTimeout(RETRY_MS, undefined, { signal }).catch(() => undefined);
  }
}

/** Hands each message on a subject to `take`. What that throws goes to `refuse`, and costs no other message its turn. */
export function subscribe(
  connection: NatsConnection,
  subject: string,
  take: (message: Msg) => void,
  refuse: (subject: string, error: unknown) => void,
): void {
  connection.subscribe(subject, {
    callback: (refusal, message) => {
      try {
        // A refusal by the server ends the whole connection: see `failOnRefusal`.
        if (!refusal) take(message);
      } catch (error) {
        refuse(message.subject, error);
      }
    },
  });
}
