/** The part of JetStream that an engine and its peers use, in memory. */

export interface Message {
  subject: string;
  replyTo?: string;
  /** As it is sent: a line with the version and any status, the fields, and a blank line. */
  header?: string;
  body: Buffer;
}

interface Stream {
  config: { name: string; subjects: string[]; max_msgs_per_subject?: number };
  created: string;
  lastSequence: number;
  kept: (Message & { sequence: number })[];
  /** The engine is the only reader, so a new one replaces the last. */
  reader?: { name: string; from: number; delivered: number; wanted: number; inbox: string };
}

const API = '$JS.API.';
const STREAM_NOT_FOUND = { error: { code: 404, err_code: 10059, description: 'stream not found' } };
const NOT_FOUND_HEADER = 'NATS/1.0 404 Message Not Found\r\n\r\n';
/** While the engine takes nothing, the oldest results make room. */
const MOST_KEPT = 10_000;

function infoOf({ config, created, kept, lastSequence }: Stream) {
  return { config, created, state: { first_seq: kept[0]?.sequence ?? lastSequence + 1, last_seq: lastSequence } };
}

export class Streams {
  readonly #streams = new Map<string, Stream>();

  constructor(
    private readonly fits: (pattern: string, subject: string) => boolean,
    private readonly deliver: (to: string, message: Message) => void,
  ) {}

  /** Answers a message that is a request to JetStream, and keeps one that a stream is for. */
  take(message: Message): void {
    const { subject, replyTo = '' } = message;
    const answer = subject.startsWith(API) ? this.#answer(message) : this.#keep(message);
    if (answer) this.deliver(replyTo, { subject: replyTo, body: Buffer.from(JSON.stringify(answer)) });
  }

  #keep({ subject, header, body }: Message): object | undefined {
    const stream = [...this.#streams.values()].find(({ config }) =>
      config.subjects.some((pattern) => this.fits(pattern, subject)),
    );
    if (!stream) return undefined;
    if (stream.config.max_msgs_per_subject) stream.kept = stream.kept.filter((each) => each.subject !== subject);
    if (stream.kept.push({ subject, header, body, sequence: ++stream.lastSequence }) > MOST_KEPT) stream.kept.shift();
    this.#feed(stream);
    return { stream: stream.config.name, seq: stream.lastSequence };
  }

  #answer({ subject, replyTo = '', body }: Message): object | undefined {
    const [, verb, name = '', rest = ''] =
      /^(\w+\.(?:MSG\.)?\w+)\.([^.]+)\.?(.*)$/.exec(subject.slice(API.length)) ?? [];
    const asked = <Request>() => JSON.parse(body.toString()) as Request;
    if (verb === 'STREAM.CREATE') {
      this.#streams.set(name, { config: asked(), created: new Date().toISOString(), lastSequence: 0, kept: [] });
    }
    const stream = this.#streams.get(name);
    if (verb === 'DIRECT.GET') {
      const found = stream?.kept.find((each) => each.subject === rest);
      const header = found ? undefined : NOT_FOUND_HEADER;
      return void this.deliver(replyTo, { subject: replyTo, header, body: found?.body ?? Buffer.alloc(0) });
    }
    if (!stream) return verb ? STREAM_NOT_FOUND : {};
    switch (verb) {
      case 'STREAM.PURGE': {
        const { seq } = asked<{ seq: number }>();
        stream.kept = stream.kept.filter(({ sequence }) => sequence >= seq);
        return { success: true };
      }
      case 'CONSUMER.CREATE': {
        const { config } = asked<{ config: { opt_start_seq: number } }>();
        stream.reader = { name: rest, from: config.opt_start_seq, delivered: 0, wanted: 0, inbox: '' };
        return { stream_name: name, name: rest, config };
      }
      // Asked after a quiet spell. The client pulls by the name in the answer from then on.
      case 'CONSUMER.INFO':
        return { stream_name: name, name: rest, config: { name: rest } };
      case 'CONSUMER.MSG.NEXT':
        if (stream.reader?.name !== rest) return undefined;
        stream.reader.wanted += asked<{ batch: number }>().batch;
        stream.reader.inbox = replyTo;
        return void this.#feed(stream);
      default:
        return infoOf(stream);
    }
  }

  #feed({ config, kept, lastSequence, reader }: Stream): void {
    if (!reader) return;
    for (const { subject, header, body, sequence } of kept.filter((each) => each.sequence >= reader.from)) {
      if (reader.wanted === 0) return;
      [reader.from, reader.wanted] = [sequence + 1, reader.wanted - 1];
      // JetStream says where a message stands in the subject that would acknowledge it.
      const place = [1, sequence, ++reader.delivered, `${Date.now()}000000`, lastSequence - sequence];
      const replyTo = ['$JS.ACK', config.name, reader.name, ...place].join('.');
      this.deliver(reader.inbox, { subject, header, body, replyTo });
    }
  }
}
