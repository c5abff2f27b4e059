import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { canonicalAddress } from '#shared/address.ts';
import { SECOND } from '#shared/duration.ts';
import { invalid, messageOf } from '#shared/errors.ts';
import { formatLimit, MEGABYTE } from '../files/limits.ts';
import { readXml, type XmlElement } from './read.ts';

const LIMITS = { bytes: 4 * MEGABYTE, depth: 32, elements: 200_000 };
const MAX_CONNECTIONS = 64;
/** How long a connection may go without completing a document. */
const PATIENCE_MS = 30 * SECOND;
/** How soon a document is noticed when its sender keeps the connection open. */
const LOOK_AFTER_MS = 50;

interface DocumentSink {
  admits(sender: string): boolean;
  /** What it throws is a refusal, and ends the connection. */
  take(root: XmlElement, sender: string): Promise<void>;
  refuse(sender: string, reason: string): void;
  drop(count: number): void;
}

export interface DocumentServer {
  address: { address: string; port: number };
  close(): Promise<void>;
}

/** Where each whole document ends: at the end tag of its root, unless that is in CDATA or a comment. */
function* documentEnds(bytes: Buffer): Generator<number> {
  const markup = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(\/?)([\w:.-]+)(\s*>)?/gs;
  let root: string | undefined;
  for (const { 0: whole, 1: slash, 2: name, 3: closed, index } of bytes.toString('latin1').matchAll(markup)) {
    root ??= name;
    if (!slash || !closed || name !== root) continue;
    root = undefined;
    yield index + whole.length;
  }
}

/** Yields the documents of a connection. The sender is held back while one is being dealt with. */
async function* documentsOf(socket: Socket): AsyncGenerator<Buffer> {
  let pending = Buffer.alloc(0);
  for (let ended = false; !ended;) {
    const chunks = [pending];
    ended = await gather(socket, chunks, LIMITS.bytes - pending.length);
    pending = Buffer.concat(chunks);
    let start = 0;
    for (const end of documentEnds(pending)) yield pending.subarray(start, (start = end));
    pending = pending.subarray(start);
    if (pending.length > LIMITS.bytes)
      throw invalid(`The XML is larger than the limit of ${formatLimit(LIMITS.bytes)}.`);
  }
  if (/[^\s\0]/.test(pending.toString('latin1'))) yield pending;
}

/** Reads until a moment after something came, or `room` bytes are passed. Resolves to whether the sender is done. */
function gather(socket: Socket, chunks: Buffer[], room: number): Promise<boolean> {
  if (socket.destroyed) return Promise.resolve(true);
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    const finish = () => {
      clearTimeout(timer);
      socket.pause().off('data', add).off('close', finish);
      resolve(socket.destroyed);
    };
    const add = (chunk: Buffer) => {
      chunks.push(chunk);
      timer ??= setTimeout(finish, LOOK_AFTER_MS);
      if ((room -= chunk.length) < 0) finish();
    };
    socket.on('data', add).on('close', finish).resume();
  });
}

async function serve(socket: Socket, sink: DocumentSink): Promise<void> {
  socket.on('error', () => undefined);
  const sender = canonicalAddress(socket.remoteAddress ?? '') ?? 'unknown';
  const patience = setTimeout(() => socket.destroy(), PATIENCE_MS);
  try {
    if (!sink.admits(sender)) throw invalid('The address is not on the allow-list.');
    for await (const document of documentsOf(socket)) {
      await sink.take(readXml(document, LIMITS), sender);
      patience.refresh();
    }
  } catch (error) {
    sink.refuse(sender, messageOf(error));
  }
  clearTimeout(patience);
  socket.destroy();
}

/** Takes XML documents over plain TCP, and answers nothing. Rejects with the system's error, such as `EADDRINUSE`. */
export async function serveDocuments(
  { host, port }: { host: string; port: number },
  sink: DocumentSink,
): Promise<DocumentServer> {
  const serving = new Map<Socket, Promise<unknown>>();
  const server = createServer((socket) => {
    serving.set(
      socket,
      serve(socket, sink).then(() => serving.delete(socket)),
    );
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.on('drop', () => sink.drop(1));
  await once(server.listen(port, host), 'listening');
  // Accepting fails when the process has no descriptors left.
  server.on('error', () => sink.drop(1));
  return {
    address: server.address() as AddressInfo,
    async close() {
      server.close();
      for (const socket of serving.keys()) socket.destroy();
      await Promise.all(serving.values());
    },
  };
}
