import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Membership } from '#engine/6-peers/peer/membership.ts';
import { Spool } from '#engine/6-peers/peer/spool.ts';
import { openPeerStore } from '#engine/6-peers/peer/store.ts';
import { atEnd, scratchFolder } from '#lab/scratch.ts';
import { pack, unpack } from '#protocols/nats/envelope.ts';
import { newKey, newKeyPair, unwrapKey, wrapKey } from '#protocols/nats/sealing.ts';
import { parseNatsUrl } from '#protocols/nats/url.ts';
import { MISSED_BEATS, ownerOf } from '#shared/peers/sharing.ts';

const nodeIds = Array.from({ length: 9000 }, (_, index) => index + 1);

describe('sharing', () => {
  it('is even, the same in any order, and moves only the share of the peer that goes', () => {
    const owners = nodeIds.map((id) => ownerOf(id, ['a', 'b', 'c']));
    for (const peer of 'abc')
      expect(Math.abs(owners.filter((owner) => owner === peer).length - 3000)).toBeLessThan(200);
    expect(nodeIds.map((id) => ownerOf(id, ['c', 'a', 'b']))).toEqual(owners);
    expect(nodeIds.filter((id, at) => owners[at] !== 'c' && ownerOf(id, ['a', 'b']) !== owners[at])).toEqual([]);
  });

  it("counts another's silence only in its own returning heartbeats", () => {
    const membership = new Membership('a', ['b']);
    const ownsAll = () => nodeIds.every((id) => membership.owns(id));
    for (let beat = 0; beat < MISSED_BEATS; beat++) membership.hearOwnBeat();
    expect(ownsAll()).toBe(false);
    membership.hearOwnBeat();
    expect(ownsAll()).toBe(true);
    expect([membership.hear('b', 'polling'), ownsAll()]).toEqual([true, false]);
    expect([membership.hear('b', 'leaving'), ownsAll()]).toEqual([false, true]);
  });
});

describe('sealing', () => {
  it('opens only with the same key, on the same subject', () => {
    const sealing = { key: newKey(), subject: 'here' };
    const sealed = pack('secret', sealing);
    expect(unpack(z.string(), sealed, sealing)).toBe('secret');
    expect(() => unpack(z.string(), sealed, { ...sealing, subject: 'there' })).toThrow('another key');
    expect(() => unpack(z.string(), sealed, { ...sealing, key: newKey() })).toThrow('another key');
    expect(() => unpack(z.number(), sealed, sealing)).toThrow('does not fit its schema');
  });

  it('hands a key to one peer alone', () => {
    const [key, peer] = [newKey(), newKeyPair()];
    const wrapped = wrapKey(key, peer.publicKey);
    expect(unwrapKey(wrapped, peer)).toEqual(key);
    expect(() => unwrapKey(wrapped, { ...peer, privateKey: newKeyPair().privateKey })).toThrow('another key');
  });
});

it('keeps the newest batches within the spool’s limit, and counts on after a restart', () => {
  const store = openPeerStore(scratchFolder());
  atEnd(() => store.close());
  const write = (spool) => (
    spool.add({ kind: 'failed-reading', nodeId: 1, time: 0, reason: 'No answer.' }),
    spool.flush()
  );
  const spool = new Spool(store, 1000);
  for (let count = 0; count < 50; count++) write(spool);
  expect(spool.bytes).toBeLessThanOrEqual(1000);
  expect(spool.dropped).toBeGreaterThan(30);
  expect(spool.oldest().serial).toBe(spool.dropped + 1);
  const reopened = new Spool(store, 1000);
  expect([reopened.bytes, write(reopened)]).toEqual([spool.bytes, 51]);
});

it.each([
  ['hub', { url: 'nats://hub', servers: [{ hostAndPort: 'hub:4222' }], needsTls: false }],
  [
    'tls://ann:p%40ss@[::1]:5, tls://b',
    { url: 'tls://[::1]:5,tls://b', user: 'ann', password: 'p@ss', needsTls: true },
  ],
  ['nats://token@hub', { url: 'nats://hub', password: 'token' }],
])('reads the NATS address %s', (text, expected) => expect(parseNatsUrl(text)).toMatchObject(expected));
