import type { SnmpCredentials } from '#shared/snmp/credentials.ts';
import { printable, truncate } from '#shared/text.ts';
import { decodeMessage, decodeScopedPdu, encodeMessage, encodeScopedPdu } from '../snmp/message.ts';
import type { CommunityMessage, V3Message } from '../snmp/message.ts';
import type { Pdu } from '../snmp/pdu.ts';
import { contextOf, noteNewEngine, seal, unseal, type UserCredentials, type Context } from '../snmp/user-security.ts';
import { ReplayGuard, TIME_WINDOW_S } from './replay-guard.ts';
import { decodeV1Trap, trapOfVarbinds, type Trap } from './trap.ts';

/** The counters of usmStats that a report names (RFC 3414 section 5). */
const REPORT = { wrongLevel: 1, notInTimeWindow: 2, unknownUser: 3, unknownEngine: 4, wrongDigest: 5 } as const;

/** The receiver as an SNMP engine, which it is to those who send it informs. */
export interface LocalEngine {
  id: Buffer;
  boots: number;
}

/** A datagram with neither a trap nor a refusal is a step of SNMPv3's handshake. */
interface Verdict {
  trap?: Trap;
  refusal?: string;
  /** With a trap, its acknowledgement, to be sent once it is safe. */
  reply?: Buffer;
  /** The same for every sending of one inform. */
  informId?: number;
}

const WRONG_COMMUNITY: Verdict = { refusal: 'The community is not one that is accepted.' };
const REPLAYED: Verdict = {
  refusal:
    "The v3 trap is older than its sender's clock allows, so it may be a replay. If the device was reset, switch the receiver off and on.",
};

function verdictOn(pdu: Pdu, version: Trap['version'], respond: (response: Pdu) => Buffer): Verdict {
  if (pdu.type !== 'trap' && pdu.type !== 'inform') return { refusal: `It is an SNMP ${pdu.type}, not a trap.` };
  const trap = trapOfVarbinds(version, pdu.varbinds);
  if (!trap) return { refusal: 'The trap has no snmpTrapOID.0 to say what it is.' };
  if (pdu.type === 'trap') return { trap };
  return { trap, informId: pdu.requestId, reply: respond({ ...pdu, type: 'response', errorStatus: 0, errorIndex: 0 }) };
}

/** Decodes datagrams and checks their credentials. It touches no socket. */
export class TrapAuthenticator {
  #communities = new Set<string>();
  #users: UserCredentials[] = [];
  #reportsSent = 0;
  readonly #replays = new ReplayGuard();
  readonly #startedAtMs = performance.now();

  constructor(private readonly engine: LocalEngine) {}

  /** A community is good for both v1 and v2c. Any `communities` stand in for those among the credentials. */
  accept(credentials: readonly SnmpCredentials[], communities: readonly string[] = []): void {
    this.#users = credentials.filter((each) => each.version === '3');
    const own = credentials.flatMap((each) => (each.version === '3' ? [] : each.community));
    this.#communities = new Set(communities.length > 0 ? communities : own);
  }

  judge(datagram: Buffer): Verdict {
    if (datagram.length === 0) return { refusal: 'The datagram is empty.' };
    const message = decodeMessage(datagram);
    if (message) return message.version === '3' ? this.#judgeV3(message, datagram) : this.#judgeCommunity(message);
    const v1 = decodeV1Trap(datagram);
    if (!v1) return { refusal: 'The datagram is not an SNMP message.' };
    return this.#communities.has(v1.community.toString()) ? { trap: v1.trap } : WRONG_COMMUNITY;
  }

  #judgeCommunity(message: CommunityMessage): Verdict {
    if (!this.#communities.has(message.community.toString())) return WRONG_COMMUNITY;
    return verdictOn(message.pdu, 'v2c', (pdu) => encodeMessage({ ...message, pdu }));
  }

  /** RFC 3414 section 3.2. A trap's keys are bound to its sender's engine, and an inform's to this one. */
  #judgeV3(message: V3Message, datagram: Buffer): Verdict {
    const isForUs = message.engineId.equals(this.engine.id);
    if (message.engineId.length === 0) return { reply: this.#report(message, 'unknownEngine') };

    const name = message.user.toString();
    const refuse = (report: keyof typeof REPORT, why: string): Verdict => ({
      refusal: `The v3 user "${truncate(printable(name), 32)}" ${why}.`,
      reply: this.#report(message, report),
    });
    const namesakes = this.#users.filter(({ user }) => user === name);
    if (namesakes.length === 0) return refuse('unknownUser', 'is not one that is accepted');
    const peers = namesakes.filter(
      ({ auth, privacy }) => message.authenticated === (auth !== null) && message.encrypted === (privacy !== null),
    );
    if (peers.length === 0) return refuse('wrongLevel', 'did not use the security level of its profile');

    if (!isForUs) noteNewEngine();
    for (const user of peers) {
      const pdu = unseal(message, datagram, user);
      if (!pdu) continue;
      if (pdu.type === 'inform' && !isForUs) return refuse('unknownEngine', 'sent an inform meant for another engine');
      if (isForUs && user.auth && !this.#isTimely(message))
        return { reply: this.#report(message, 'notInTimeWindow', user) };
      if (!isForUs && user.auth && this.#replays.isReplay(message, performance.now())) return REPLAYED;
      return verdictOn(pdu, 'v3', (response) => this.#answer(message, response, user, contextOf(message, user)));
    }
    return refuse('wrongDigest', 'used a wrong passphrase or protocol');
  }

  get #engineTime(): number {
    return Math.floor((performance.now() - this.#startedAtMs) / 1000);
  }

  #isTimely({ engineBoots, engineTime }: V3Message): boolean {
    return engineBoots === this.engine.boots && Math.abs(engineTime - this.#engineTime) <= TIME_WINDOW_S;
  }

  /** Signed only if there is a `signer`, and never encrypted. */
  #report(message: V3Message, kind: keyof typeof REPORT, signer?: UserCredentials): Buffer | undefined {
    if (!message.reportable) return undefined;
    const requestId = (message.encrypted ? null : decodeScopedPdu(message.payload))?.requestId ?? 0;
    const value = String(++this.#reportsSent % 2 ** 32);
    const varbinds = [{ oid: `1.3.6.1.6.3.15.1.1.${REPORT[kind]}.0`, type: 'Counter32' as const, value }];
    const user = { version: '3' as const, user: message.user.toString(), context: '', privacy: null };
    const report: Pdu = { type: 'report', requestId, errorStatus: 0, errorIndex: 0, varbinds };
    return this.#answer(
      message,
      report,
      { ...user, auth: signer?.auth ?? null },
      { engineId: this.engine.id, name: '' },
    );
  }

  #answer({ messageId }: V3Message, pdu: Pdu, user: UserCredentials, context: Context): Buffer {
    const { id: engineId, boots: engineBoots } = this.engine;
    const envelope = { messageId, reportable: false, engineId, engineBoots, engineTime: this.#engineTime };
    return seal(encodeScopedPdu(context.engineId, context.name, pdu), envelope, user);
  }
}
