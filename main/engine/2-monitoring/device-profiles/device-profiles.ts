import { builtInProfiles } from '#protocols/devices/built-in.ts';
import { isSameName } from '#protocols/devices/matching.ts';
import { parseProfile } from '#protocols/devices/profile-text.ts';
import type { ListedProfile } from '#shared/api/device-profiles.ts';
import type { DeviceProfile } from '#shared/devices/profile.ts';
import { Emitter } from '#shared/emitter.ts';
import { conflict, invalid, messageOf, notFound } from '#shared/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** Together they travel to a peer in one message. */
const MAX_TOTAL_LENGTH = 400_000;

interface Stored {
  id: number;
  name: string;
  text: string;
  profile: DeviceProfile | null;
  problem: string | null;
}

const kindsOf = (profile: DeviceProfile | null) => [
  ...new Set(profile?.tables?.flatMap(({ figures }) => figures.map(({ kind }) => kind))),
];

/** The user's own device profiles. */
export class DeviceProfiles {
  /** Fires once a change is committed. */
  readonly changed = new Emitter();
  /** By name. It is the same list for as long as they stay the same. */
  current: readonly DeviceProfile[] = [];
  stored: readonly Stored[] = [];

  constructor(private readonly runtime: Runtime) {
    this.#load();
  }

  /** Without their tables, which a scan does not read. */
  get forIdentifying(): DeviceProfile[] {
    return this.current.map(({ name, match, identity }) => ({ name, match, identity }));
  }

  list(): ListedProfile[] {
    const builtIn = builtInProfiles().map(({ text, profile }) => ({
      id: null,
      name: profile.name,
      text,
      profile,
      problem: null,
    }));
    builtIn.sort((a, b) => a.name.localeCompare(b.name));
    return [...this.stored, ...builtIn].map(({ profile, ...listed }) => ({
      ...listed,
      kinds: kindsOf(profile),
      isReplacement: (listed.id ? builtIn : this.stored).some(({ name }) => isSameName(name, listed.name)),
    }));
  }

  /** Adds a profile or, with an id, replaces one. */
  save(text: string, id?: number): { id: number; name: string } {
    const profile = parseProfile(text);
    const { name } = profile;
    const others = this.stored.filter((other) => other.id !== id);
    if (others.some((other) => isSameName(other.name, name))) {
      throw conflict(`You have a profile named "${name}" already. Edit that one, or change this one's name.`);
    }
    if (JSON.stringify([profile, ...others.map((other) => other.profile)]).length > MAX_TOTAL_LENGTH) {
      throw invalid('Your profiles would be too large together. Delete one, or make this one smaller.');
    }
    const sql = 'REPLACE INTO device_profiles (id, name, source) VALUES (?, ?, ?)';
    const savedId = this.runtime.database.insert(sql, id ? this.#existing(id) : null, name, text);
    this.#announce();
    return { id: savedId, name };
  }

  delete(id: number): undefined {
    this.runtime.database.run('DELETE FROM device_profiles WHERE id = ?', this.#existing(id));
    this.#announce();
  }

  #existing(id: number): number {
    if (this.stored.some((profile) => profile.id === id)) return id;
    throw notFound(`There is no device profile ${id}. It may have been deleted.`);
  }

  #load(): void {
    const sql = 'SELECT id, name, source AS text FROM device_profiles ORDER BY name COLLATE NOCASE';
    this.stored = this.runtime.database.all<Pick<Stored, 'id' | 'name' | 'text'>>(sql).map((row) => {
      try {
        return { ...row, profile: parseProfile(row.text), problem: null };
      } catch (error) {
        return { ...row, profile: null, problem: messageOf(error) };
      }
    });
    this.current = this.stored.flatMap(({ profile }) => profile ?? []);
  }

  #announce(): void {
    this.runtime.database.afterCommit(() => {
      this.#load();
      this.changed.emit();
      this.runtime.push('deviceProfiles.changed', {});
    });
  }
}
