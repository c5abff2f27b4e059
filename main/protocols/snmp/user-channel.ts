import { setTimeout as sleep } from 'node:timers/promises';
import type { RemoteEngine } from './devices.ts';
import { failedWith, SnmpError, type SnmpFailure } from './errors.ts';
import type { Channel, Link, Request } from './link.ts';
import { encodeScopedPdu, type V3Message } from './message.ts';
import type { Pdu } from './pdu.ts';
import type { Destination } from './transport.ts';
import { noteNewEngine, seal, unseal, type UserCredentials } from './user-security.ts';

/** One for an engine that was replaced, one for a clock that discovery gave as zero, one to spare. */
const MAX_RESYNCS = 3;

const NOT_IN_TIME_WINDOW = '1.3.6.1.6.3.15.1.1.2.0';
const UNKNOWN_ENGINE_ID = '1.3.6.1.6.3.15.1.1.4.0';

/** What each counter in a Report means (RFC 3414 section 5, RFC 3413 section 4.1). */
const complaints: Record<string, [SnmpFailure, string]> = {
  '1.3.6.1.6.3.15.1.1.1.0': ['wrong-security-level', 'The agent does not allow this security level for this user.'],
  [NOT_IN_TIME_WINDOW]: ['bad-reply', 'The agent rejects the time that it gave itself (notInTimeWindow).'],
  '1.3.6.1.6.3.15.1.1.3.0': ['unknown-user', 'The agent does not know this user name.'],
  [UNKNOWN_ENGINE_ID]: ['bad-reply', 'The agent rejects the engine ID that it gave itself.'],
  '1.3.6.1.6.3.15.1.1.5.0': ['wrong-authentication', 'The authentication passphrase or protocol is wrong.'],
  '1.3.6.1.6.3.15.1.1.6.0': ['wrong-privacy', 'The privacy passphrase or cipher is wrong.'],
  '1.3.6.1.6.3.12.1.4.0': ['unknown-context', 'This context is not available on the agent.'],
  '1.3.6.1.6.3.12.1.5.0': ['unknown-context', 'The agent does not know this context.'],
};

const EMPTY_GET: Request = { type: 'get', errorStatus: 0, errorIndex: 0, varbinds: [] };
const NOBODY: UserCredentials = { version: '3', user: '', context: '', auth: null, privacy: null };

function engineIn({ engineId, engineBoots, engineTime }: V3Message): RemoteEngine {
  return { id: Buffer.from(engineId), boots: engineBoots, time: engineTime, heardAtMs: performance.now() };
}

function stateNow(engine: RemoteEngine | null) {
  if (!engine) return { engineId: Buffer.alloc(0), engineBoots: 0, engineTime: 0 };
  const elapsedSeconds = Math.floor((performance.now() - engine.heardAtMs) / 1000);
  return { engineId: engine.id, engineBoots: engine.boots, engineTime: engine.time + elapsedSeconds };
}

/** SNMPv3 with the user-based security model: finds the agent's engine, keeps its time, and names its complaints. */
class UserChannel {
  /** Whether the agent has ever understood an encrypted request on this channel. */
  #proven = false;

  constructor(
    private readonly link: Link,
    private readonly credentials: UserCredentials,
  ) {}

  readonly send: Channel = async (request, destination) => {
    let engine = this.link.recall().engine ?? (await this.#discover(destination));
    for (let resyncs = 0; ; resyncs++) {
      const { answer, ...arrival } = await this.#exchangeExplainingSilence(request, destination, engine);
      const { message, pdu } = answer;
      if (message.authenticated) this.link.learn({ engine: engineIn(message) });
      if (pdu.type === 'response') {
        this.#proven = true;
        return { answer: pdu, ...arrival };
      }
      const counter = pdu.varbinds[0]?.oid ?? 'nothing';
      const isStale = [NOT_IN_TIME_WINDOW, UNKNOWN_ENGINE_ID].includes(counter) || !message.engineId.equals(engine.id);
      if (!isStale || resyncs === MAX_RESYNCS) {
        throw new SnmpError(...(complaints[counter] ?? ['bad-reply', `The agent sent a report of ${counter}.`]));
      }
      const givesTime = counter === NOT_IN_TIME_WINDOW;
      engine = givesTime ? engineIn(message) : await this.#discover(destination);
    }
  };

  /** RFC 3414 section 4: an anonymous request draws a Report with the engine's identity. */
  async #discover(destination: Destination): Promise<RemoteEngine> {
    const { answer } = await this.#exchange(EMPTY_GET, destination, null, NOBODY);
    const engine = engineIn(answer.message);
    if (engine.id.length === 0) throw new SnmpError('bad-reply', 'The agent did not give its engine ID.');
    noteNewEngine();
    this.link.learn({ engine });
    return engine;
  }

  /**
   * Many agents drop what they cannot decrypt, without a Report. So when half the wait has gone by, an empty request
   * is sent signed but not encrypted: an answer to that alone points at the privacy settings.
   */
  async #exchangeExplainingSilence(request: Request, destination: Destination, engine: RemoteEngine) {
    const exchange = this.#exchange(request, destination, engine, this.credentials);
    if (this.#proven || !this.credentials.privacy) return exchange;
    const over = new AbortController();
    const halfMs = (destination.timeoutMs * (destination.retries + 1)) / 2;
    const once = { ...destination, timeoutMs: halfMs, retries: 0, signal: over.signal };
    let answersInClear = false;
    sleep(halfMs, null, { signal: over.signal })
      .then(() => this.#exchange(EMPTY_GET, once, engine, { ...this.credentials, privacy: null }))
      .then(() => (answersInClear = true))
      .catch(() => undefined);
    try {
      return await exchange;
    } catch (error) {
      if (!answersInClear || !failedWith(error, 'timeout')) throw error;
      const advice = 'The agent answers this user, but not when encrypted. Check the privacy passphrase and cipher.';
      throw new SnmpError('timeout', advice);
    } finally {
      over.abort();
    }
  }

  #exchange(request: Request, destination: Destination, engine: RemoteEngine | null, as: UserCredentials) {
    return this.link.transport.exchange(destination, {
      encode(id) {
        const state = stateNow(engine);
        const scopedPdu = encodeScopedPdu(state.engineId, as.context, { ...request, requestId: id });
        return seal(scopedPdu, { ...state, messageId: id, reportable: true }, as);
      },
      accept({ message, datagram }): { message: V3Message; pdu: Pdu } | null {
        if (message.version !== '3') return null;
        const pdu = unseal(message, datagram, as);
        if (pdu?.type === 'report') return { message, pdu };
        // A Report may have to come unprotected; a response may not (RFC 3412 section 7.2, step 12).
        const isProtected = message.authenticated === (as.auth !== null) && message.encrypted === (as.privacy !== null);
        return pdu?.type === 'response' && isProtected ? { message, pdu } : null;
      },
    });
  }
}

export const userChannel = (link: Link, credentials: UserCredentials) => new UserChannel(link, credentials).send;
