import type { SnmpProfile, SnmpProfileDraft, snmpProfileCalls } from '#shared/api/snmp-profiles.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid, messageOf, notFound, unavailable } from '#shared/errors.ts';
import { snmpCredentials, type SnmpAccess } from '#shared/snmp/credentials.ts';
import { parseAddressTest, profileChooser } from '#shared/snmp/profile-addresses.ts';
import { countOf } from '#shared/text.ts';
import type { Handlers } from '../runtime/gate.ts';
import type { Runtime } from '../runtime/runtime.ts';

type ProfileSecrets = Pick<SnmpProfileDraft, 'community' | 'authPassphrase' | 'privacyPassphrase'>;
type ProfileSettings = Omit<SnmpProfileDraft, keyof ProfileSecrets | 'id' | 'name'>;

interface ProfileRow {
  id: number;
  name: string;
  settings: string;
  sealed: Uint8Array;
}

const SELECT = 'SELECT id, name, settings, sealed_secrets AS sealed FROM snmp_profiles';
const v2c: ProfileSettings = {
  version: '2c',
  port: 161,
  user: '',
  context: '',
  authProtocol: null,
  privacyProtocol: null,
};

export const communityAccess = (community: string) => toAccess(v2c, { community });

const settingsOf = (row: ProfileRow) => ({ addresses: [], ...(JSON.parse(row.settings) as ProfileSettings) });

function toAccess(settings: ProfileSettings, secrets: ProfileSecrets): SnmpAccess {
  const { version, port, user, context, authProtocol, privacyProtocol } = settings;
  if (version !== '3' && !secrets.community) throw invalid(`SNMP v${version} needs a community.`);
  if (version === '3' && !user) throw invalid('SNMP v3 needs a user name.');
  const step = (kind: string, protocol: string | null, passphrase = '') => {
    if (version !== '3' || !protocol) return null;
    if (passphrase.length < 8) throw invalid(`The ${kind} passphrase needs at least 8 characters.`);
    return { protocol, passphrase };
  };
  const auth = step('authentication', authProtocol, secrets.authPassphrase);
  const privacy = step('privacy', privacyProtocol, secrets.privacyPassphrase);
  const credentials = snmpCredentials.safeParse({
    version,
    community: secrets.community,
    user,
    context,
    auth,
    privacy,
  });
  if (!credentials.success) throw invalid(credentials.error.issues.map(({ message }) => message).join(' '));
  return { port, credentials: credentials.data };
}

/** Named sets of SNMP credentials. Their secrets are stored sealed, and leave only as an `SnmpAccess`. */
export class SnmpProfiles {
  /** The id of a profile that was saved or deleted. */
  readonly changed = new Emitter<number>();
  readonly #accessById = new Map<number, SnmpAccess>();
  #chooser: ReturnType<typeof profileChooser> | undefined;

  constructor(private readonly runtime: Runtime) {
    const { database } = runtime;
    if (database.readFact('snmpProfilesSeeded')) return;
    database.transaction(() => {
      this.save({ ...v2c, name: 'Factory default (public)', community: 'public' });
      database.writeFact('snmpProfilesSeeded', true);
    });
  }

  readonly handlers: Handlers<typeof snmpProfileCalls> = {
    'snmpProfiles.list': () => this.list(),
    'snmpProfiles.save': (draft) => this.#describe(this.#row(this.save(draft))),
    'snmpProfiles.delete': ({ id }) => this.delete(id),
  };

  list(): SnmpProfile[] {
    return this.#rows().map((row) => this.#describe(row));
  }

  /** Gives the id of the profile whose addresses hold an address, as the profiles are now. */
  chooser(): (address: string) => number | undefined {
    if (this.#chooser) return this.#chooser;
    const chooser = profileChooser(this.#rows().map((row) => ({ id: row.id, addresses: settingsOf(row).addresses })));
    this.#remember(() => (this.#chooser = chooser));
    return chooser;
  }

  /** A node with no profile of its own uses the first. */
  access(id: number | null): SnmpAccess {
    const chosen = id ?? this.#rows()[0]?.id;
    if (chosen === undefined) throw unavailable('There is no SNMP profile. Add one in Settings.');
    const access = this.#accessById.get(chosen) ?? this.#open(this.#row(chosen));
    this.#remember(() => this.#accessById.set(chosen, access));
    return access;
  }

  /** The profiles whose secrets can be read. */
  usable(): { id: number; access: SnmpAccess; hasAddresses: boolean }[] {
    return this.#rows()
      .filter((row) => !this.#problem(row))
      .map((row) => ({ id: row.id, access: this.access(row.id), hasAddresses: settingsOf(row).addresses.length > 0 }));
  }

  /** The id of a profile for a v2c community, made if there is none. Its name does not give the secret away. */
  forCommunity(community: string): number {
    const wanted = JSON.stringify(communityAccess(community));
    const existing = this.usable().find(({ access }) => JSON.stringify(access) === wanted);
    if (existing) return existing.id;
    const names = new Set(this.#rows().map(({ name }) => name.toLowerCase()));
    let number = 1;
    while (names.has(`community ${number}`)) number++;
    return this.save({ ...v2c, name: `Community ${number}`, community });
  }

  /** With `secretsLater` it may lack its secrets, which is then its `problem` until they are entered. */
  save(draft: SnmpProfileDraft, { secretsLater = false } = {}): number {
    const { id, name, community, authPassphrase, privacyPassphrase, ...settings } = draft;
    const { database, secrets } = this.runtime;
    if (database.get('SELECT 1 FROM snmp_profiles WHERE name = ? AND id IS NOT ?', name, id ?? null)) {
      throw conflict(`There is already a profile named "${name}".`);
    }
    const old = id === undefined ? undefined : this.#row(id);
    const kept = old && !this.#problem(old) ? (secrets.unseal(old.sealed) as ProfileSecrets) : {};
    const merged: ProfileSecrets = {
      community: community || kept.community,
      authPassphrase: authPassphrase || kept.authPassphrase,
      privacyPassphrase: privacyPassphrase || kept.privacyPassphrase,
    };
    if (!secretsLater) toAccess(settings, merged);
    settings.addresses ??= old ? settingsOf(old).addresses : [];
    settings.addresses.forEach(parseAddressTest);
    const insertedId = database.insert(
      `INSERT INTO snmp_profiles (id, name, settings, sealed_secrets) VALUES (?, ?, ?, ?) ON CONFLICT (id)
       DO UPDATE SET name = excluded.name, settings = excluded.settings, sealed_secrets = excluded.sealed_secrets`,
      id ?? null,
      name,
      JSON.stringify(settings),
      secrets.seal(merged),
    );
    this.#announce(id ?? insertedId);
    return id ?? insertedId;
  }

  delete(id: number): undefined {
    const { name, nodeCount } = this.#describe(this.#row(id));
    if (nodeCount > 0)
      throw conflict(`"${name}" is in use by ${countOf(nodeCount, 'node')}. Give them another profile first.`);
    this.runtime.database.run('DELETE FROM snmp_profiles WHERE id = ?', id);
    this.#announce(id);
  }

  /** Keeps what was read, if it is committed and no import under way may be changing it. */
  #remember(keep: () => void): void {
    if (!this.runtime.database.isBetweenSteps) this.runtime.database.afterCommit(keep);
  }

  #announce(id: number): void {
    const forget = () => {
      this.#accessById.delete(id);
      this.#chooser = undefined;
    };
    forget();
    this.runtime.database.afterCommit(() => {
      forget();
      this.changed.emit(id);
      this.runtime.push('snmpProfiles.changed', {});
    });
  }

  #rows(): ProfileRow[] {
    return this.runtime.database.all(`${SELECT} ORDER BY id`);
  }

  #row(id: number): ProfileRow {
    const row = this.runtime.database.get<ProfileRow>(`${SELECT} WHERE id = ?`, id);
    if (!row) throw notFound(`There is no SNMP profile ${id}.`);
    return row;
  }

  #open({ settings, sealed }: ProfileRow): SnmpAccess {
    return toAccess(JSON.parse(settings) as ProfileSettings, this.runtime.secrets.unseal(sealed) as ProfileSecrets);
  }

  #problem(row: ProfileRow): string | null {
    try {
      if (!this.#accessById.has(row.id)) this.#open(row);
      return null;
    } catch (error) {
      return messageOf(error);
    }
  }

  #describe(row: ProfileRow): SnmpProfile {
    const sql = 'SELECT count(*) AS count FROM nodes WHERE snmp_profile_id = ?';
    const nodeCount = this.runtime.database.get<{ count: number }>(sql, row.id)?.count ?? 0;
    return {
      ...settingsOf(row),
      id: row.id,
      name: row.name,
      nodeCount,
      problem: this.#problem(row),
    };
  }
}
