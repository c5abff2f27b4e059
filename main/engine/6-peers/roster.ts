import { digestOf, fingerprintOf, newKey, wrapKey } from '#protocols/nats/sealing.ts';
import type { Peer } from '#shared/api/peers.ts';
import { MINUTE, SECOND } from '#shared/duration.ts';
import { Emitter } from '#shared/emitter.ts';
import { invalid, notFound } from '#shared/errors.ts';
import { remoteLocationName } from '#shared/peers/location.ts';
import type { Beat, Signing } from '#shared/peers/reports.ts';
import { MISSED_BEATS } from '#shared/peers/sharing.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Locations } from './locations.ts';
import type { PeerSettingsStore } from './settings.ts';

const MAX_PEERS_AT_A_LOCATION = 100;
/** A smaller offset may be the measuring's own error. */
const CORRECTED_FROM_MS = SECOND;

export interface KnownPeer {
  id: string;
  location: string;
  admitted: boolean;
  beat: Beat;
  lastSeenAt: number;
  clockOffsetMs: number | null;
  /** Missing for a peer of a release that does not sign. Once it is known, it never changes. */
  signing?: Signing;
  /** On the steady clock, in this run. */
  heardAtMs?: number;
}

/** The peers that have been heard from. */
export class Roster {
  readonly changed = new Emitter();
  /** A location whose admitted peers are no longer the same. */
  readonly admissionChanged = new Emitter<string>();
  readonly #peers = new Map<string, KnownPeer>();

  constructor(private readonly parts: { runtime: Runtime; locations: Locations; settings: PeerSettingsStore }) {
    const { runtime, locations } = parts;
    for (const { facts } of runtime.database.all<{ facts: string }>('SELECT facts FROM peers')) {
      const peer = JSON.parse(facts) as KnownPeer;
      this.#peers.set(peer.id, peer);
    }
    locations.changed.on((name) => locations.has(name) || this.at(name).forEach(({ id }) => this.#peers.delete(id)));
    const saveAll = () => this.#peers.forEach((peer) => this.#save(peer));
    runtime.every(MINUTE, runtime.log.topic('peers'), saveAll);
    runtime.onStop(saveAll);
    // Falling silent is a change too, and one that no message brings.
    runtime.every(5 * SECOND, runtime.log.topic('peers'), () => this.#peers.size > 0 && this.changed.emit());
  }

  at(location: string): KnownPeer[] {
    return [...this.#peers.values()].filter((peer) => peer.location === location);
  }

  /** The sender of a message, who must have been admitted to that location. */
  admitted({ location, peerId }: { location: string; peerId: string }): KnownPeer {
    const peer = this.#peers.get(peerId);
    if (!peer?.admitted || peer.location !== location) throw invalid(`The peer is not admitted to ${location}.`);
    return peer;
  }

  /** The ids of those that share a location's nodes now. */
  pollingAt(location: string): string[] {
    return this.at(location).flatMap((peer) => (this.#stateOf(peer) === 'polling' ? peer.id : []));
  }

  /** How long a location's peers may be silent. One that has not yet had the plan still beats at its own pace. */
  silenceLimitMs(peers: readonly KnownPeer[]): number {
    const paces = peers.map(({ beat }) => beat.heartbeatMs);
    return MISSED_BEATS * Math.max(this.parts.settings.current.heartbeatMs, ...paces);
  }

  /** What to take off the times that a peer reports. */
  correctionMs(peerId: string): number {
    const offsetMs = this.#peers.get(peerId)?.clockOffsetMs ?? 0;
    return Math.abs(offsetMs) < CORRECTED_FROM_MS ? 0 : offsetMs;
  }

  hear(location: string, id: string, beat: Beat): KnownPeer {
    if (fingerprintOf(beat.publicKey) !== id)
      throw invalid("The heartbeat's key is not that of the peer that it names.");
    const peer = this.#peers.get(id) ?? this.#enrol(location, id, beat);
    if (peer.location !== location) throw invalid(`The peer belongs to ${peer.location}.`);
    Object.assign(peer, { beat, lastSeenAt: Date.now(), heardAtMs: performance.now() });
    if (peer.admitted && !peer.signing) this.#learnSigning(peer);
    this.changed.emit();
    return peer;
  }

  admit(id: string): void {
    const peer = this.#get(id);
    peer.admitted = true;
    this.#save(peer);
    this.admissionChanged.emit(peer.location);
    this.changed.emit();
  }

  forget(id: string): void {
    const { location, admitted } = this.#get(id);
    this.parts.runtime.database.run('DELETE FROM peers WHERE id = ?', id);
    this.#peers.delete(id);
    if (admitted) this.parts.locations.changeKey(location);
    this.changed.emit();
  }

  list(): Peer[] {
    return Array.from(this.#peers.values(), (peer) => {
      const { beat, heardAtMs, signing, ...known } = peer;
      const { host, version, load, problem } = beat;
      return { ...known, host, version, load, problem, state: this.#stateOf(peer) };
    }).sort((a, b) => a.location.localeCompare(b.location) || a.host.localeCompare(b.host));
  }

  #stateOf(peer: KnownPeer): Peer['state'] {
    const { beat, admitted, heardAtMs = -Infinity } = peer;
    if (beat.state === 'leaving' || performance.now() - heardAtMs > this.silenceLimitMs([peer])) return 'silent';
    return admitted ? beat.state : 'waiting';
  }

  /** Anyone with the location's NATS credentials can send a heartbeat in a peer's name, but not with this proof. */
  #learnSigning(peer: KnownPeer): void {
    const { vouched } = peer.beat;
    if (!vouched || vouched.proof !== digestOf(this.parts.locations.keyOf(peer.location), [peer.id, vouched.signing]))
      return;
    peer.signing = vouched.signing;
    this.#save(peer);
  }

  #enrol(location: string, id: string, beat: Beat): KnownPeer {
    const { runtime, locations, settings } = this.parts;
    if (remoteLocationName.safeParse(location).data !== location) throw invalid('That is no name for a location.');
    if (this.at(location).length >= MAX_PEERS_AT_A_LOCATION)
      throw invalid(`${location} has ${MAX_PEERS_AT_A_LOCATION} peers already. Forget some in Settings.`);
    // A key that nothing can be sealed for would stop the whole location's plan.
    wrapKey(newKey(), beat.publicKey);
    locations.add(location);
    const peer: KnownPeer = { id, location, admitted: false, beat, lastSeenAt: Date.now(), clockOffsetMs: null };
    this.#save(peer);
    this.#peers.set(id, peer);
    runtime.log.topic('peers').info(`Found the peer ${id} on ${beat.host}, at ${location}.`);
    if (settings.current.admitsNewPeers) this.admit(id);
    return peer;
  }

  #get(id: string): KnownPeer {
    const peer = this.#peers.get(id);
    if (!peer) throw notFound(`There is no peer ${id}.`);
    return peer;
  }

  #save({ heardAtMs, ...peer }: KnownPeer): void {
    const sql = 'REPLACE INTO peers (id, location, facts) VALUES (?, ?, ?)';
    this.parts.runtime.database.run(sql, peer.id, peer.location, JSON.stringify(peer));
  }
}
