import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { canonicalAddress } from '#shared/address.ts';
import { messageOf } from '#shared/errors.ts';
import type { TrapAuthenticator } from './authenticator.ts';
import { kernelDrops } from './kernel-drops.ts';
import type { Trap } from './trap.ts';

const MAX_WAITING = 50_000;
const MAX_WAITING_BYTES = 16 * 1024 * 1024;
/** The system may grant less. */
const SOCKET_BUFFER_BYTES = 8 * 1024 * 1024;
/** After this much decoding, the socket and everything else get their turn. */
const SLICE_MS = 3;
const REMEMBERED_INFORMS = 10_000;
/** Longer than a sender goes on repeating an inform. */
const REPEAT_WINDOW_MS = 60_000;

export interface TrapSink {
  /** Awaited before a run of traps is handed over. It must not reject. */
  prepare(): Promise<void>;
  take(trap: Trap, sender: string, time: number): void;
  /** Makes safe what was taken, or rejects. Only then are informs acknowledged. */
  commit(): Promise<void>;
  refuse(sender: string, reason: string): void;
  drop(count: number): void;
}

interface Arrival {
  datagram: Buffer;
  from: RemoteInfo;
  time: number;
}

/** Listens for traps and informs. Datagrams wait in a bounded queue, so a storm costs traps and never memory. */
export class TrapReceiver {
  #waiting: Arrival[] = [];
  #held = { count: 0, bytes: 0 };
  #draining: Promise<void> | undefined;
  #acknowledging: Promise<unknown> | undefined;
  #kernelDropsSeen = 0;
  /** When each recent inform was taken. */
  readonly #informs = new Map<string, number>();
  #unacknowledged: { key: string; reply: Buffer; from: RemoteInfo }[] = [];
  readonly address: { address: string; port: number };

  private constructor(
    private readonly socket: Socket,
    private readonly authenticator: TrapAuthenticator,
    private readonly sink: TrapSink,
  ) {
    this.address = socket.address();
    socket.on('message', (datagram, from) => this.#enqueue({ datagram, from, time: Date.now() }));
    // Windows reports here that a reply found no listener.
    socket.on('error', () => undefined);
  }

  /** Rejects with the system's error, such as `EACCES`. */
  static async open(
    { host, port }: { host: string; port: number },
    authenticator: TrapAuthenticator,
    sink: TrapSink,
  ): Promise<TrapReceiver> {
    const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(port, host), 'listening');
    } catch (error) {
      socket.close();
      throw error;
    }
    enlargeBuffer(socket);
    return new TrapReceiver(socket, authenticator, sink);
  }

  /** Tells the sink of the datagrams that never got past the system's own buffer. */
  async countUnseenDrops(): Promise<void> {
    const total = await kernelDrops(this.address);
    if (total > this.#kernelDropsSeen) this.sink.drop(total - this.#kernelDropsSeen);
    this.#kernelDropsSeen = Math.max(total, this.#kernelDropsSeen);
  }

  /** What has already arrived is still handed over. */
  async close(): Promise<void> {
    this.socket.removeAllListeners('message');
    await this.#draining;
    await this.#acknowledging;
    await new Promise<void>((resolve) => this.socket.close(resolve));
  }

  #enqueue(arrival: Arrival): void {
    if (this.#held.count >= MAX_WAITING || this.#held.bytes >= MAX_WAITING_BYTES) return this.sink.drop(1);
    this.#held.count++;
    this.#held.bytes += arrival.datagram.length;
    this.#waiting.push(arrival);
    this.#draining ??= this.#drain();
  }

  async #drain(): Promise<void> {
    await this.sink.prepare();
    while (this.#waiting.length > 0) {
      const run = this.#waiting.reverse();
      this.#waiting = [];
      while (run.length > 0) {
        this.#handleSlice(run);
        await setTimeout(1);
      }
    }
    this.#draining = undefined;
  }

  #handleSlice(oldestLast: Arrival[]): void {
    const endMs = performance.now() + SLICE_MS;
    for (let arrival; performance.now() < endMs && (arrival = oldestLast.pop());) {
      this.#held.count--;
      this.#held.bytes -= arrival.datagram.length;
      const sender = canonicalAddress(arrival.from.address) ?? arrival.from.address;
      try {
        this.#handle(arrival, sender);
      } catch (error) {
        this.sink.refuse(sender, `The datagram could not be read: ${messageOf(error)}`);
      }
    }
    const informs = this.#unacknowledged.splice(0);
    if (informs.length === 0) return;
    // Traps go on being read while the disk is waited for.
    const acknowledged = this.sink.commit().then(
      () => Promise.all(informs.map(({ reply, from }) => this.#send(reply, from))),
      () => informs.forEach(({ key }) => this.#informs.delete(key)),
    );
    this.#acknowledging = Promise.allSettled([this.#acknowledging, acknowledged]).then(() => undefined);
  }

  #handle({ datagram, from, time }: Arrival, sender: string): void {
    const { trap, refusal, reply, informId } = this.authenticator.judge(datagram);
    if (refusal) this.sink.refuse(sender, refusal);
    if (!trap) return void (reply && this.#send(reply, from));
    if (!reply) return this.sink.take(trap, sender, time);
    const key = `${sender} ${from.port} ${informId} ${trap.oid} ${trap.uptimeTicks}`;
    if (!this.#isRepeat(key, time)) this.sink.take(trap, sender, time);
    this.#unacknowledged.push({ key, reply, from });
  }

  /** An inform comes again when its acknowledgement was lost or late. */
  #isRepeat(key: string, time: number): boolean {
    if (time - (this.#informs.get(key) ?? -Infinity) < REPEAT_WINDOW_MS) return true;
    if (this.#informs.size >= REMEMBERED_INFORMS) this.#informs.clear();
    this.#informs.set(key, time);
    return false;
  }

  async #send(reply: Buffer, { address, port }: RemoteInfo): Promise<void> {
    if (port !== 0) await new Promise((resolve) => this.socket.send(reply, port, address, resolve));
  }
}

/** Linux quietly grants less than is asked for; macOS refuses instead. */
function enlargeBuffer(socket: Socket, bytes = SOCKET_BUFFER_BYTES): void {
  try {
    socket.setRecvBufferSize(bytes);
  } catch {
    if (bytes > socket.getRecvBufferSize()) enlargeBuffer(socket, bytes / 2);
  }
}
