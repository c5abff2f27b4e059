import { Emitter } from '../emitter.ts';
import { cancelled, fromWireError, toWireError, unavailable, type WireError } from '../errors.ts';
import { inTurns, type Steps } from '../steps.ts';
import { EVERY_NODE_EVENTS, type CallOptions, type Connection, type Notice, type Unsubscribe } from './connection.ts';
import { Encoded, isLong, piecesOf } from './encoded.ts';

export type Request = { id: number; call: string; input: unknown } | { id: number; cancel: true };
export type Answer = { progress: unknown } | { result: unknown } | { error: WireError };
/** A long result comes as pieces of its JSON, and then a null. */
export type Reply = ((Answer | { piece: string | null }) & { id: number }) | Notice;

/** One end of an ordered message channel, such as Electron's IPC or a process's port. */
export interface Port<Sent, Received> {
  send(message: Sent): void;
  receive(listener: (message: Received) => void): Unsubscribe;
}

interface PendingCall extends CallOptions {
  resolve(result: unknown): void;
  reject(error: Error): void;
  pieces: string[];
}

/** The calling end of a message channel. */
export class PortConnection implements Connection {
  readonly #pending = new Map<number, PendingCall>();
  readonly #notices = new Emitter<Notice>();
  // A reloaded page must not take the answers to its predecessor's calls for its own.
  #nextId = Date.now() * 1000;

  constructor(private readonly port: Port<Request, Reply>) {
    port.receive((reply) => this.#take(reply));
  }

  call(name: string, input: unknown, { signal, ...options }: CallOptions = {}): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(cancelled());
    const id = this.#nextId++;
    const cancel = () => {
      this.port.send({ id, cancel: true });
      this.#pending.get(id)?.reject(cancelled());
    };
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { ...options, resolve, reject, pieces: [] });
      signal?.addEventListener('abort', cancel);
      this.port.send({ id, call: name, input });
    }).finally(() => {
      this.#pending.delete(id);
      signal?.removeEventListener('abort', cancel);
    });
  }

  listen(listener: (notice: Notice) => void): Unsubscribe {
    return this.#notices.on(listener);
  }

  /** Fails the calls under way, when the other end has gone. */
  abandon(reason: string): void {
    for (const call of this.#pending.values()) call.reject(unavailable(reason));
  }

  #take(reply: Reply): void {
    if ('event' in reply) return this.#notices.emit(reply);
    const call = this.#pending.get(reply.id);
    if ('progress' in reply) call?.onProgress?.(reply.progress);
    else if ('error' in reply) call?.reject(fromWireError(reply.error));
    else if ('result' in reply) call?.resolve(reply.result);
    else if (reply.piece !== null) call?.pieces.push(reply.piece);
    else call?.resolve(call.takesEncoded ? new Encoded(call.pieces) : new Encoded(call.pieces).decode());
  }
}

/** Answers a window's requests from a connection, and passes its notices on. Stopping cancels the calls under way. */
export function servePort(connection: Connection, port: Port<Reply, Request>): Unsubscribe {
  const running = new Map<number, AbortController>();
  let serving = true;
  const send = (reply: Reply) => serving && port.send(reply);

  function* sendPieces(id: number, result: unknown): Steps<void> {
    for (const piece of piecesOf(result)) yield void send({ id, piece });
    send({ id, piece: null });
  }

  async function answer(id: number, name: string, input: unknown): Promise<void> {
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const onProgress = (progress: unknown) => send({ id, progress });
      const result = await connection.call(name, input, { signal: controller.signal, onProgress, takesEncoded: true });
      if (isLong(result)) await inTurns(sendPieces(id, result), controller.signal);
      else send({ id, result });
    } catch (error) {
      send({ id, error: toWireError(error) });
    } finally {
      running.delete(id);
    }
  }

  const stopReceiving = port.receive((request) => {
    if ('cancel' in request) running.get(request.id)?.abort();
    else void answer(request.id, request.call, request.input);
  });
  const stopListening = connection.listen(send, EVERY_NODE_EVENTS);
  return () => {
    serving = false;
    stopReceiving();
    stopListening();
    for (const controller of running.values()) controller.abort();
  };
}
