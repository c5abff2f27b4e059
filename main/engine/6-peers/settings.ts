import { parseNatsUrl } from '#protocols/nats/url.ts';
import type { CheckedInput } from '#shared/api/contract.ts';
import { natsSecrets, type NatsAccess, type NatsSecrets, type NatsServer } from '#shared/api/peers.ts';
import type { PeerSettings, PeersStatus } from '#shared/api/peers.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid } from '#shared/errors.ts';
import { DEFAULT_HEARTBEAT_MS } from '#shared/peers/sharing.ts';
import type { Runtime } from '../runtime/runtime.ts';

const SETTINGS_FACT = 'peerSettings';
const SERVER_FACT = 'natsServer';

interface StoredServer extends NatsServer {
  /** Which secrets there are. */
  secrets: (keyof NatsSecrets)[];
  sealed: string;
  forThisRun: boolean;
}

/** The NATS server, with its secrets sealed, and how peers are treated. */
export class PeerSettingsStore {
  readonly changed = new Emitter();
  current: Readonly<PeerSettings>;
  #server: StoredServer | null;

  constructor(private readonly runtime: Runtime) {
    const saved = runtime.database.readFact(SETTINGS_FACT) as PeerSettings | undefined;
    this.current = { heartbeatMs: DEFAULT_HEARTBEAT_MS, admitsNewPeers: true, ...saved };
    this.#server = (runtime.database.readFact(SERVER_FACT) as StoredServer | undefined) ?? null;
  }

  get server(): PeersStatus['server'] {
    if (!this.#server) return null;
    const { sealed, ...shown } = this.#server;
    return shown;
  }

  /** Throws if the secrets' key is out of reach. */
  access(): NatsAccess | null {
    return this.#server && { ...this.#server, ...this.#secrets(this.#server) };
  }

  edit(changes: Partial<PeerSettings>): void {
    const { heartbeatMs = this.current.heartbeatMs, admitsNewPeers = this.current.admitsNewPeers } = changes;
    this.runtime.database.writeFact(SETTINGS_FACT, { heartbeatMs, admitsNewPeers });
    this.current = { heartbeatMs, admitsNewPeers };
    this.changed.emit();
  }

  setServer({ authority, certificate, forThisRun, ...given }: CheckedInput<'peers.connect'>): void {
    const { url, user = given.user, password = given.password } = parseNatsUrl(given.url);
    // Secrets that were entered for one server are never offered to another.
    const kept = this.#server?.url === url ? this.#readableSecrets(this.#server) : {};
    const isResent = (kept.password && password === undefined) || (kept.credentials && given.credentials === undefined);
    // Whoever names the authority decides who can pass for the server.
    if (isResent && authority !== this.#server?.authority)
      throw invalid('The certificate authority has changed, so enter the password or credentials again.');
    const merged: NatsSecrets = {
      password: password ?? kept.password,
      credentials: given.credentials ?? kept.credentials,
      privateKey: certificate && (given.privateKey ?? kept.privateKey),
    };
    if (certificate && !merged.privateKey) throw invalid('A client certificate needs its private key.');
    const secrets = natsSecrets.keyof().options.filter((name) => merged[name]);
    const sealed = Buffer.from(this.runtime.secrets.seal(merged)).toString('base64');
    const server = { url, user, authority, certificate, secrets, sealed, forThisRun };
    if (!forThisRun) this.runtime.database.writeFact(SERVER_FACT, server);
    this.#server = server;
  }

  forgetServer(): void {
    this.runtime.database.writeFact(SERVER_FACT, null);
    this.#server = null;
  }

  #secrets({ sealed }: StoredServer): NatsSecrets {
    return this.runtime.secrets.unseal(Buffer.from(sealed, 'base64')) as NatsSecrets;
  }

  #readableSecrets(server: StoredServer): NatsSecrets {
    try {
      return this.#secrets(server);
    } catch {
      return {};
    }
  }
}
