import { randomBytes, randomInt } from 'node:crypto';
import { canonicalAddress, familyOf, type Family } from '#shared/address.ts';
import { messageOf } from '#shared/errors.ts';
import { CANCELLED, TOO_BIG_TO_SEND, type EchoOptions, type EchoResult, type EchoShape, type Pinger } from './echo.ts';
import { InFlight, SEQUENCE_NUMBERS } from './in-flight.ts';
import { carries, decodeMessage, echoRequest, hasIpv4Header, numberRequest, type IcmpMessage } from './packet.ts';
import { shapeOptions } from './shape-options.ts';
import { PACKETS_PER_TURN, type IcmpSocket, type OpenSocket } from './socket.ts';

const FULL_BUFFER_PAUSE_MS = 5;
/** More pings than the polls that start in one turn ask for, or the line would grow whenever turns are slow. */
const BURSTS_PER_TURN = 8;
/** Past its time-out. Sending what nobody waits for any more would keep a busy engine from ever catching up. */
const LONGEST_QUEUE_MS = 4000;
/** Enough turns to empty a full receive buffer, and an end to waiting under a flood. */
const MAX_CATCH_UP_TURNS = 400;
/** One timer serves every echo. It runs quickly while answers are likely, and never slower than the review. */
const QUICKEST_TICK_MS = 2;
const REVIEW_EVERY_MS = 20;
/** The answers that the smallest receive buffer is sure to hold. */
const ANSWERS_BUFFERED = 256;

interface Echo {
  readonly address: string;
  readonly options: EchoOptions;
  readonly resolve: (result: EchoResult) => void;
  serial: number;
  /** When it was sent or, before that, asked for. */
  sinceMs: number;
}

interface Line {
  readonly socket: IcmpSocket;
  readonly usualRequest: Buffer;
  /** What the socket's options are set for; null when setting them failed halfway. */
  shape: EchoShape | undefined | null;
}

const notSent = (cause: string): EchoResult => ({
  kind: 'unavailable',
  reason: `This computer could not send the ping: ${cause}.`,
});

const withoutZone = (address: string) => canonicalAddress(address.replace(/%.*/, ''));
const sameHost = (a: string, b: string) => a === b || withoutZone(a) === withoutZone(b);

/** Pings any number of hosts through one socket for each family. */
export class SocketPinger implements Pinger {
  readonly problem = null;
  readonly #openSocket: OpenSocket;
  readonly #lines = new Map<Family, Line>();
  // Linux rewrites a datagram socket's identifier, so replies are known as ours by the token in their payload.
  readonly #identifier = randomInt(SEQUENCE_NUMBERS);
  readonly #token = randomBytes(8);
  /** Last in line first, so that the next one is cheap to take. */
  #sending: Echo[] = [];
  #waiting: Echo[] = [];
  readonly #inFlight = new InFlight<Echo>();
  #serial = 0;
  #packetsRead = 0;
  #sendScheduled = false;
  #ticker: NodeJS.Timeout | undefined;
  #sentAtMs = 0;
  #reviewedAtMs = 0;
  #closed = false;

  /** Throws if this process cannot have such sockets. */
  constructor(
    readonly mode: 'raw' | 'datagram',
    openSocket: OpenSocket,
  ) {
    this.#openSocket = openSocket;
    this.#line(4);
  }

  echo(address: string, options: EchoOptions): Promise<EchoResult> {
    if (this.#closed) return Promise.resolve(CANCELLED);
    return new Promise((resolve) => {
      this.#waiting.push({ address, options, resolve, serial: 0, sinceMs: performance.now() });
      if (!this.#sendScheduled) setImmediate(() => this.#sendSome());
      this.#sendScheduled = true;
    });
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#ticker);
    for (const echo of [...this.#sending.splice(0), ...this.#waiting.splice(0)]) echo.resolve(CANCELLED);
    for (const echo of this.#inFlight.list()) this.#land(echo, CANCELLED);
    for (const { socket } of this.#lines.values()) socket.close();
    this.#lines.clear();
  }

  #line(family: Family): Line {
    let line = this.#lines.get(family);
    if (!line) {
      const socket = this.#openSocket(family, {
        identifier: this.#identifier,
        receive: (packet, source, atMs) => this.#receive(decodeMessage(family, packet), source, atMs, packet),
        receiveError: (error, source, atMs) => this.#receive(error, source, atMs),
      });
      line = { socket, usualRequest: echoRequest(family, this.#identifier, this.#token), shape: undefined };
      this.#lines.set(family, line);
    }
    return line;
  }

  /** Sends no more at once than is read at once, or a burst would overflow our own buffer and look like loss. */
  #sendSome(): void {
    // Nothing was read while nothing was awaited, and what came meanwhile may have filled the buffer.
    if (performance.now() - this.#sentAtMs > REVIEW_EVERY_MS) this.#collect();
    const canCollect = [...this.#lines.values()].every(({ socket }) => socket.collect);
    let blocked = false;
    for (let bursts = canCollect ? BURSTS_PER_TURN : 1; bursts > 0 && !blocked && this.#isBehind; bursts--) {
      blocked = this.#sendBurst();
      this.#sentAtMs = performance.now();
      this.#collect();
    }
    this.#keepTicking();
    this.#sendScheduled = this.#isBehind;
    if (blocked) setTimeout(() => this.#sendSome(), FULL_BUFFER_PAUSE_MS);
    else if (this.#sendScheduled) setImmediate(() => this.#sendSome());
  }

  get #isBehind(): boolean {
    return this.#sending.length + this.#waiting.length > 0;
  }

  /** Says whether the socket is full. */
  #sendBurst(): boolean {
    const nowMs = performance.now();
    for (let count = 0; count < PACKETS_PER_TURN; count++) {
      if (this.#sending.length === 0) [this.#sending, this.#waiting] = [this.#waiting.reverse(), []];
      const echo = this.#sending.pop();
      if (!echo) break;
      const { signal, timeoutMs } = echo.options;
      if (signal?.aborted) echo.resolve(CANCELLED);
      else if (nowMs - echo.sinceMs > timeoutMs + LONGEST_QUEUE_MS) echo.resolve(notSent('it was too busy'));
      else if (this.#send(echo) === 'full' && this.#holdBack(echo)) return true;
    }
    return false;
  }

  /** Puts an echo back at the head of the line, unless it has waited for all of its time. */
  #holdBack(echo: Echo): boolean {
    const patient = performance.now() - echo.sinceMs < echo.options.timeoutMs;
    if (patient) this.#sending.push(echo);
    else echo.resolve(notSent('its send buffer stayed full'));
    return patient;
  }

  #send(echo: Echo): 'full' | 'done' {
    if (this.#inFlight.size === SEQUENCE_NUMBERS) return 'full';
    do this.#serial = (this.#serial + 1) >>> 0;
    while (this.#inFlight.get(this.#serial % SEQUENCE_NUMBERS));

    const { address, options, resolve } = echo;
    try {
      const family = familyOf(address);
      const line = this.#line(family);
      const packet = numberRequest(this.#shape(line, family, options.shape), this.#serial);
      const sentAtMs = performance.now();
      const outcome = line.socket.send(packet, address);
      if (outcome === 'full') return 'full';
      if (outcome === 'too-big') resolve(TOO_BIG_TO_SEND);
      else if (outcome === 'no-route') {
        resolve({ kind: 'unreachable', reason: `This computer has no route to ${address}.` });
      } else {
        echo.serial = this.#serial;
        echo.sinceMs = sentAtMs;
        this.#inFlight.add(echo);
      }
    } catch (error) {
      resolve(notSent(messageOf(error).toLowerCase()));
    }
    return 'done';
  }

  /** Sets the socket up for a shape, and returns a request of its size. */
  #shape(line: Line, family: Family, shape: EchoShape | undefined): Buffer {
    if (line.shape !== shape) {
      line.shape = null;
      for (const option of shapeOptions(family, shape)) line.socket.setOption(...option);
      line.shape = shape;
    }
    return shape ? echoRequest(family, this.#identifier, this.#token, shape.payloadBytes) : line.usualRequest;
  }

  #collect(): void {
    for (const { socket } of this.#lines.values()) socket.collect?.();
  }

  #receive(message: IcmpMessage | null, source: string, receivedAtMs: number, packet?: Buffer): void {
    this.#packetsRead++;
    const echo = message && this.#inFlight.get(message.sequence);
    if (!message || !echo) return;
    // The kernel stamps with the wall clock, so a step of that clock can put an answer before its request.
    const rttMs = (receivedAtMs > echo.sinceMs ? receivedAtMs : performance.now()) - echo.sinceMs;
    let result: EchoResult;
    if (message.kind === 'reply') {
      if (!carries(message.payload, this.#token, echo.serial) || !sameHost(source, echo.address)) return;
      result = { kind: 'reply', rttMs };
    } else {
      if (message.identifier !== this.#identifier || !sameHost(message.destination, echo.address)) return;
      const obstacle = { kind: message.obstacle, mtu: message.mtu, reporter: { address: source, rttMs } };
      result = { kind: 'unreachable', reason: `${source} reports that ${message.cause}.`, obstacle };
    }
    if (echo.options.shape && packet && hasIpv4Header(packet)) result.packet = Buffer.from(packet);
    this.#land(echo, result);
  }

  #keepTicking(): void {
    if (this.#ticker || this.#inFlight.size === 0) return;
    const quietMs = this.#inFlight.size > ANSWERS_BUFFERED ? 0 : performance.now() - this.#sentAtMs;
    const tickMs = Math.min(Math.max(Math.round(quietMs / 4), QUICKEST_TICK_MS), REVIEW_EVERY_MS);
    this.#ticker = setTimeout(() => {
      this.#ticker = undefined;
      this.#collect();
      if (performance.now() - this.#reviewedAtMs >= REVIEW_EVERY_MS) this.#review();
      this.#keepTicking();
    }, tickMs);
  }

  /** Finds what is overdue or no longer wanted. Looking costs less than a timer and a listener for each echo. */
  #review(): void {
    const nowMs = (this.#reviewedAtMs = performance.now());
    const overdue: Echo[] = [];
    for (const echo of this.#inFlight.list()) {
      if (echo.options.signal?.aborted) this.#land(echo, CANCELLED);
      else if (nowMs - echo.sinceMs >= echo.options.timeoutMs) overdue.push(echo);
    }
    if (overdue.length > 0) this.#timeOutOnceCaughtUp(overdue, MAX_CATCH_UP_TURNS);
  }

  /** After a stall of this process, timers fire before sockets are read. A reply that is waiting there is no loss. */
  #timeOutOnceCaughtUp(overdue: Echo[], turnsLeft: number): void {
    const readBefore = this.#packetsRead;
    setImmediate(() => {
      this.#collect();
      const moreToRead = this.#packetsRead - readBefore >= PACKETS_PER_TURN;
      if (moreToRead && turnsLeft > 0) return this.#timeOutOnceCaughtUp(overdue, turnsLeft - 1);
      for (const echo of overdue) {
        if (this.#inFlight.get(echo.serial % SEQUENCE_NUMBERS) === echo) this.#land(echo, { kind: 'timeout' });
      }
    });
  }

  #land(echo: Echo, result: EchoResult): void {
    this.#inFlight.delete(echo);
    echo.resolve(result);
  }
}
