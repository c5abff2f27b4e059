/** Asks one host's mDNS responder about itself, by unicast (RFC 6762 sections 5.5 and 6.7). Nothing is multicast. */
import { randomInt } from 'node:crypto';
import { decode, encode, type Answer } from 'dns-packet';
import { pointerName } from '../dns/query.ts';
import { talkUdp, type UdpLimits } from '../udp.ts';

const MDNS_PORT = 5353;
/** RFC 6763 section 9. */
const ALL_SERVICES = '_services._dns-sd._udp.local';
const DEVICE_INFO = '_device-info._tcp.local';
/** The services whose instances tell of the device, or share their name with the record that does. */
const TELLING = /^_(ipps?|printer|pdl-datastream|device-info|airplay|companion-link|smb|rfb)\._tcp\.local$/i;
const MAX_QUESTIONS = 24;
const MAX_RECORDS = 200;
const MAX_NAME_BYTES = 255;

export interface MdnsAnswers {
  /** As `desk.local`. */
  name: string | null;
  /** As `_ipp._tcp`. */
  services: string[];
  /** The TXT records of its services, with their keys in lower case. */
  texts: { service: string; values: Map<string, string> }[];
}

function recordsIn(packet: Buffer): Answer[] {
  try {
    const { type, answers = [], additionals = [] } = decode(packet);
    return type === 'response' ? [...answers, ...additionals] : [];
  } catch {
    return [];
  }
}

/** Of a key that repeats, the first counts (RFC 6763 section 6.4). */
function valuesOf(strings: unknown): Map<string, string> {
  const pairs = [strings].flat().map((text) => /^([^=]*)=?(.*)$/s.exec(String(text)) ?? []);
  return new Map(pairs.reverse().map(([, key = '', value = '']) => [key.toLowerCase(), value]));
}

const serviceOf = (name: string) => /(_[\w-]+\._(?:tcp|udp))\.local$/i.exec(name)?.[1]?.toLowerCase();

/** Each answer may lead to further questions: from services to their instances, and from those to their texts. */
class Interview {
  readonly #records: Answer[] = [];
  readonly #asked = new Set<string>();

  constructor(private readonly ownPointer: string) {}

  get answers(): MdnsAnswers {
    const texts = this.#records.flatMap((record) =>
      record.type === 'TXT' ? { service: serviceOf(record.name) ?? '', values: valuesOf(record.data) } : [],
    );
    return {
      name: this.#targetsOf(this.ownPointer).find((name) => /^[\p{L}\p{N}_-]+\.local$/u.test(name)) ?? null,
      services: [...new Set(this.#targetsOf(ALL_SERVICES).flatMap((name) => serviceOf(name) ?? []))],
      texts,
    };
  }

  /** A responder says nothing of what it lacks, so some questions stay open until the time is up. */
  get openQuestions(): { type: 'PTR' | 'TXT'; name: string }[] {
    const services = this.#targetsOf(ALL_SERVICES).filter((name) => TELLING.test(name));
    const instances = services.flatMap((service) => this.#targetsOf(service));
    const labels = [...instances, ...this.#targetsOf(this.ownPointer)].map((name) => name.split('.')[0]);
    const textNames = new Set([...instances, ...labels.map((label) => `${label}.${DEVICE_INFO}`)]);
    return [
      ...[this.ownPointer, ALL_SERVICES, ...services].map((name) => ({ type: 'PTR' as const, name })),
      ...[...textNames].map((name) => ({ type: 'TXT' as const, name })),
    ]
      .slice(0, MAX_QUESTIONS)
      .filter(({ type, name }) => Buffer.byteLength(name) < MAX_NAME_BYTES && this.#find(type, name).length === 0);
  }

  /** The open questions or, without `again`, those of them that are new. */
  ask(send: (packet: Buffer) => void, again: boolean): void {
    for (const question of this.openQuestions) {
      const key = `${question.type} ${question.name}`;
      if (this.#asked.has(key) ? !again : this.#asked.size >= MAX_QUESTIONS) continue;
      this.#asked.add(key);
      send(encode({ type: 'query', id: randomInt(1, 0x10000), questions: [question] }));
    }
  }

  hear(packet: Buffer): void {
    if (this.#records.length < MAX_RECORDS) this.#records.push(...recordsIn(packet).slice(0, MAX_RECORDS));
  }

  #find(type: Answer['type'], name: string): Answer[] {
    return this.#records.filter((record) => record.type === type && record.name.toLowerCase() === name.toLowerCase());
  }

  #targetsOf(name: string): string[] {
    return [...new Set(this.#find('PTR', name).flatMap((record) => (record.type === 'PTR' ? record.data : [])))];
  }
}

/** All is empty if the host has no responder, or one that does not answer other links. */
export async function queryMdns(address: string, limits: UdpLimits): Promise<MdnsAnswers> {
  const interview = new Interview(pointerName(address));
  await talkUdp(address, MDNS_PORT, limits, {
    ask: (send) => interview.ask(send, true),
    hear(packet, send) {
      interview.hear(packet);
      interview.ask(send, false);
      return interview.openQuestions.length === 0;
    },
  });
  return interview.answers;
}
