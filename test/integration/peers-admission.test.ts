import { jetstream } from '@nats-io/jetstream';
import { expect, it } from 'vitest';
import { bannerServer, bannerService, eventually, openEngine } from '#lab/engine.ts';
import { announcePeer, natsClient, openHub, openPeer, startNats } from '#lab/nats.ts';
import { reservedPort } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { trapDatagram, udpSender } from '#lab/traps.ts';
import { pack } from '#protocols/nats/envelope.ts';
import { newKeyPair, signerFor } from '#protocols/nats/sealing.ts';

async function setUp() {
  const nats = await startNats();
  const [engine, connection, server] = await Promise.all([
    openHub({ url: nats.url }),
    natsClient(nats),
    bannerServer(),
  ]);
  const services = [bannerService(server)];
  const [node] = await engine.client.call('nodes.add', { targets: [server.address], location: 'leeds', services });
  let serial = 1000;
  const report = (peerId, reason) => {
    const [time, result] = [Date.now(), { status: 'up', reason, latencyMs: 1 }];
    const results = [{ kind: 'poll', serviceId: node.leadServiceId, time, result, standsUntil: time + 60_000 }];
    return jetstream(connection).publish(`nightjar.leeds.results.${peerId}`, pack({ serial: ++serial, results }));
  };
  return { ...engine, nats, connection, node, report };
}

const intakeOf = (client) => async () => (await client.call('peers.status')).intake;

describeWith('nats-server')('results and answers', () => {
  it('are refused from a stranger, and from a peer that waits, belongs elsewhere or was forgotten', async () => {
    const { client, connection, report } = await setUp();
    const [elsewhere, forgotten, admitted] = [
      await announcePeer(connection, client, 'york'),
      await announcePeer(connection, client, 'leeds'),
      await announcePeer(connection, client, 'leeds'),
    ];
    await client.call('peers.configure', { admitsNewPeers: false });
    await client.call('peers.forget', { id: forgotten });
    const waiting = await announcePeer(connection, client, 'leeds');
    connection.publish(`nightjar.leeds.answer.${forgotten}`, pack({}));
    await eventually(async () => JSON.stringify(await client.call('log.recent'))).toContain('not admitted to leeds');
    for (const id of ['stranger', elsewhere, forgotten, waiting, admitted]) await report(id, 'As told.');
    await eventually(intakeOf(client)).toEqual({ stored: 1, superseded: 0, refusedMessages: 5 });
  });

  it('are taken from an admitted peer that reported while the engine was off, and is gone', async () => {
    const { client, connection, report, stop, dataFolder } = await setUp();
    const id = await announcePeer(connection, client, 'leeds');
    await stop();
    await report(id, 'As told.');
    await eventually(intakeOf((await openEngine({ dataFolder })).client)).toMatchObject({ stored: 1 });
  });

  it("are refused in a signing peer's name, also after a restart, and its own go on", async () => {
    const { client, nats, report, stop, dataFolder } = await setUp();
    const peer = await openPeer({ url: nats.url }, 'leeds');
    await eventually(async () => (await client.call('peers.status')).peers).toMatchObject([{ state: 'polling' }]);
    await stop();
    await report(peer.id, 'Forged.');
    const intake = intakeOf((await openEngine({ dataFolder })).client);
    await eventually(intake).toMatchObject({ refusedMessages: 1 });
    const { stored } = await intake();
    await eventually(async () => (await intake()).stored).toBeGreaterThan(stored);
    expect(await intake()).toMatchObject({ refusedMessages: 1 });
  });

  it("are not tied to a signing key that comes without the location's proof", async () => {
    const { client, connection, report } = await setUp();
    const signing = { publicKey: signerFor(newKeyPair()).publicKey, fromSerial: 1 };
    await report(await announcePeer(connection, client, 'leeds', { vouched: { signing, proof: 'guess' } }), 'As told.');
    await eventually(intakeOf(client)).toMatchObject({ stored: 1, refusedMessages: 0 });
  });

  it('wait at a peer until it is admitted', async () => {
    const nats = await startNats();
    const { client } = await openHub({ url: nats.url });
    await client.call('peers.configure', { admitsNewPeers: false });
    const trapListen = { host: '127.0.0.1', port: reservedPort() };
    const { id } = await openPeer({ url: nats.url }, 'leeds', { trapListen, trapCommunities: ['public'] });
    const { send } = await udpSender(trapListen.port);
    await send(trapDatagram('1.3.6.1.6.3.1.1.5.3', [], { community: 'public' }));
    const spooled = async () => (await client.call('peers.status')).peers[0]?.load.spooledBytes ?? 0;
    await eventually(spooled).toBeGreaterThan(0);
    await client.call('peers.admit', { id });
    await eventually(intakeOf(client)).toMatchObject({ stored: 1, refusedMessages: 0 });
  });
});
