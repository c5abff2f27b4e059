import { invalid } from '#shared/errors.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import { parseOid, type Oid } from '#shared/snmp/oid.ts';
import type { Varbind } from '#shared/snmp/value.ts';
import { openChannel } from './channel.ts';
import { RefusalError, refusedWith, SnmpError } from './errors.ts';
import type { Channel, Link, Request } from './link.ts';
import type { Patience } from './transport.ts';

/** Until an agent says tooBig. This many numbers fit one Ethernet frame. */
const DEFAULT_GET_LIMIT = 48;

export interface SessionLink extends Link {
  /** Runs `work` when the device has room for another request. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
}

export interface Reply {
  varbinds: Varbind[];
  /** Of the request alone, without the wait for its turn or SNMPv3's discovery. */
  roundTripMs: number;
}

/** A request for these OIDs' values; with `bulk`, a GetBulk's two numbers. */
export function reading(type: 'get' | 'getNext' | 'getBulk', oids: readonly Oid[], bulk = [0, 0]): Request {
  const [errorStatus = 0, errorIndex = 0] = bulk;
  return { type, errorStatus, errorIndex, varbinds: oids.map((oid) => ({ oid, type: 'Null', value: '' })) };
}

/** One agent under one set of credentials. It holds no resources, and needs no closing. */
export class SnmpSession {
  /** The address that answered, once one other than the address asked has. */
  answeredFrom: string | null = null;
  #channel: Promise<Channel> | undefined;

  constructor(
    readonly link: SessionLink,
    readonly address: string,
    private readonly access: SnmpAccess,
    readonly patience: Patience,
  ) {}

  get version() {
    return this.access.credentials.version;
  }

  /** A varbind for each OID, in order, in as many requests as the agent needs. Under v1 too, a missing one is NoSuchObject. */
  get(oids: readonly Oid[]): Promise<Varbind[]> {
    return this.#readEach('get', oids);
  }

  /** What follows each OID, as `get` gives it. Past the last object comes EndOfMibView. */
  getNext(oids: readonly Oid[]): Promise<Varbind[]> {
    return this.#readEach('getNext', oids);
  }

  /** One GetBulk, in the order of the reply, which may be shorter than was asked for (RFC 3416 section 4.2.3). */
  async getBulk(oids: readonly Oid[], maxRepetitions: number, nonRepeaters = 0): Promise<Varbind[]> {
    if (this.version === '1') throw invalid('SNMP v1 has no GetBulk. Use v2c or v3.');
    return (await this.request(reading('getBulk', oids.map(parseOid), [nonRepeaters, maxRepetitions]))).varbinds;
  }

  /** All are set or none, so this is never split. */
  async set(values: readonly Varbind[]): Promise<Varbind[]> {
    const varbinds = values.map((varbind) => ({ ...varbind, oid: parseOid(varbind.oid) }));
    return (await this.request({ type: 'set', errorStatus: 0, errorIndex: 0, varbinds })).varbinds;
  }

  /** One request as it is given. An error status is thrown as a `RefusalError`. */
  async request(request: Request, retries = this.patience.retries): Promise<Reply> {
    const { link, address, access, patience } = this;
    const send = await (this.#channel ??= openChannel(link, access.credentials));
    const destination = { ...patience, retries, address, port: access.port };
    const { answer, source, roundTripMs } = await link.inTurn(() => send(request, destination));
    if (source !== address) this.answeredFrom = source;
    if (answer.errorStatus !== 0) throw new RefusalError(request, answer);
    return { varbinds: answer.varbinds, roundTripMs };
  }

  async #readEach(type: 'get' | 'getNext', typed: readonly Oid[]): Promise<Varbind[]> {
    const absent = type === 'get' ? 'NoSuchObject' : 'EndOfMibView';
    const results = typed.map((oid): Varbind => ({ oid: parseOid(oid), type: absent, value: '' }));
    const open = [...results];
    while (open.length > 0) {
      const batch = open.slice(0, this.link.recall().getLimit ?? DEFAULT_GET_LIMIT);
      try {
        const oids = batch.map(({ oid }) => oid);
        const { varbinds } = await this.request(reading(type, oids));
        if (varbinds.length !== batch.length) {
          throw new SnmpError('bad-reply', `The agent gave ${varbinds.length} values for ${batch.length} OIDs.`);
        }
        open.splice(0, batch.length).forEach((result, at) => Object.assign(result, varbinds[at]));
      } catch (error) {
        // v1 fails a whole request for one missing object: leave that one out, and ask again.
        const missing = refusedWith(error, 'noSuchName') ? (batch.length === 1 ? 0 : error.position) : null;
        if (missing !== null) open.splice(missing, 1);
        else if (batch.length > 1 && refusedWith(error, 'tooBig', 'noSuchName')) {
          this.link.learn({ getLimit: batch.length >> 1 });
        } else throw error;
      }
    }
    return results;
  }
}
