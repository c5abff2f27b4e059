/** Enough of the NATS client protocol for an engine and its peers to meet on loopback, with no server installed. */
import { randomUUID } from 'node:crypto';
import net from 'node:net';
import { listen, LOOPBACK, type Listener } from '../servers.ts';
import { Streams, type Message } from './streams.ts';

const CRLF = '\r\n';
const INFO = { server_id: 'demo', version: '2.9.4', proto: 1, headers: true, jetstream: true, max_payload: 1 << 20 };

interface Subscription {
  socket: net.Socket;
  id: string;
  pattern: string;
}

/** `*` stands for one word. Nightjar uses no other wildcard. */
function fits(pattern: string, subject: string): boolean {
  const [wanted, words] = [pattern.split('.'), subject.split('.')];
  return wanted.length === words.length && wanted.every((word, at) => word === '*' || word === words[at]);
}

/** Gives each command's words, and the header and body of one that publishes. */
async function* commandsFrom(socket: net.Socket): AsyncGenerator<{ words: string[]; header: string; body: Buffer }> {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    unread = Buffer.concat([unread, chunk]);
    for (let lineEnd; (lineEnd = unread.indexOf(CRLF)) >= 0;) {
      const words = unread.toString('utf8', 0, lineEnd).split(' ');
      const hasBody = words[0] === 'PUB' || words[0] === 'HPUB';
      const size = hasBody ? Number(words.pop()) : 0;
      const headerSize = words[0] === 'HPUB' ? Number(words.pop()) : 0;
      const start = lineEnd + CRLF.length;
      const end = hasBody ? start + size + CRLF.length : start;
      if (!(size >= 0 && size <= INFO.max_payload)) return;
      if (unread.length < end) break;
      const header = unread.toString('utf8', start, start + headerSize);
      yield { words, header, body: unread.subarray(start + headerSize, start + size) };
      unread = unread.subarray(end);
    }
    if (unread.length > 2 * INFO.max_payload) return;
  }
}

class Broker {
  readonly token = randomUUID();
  readonly #streams = new Streams(fits, (to, message) => this.#deliver(to, message));
  #subscriptions: Subscription[] = [];

  async serve(socket: net.Socket): Promise<void> {
    socket.setNoDelay().write(`INFO ${JSON.stringify({ ...INFO, auth_required: true })}${CRLF}`);
    const forget = (id?: string) =>
      (this.#subscriptions = this.#subscriptions.filter((each) => each.socket !== socket || (id && each.id !== id)));
    socket.on('close', () => forget());
    let isKnown = false;
    for await (const { words, header, body } of commandsFrom(socket)) {
      const [verb, first = '', second] = words;
      isKnown ||= verb === 'CONNECT' && words.join(' ').includes(this.token);
      if (!isKnown) return;
      if (verb === 'PING') socket.write(`PONG${CRLF}`);
      else if (verb === 'SUB') this.#subscriptions.push({ socket, pattern: first, id: second ?? '' });
      else if (verb === 'UNSUB') forget(first);
      else if (verb === 'PUB' || verb === 'HPUB') this.#publish({ subject: first, replyTo: second, header, body });
    }
  }

  #publish(message: Message): void {
    this.#streams.take(message);
    this.#deliver(message.subject, message);
  }

  #deliver(to: string, { subject, replyTo, header = '', body }: Message): void {
    const headerSize = Buffer.byteLength(header);
    const sizes = header ? [headerSize, headerSize + body.length] : [body.length];
    for (const { socket, id } of this.#subscriptions.filter(({ pattern }) => fits(pattern, to))) {
      const line = [header ? 'HMSG' : 'MSG', subject, id, replyTo ?? [], sizes].flat().join(' ');
      socket.write(Buffer.concat([Buffer.from(line + CRLF + header), body, Buffer.from(CRLF)]));
    }
  }
}

/** It admits only clients that give its token. */
export async function serveNats(): Promise<Listener & { token: string }> {
  const broker = new Broker();
  const server = net.createServer((socket) => {
    const hangUp = () => socket.destroy();
    broker.serve(socket).then(hangUp, hangUp);
  });
  return { ...(await listen(server, LOOPBACK)), token: broker.token };
}
