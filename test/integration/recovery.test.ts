import { existsSync, mkdirSync, renameSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { DamageNotices } from '#engine/7-transfer/backups/damage-notices.ts';
import { BulkStore } from '#engine/runtime/storage/bulk-store.ts';
import { writeDamageReport } from '#engine/runtime/storage/damage-reports.ts';
import { eventually, openBareRuntime, openEngine } from '#lab/engine.ts';
import { unpackRelease } from '#lab/released-database.ts';
import { atEnd, smallDisk } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

const MEGABYTE = 'x'.repeat(1 << 20);

/** Returns how to make room again. */
function fill(disk, leftBytes = 0) {
  const [{ bavail, bsize }, filler] = [statfsSync(disk), path.join(disk, 'filler')];
  writeFileSync(filler, Buffer.alloc(bavail * bsize - leftBytes));
  return () => rmSync(filler);
}

async function factsAfterRestart(runtime, keys) {
  await runtime.stop();
  const { database } = await openBareRuntime({ dataFolder: runtime.options.dataFolder });
  return keys.filter((key) => database.readFact(key) !== undefined);
}

describeWith()('a disk that fills', () => {
  it.each(['a step', 'the commit', "another's write"])(
    "undoes a long transaction, and keeps others' writes, when it fails %s",
    async (failing) => {
      const dataFolder = smallDisk('40m');
      const runtime = await openBareRuntime({ dataFolder });
      const { database, stopping } = runtime;
      let makeRoom;
      let isOpen = false;
      function* steps() {
        database.writeFact('own', true);
        while (!isOpen) yield;
        makeRoom = fill(dataFolder);
        database.writeFact('large', MEGABYTE.repeat(failing === 'a step' ? 20 : 1));
      }
      const change = database.transactionInTurns(steps(), stopping);
      database.writeFact('before', true);
      if (failing === "another's write") makeRoom = fill(dataFolder);
      database.transaction(() => database.writeFact('during', makeRoom ? MEGABYTE.repeat(20) : true));
      database.writeFact('after', true);
      isOpen = true;
      await expect(change).rejects.toThrow('The disk has no room for this change');
      makeRoom();
      const kept = ['before', 'during', 'after'];
      expect(await factsAfterRestart(runtime, ['own', 'large', ...kept])).toEqual(kept);
    },
  );

  it('has its room back when the long transaction that filled it is undone', async () => {
    const runtime = await openBareRuntime({ dataFolder: smallDisk('40m') });
    const { database, stopping } = runtime;
    function* steps() {
      for (let n = 0; ; n++) yield database.writeFact(`own${n}`, MEGABYTE);
    }
    const change = database.transactionInTurns(steps(), stopping);
    database.writeFact('meanwhile', true);
    await expect(change).rejects.toThrow('The disk has no room for this change');
    expect(database.isDiskFull).toBe(false);
    expect(await factsAfterRestart(runtime, ['own0', 'meanwhile'])).toEqual(['meanwhile']);
  });

  it('takes held edits at the stop, though the samples do not fit', async () => {
    const dataFolder = smallDisk('40m');
    const runtime = await openBareRuntime({ dataFolder });
    const store = new BulkStore(runtime, 'history');
    fill(dataFolder, 300_000);
    runtime.database.writeFact('edit', true);
    store.send({ document: MEGABYTE.slice(1), bytes: null }, { keep: false });
    await runtime.stop();
    rmSync(path.join(dataFolder, 'filler'));
    expect(await factsAfterRestart(runtime, ['edit'])).toEqual(['edit']);
  });
});

describe('a restore', () => {
  it('whose restart fails says why, and is tried until it succeeds', async () => {
    const { client, dataFolder } = await openEngine({ oneOff: true });
    await client.call('nodes.add', { targets: ['127.0.0.2'], label: 'kept', services: [] });
    const { name } = await client.call('backups.create');
    // A file where the replaced databases are to go.
    const backups = path.join(dataFolder, 'backups');
    const block = () => (renameSync(backups, `${backups}-away`), writeFileSync(backups, ''));
    atEnd(client.onLink(({ state }) => state === 'lost' && !existsSync(`${backups}-away`) && block()));
    const why = /could not start again, and keeps trying: .*ENOTDIR/;
    await expect(client.call('backups.restore', { name })).rejects.toThrow(why);
    await expect(client.call('nodes.list')).rejects.toThrow(why);
    rmSync(backups);
    await eventually(() => client.call('nodes.list')).toMatchObject([{ label: 'kept' }]);
  });

  it.each(['before', 'after'])('that format 11 left %s moving its database away is finished', async (when) => {
    const { dataFolder } = unpackRelease(path.resolve(import.meta.dirname, '../fixtures/released/format-11'));
    renameSync(path.join(dataFolder, 'nightjar.db'), path.join(dataFolder, 'restoring.db'));
    if (when === 'before') writeFileSync(path.join(dataFolder, 'nightjar.db'), '');
    const { client } = await openEngine({ dataFolder, oneOff: true });
    expect(await client.call('nodes.list')).not.toEqual([]);
    const { backups } = await client.call('backups.list');
    expect(backups.map(({ kind }) => kind)).toEqual(when === 'before' ? ['before-restore'] : []);
  });
});

describe('a second repair', () => {
  it('is a trouble of its own, while the first is not dismissed', async () => {
    const runtime = await openBareRuntime();
    for (const time of [1, 2]) {
      const setAsideIn = path.join(runtime.options.dataFolder, `damaged-${time}`);
      mkdirSync(setAsideIn);
      writeDamageReport(setAsideIn, { file: 'events.db', time, reason: 'malformed', summary: 'Repaired.', setAsideIn });
    }
    const notices = new DamageNotices(runtime);
    expect(runtime.health.troubles().map(({ name }) => name)).toEqual(['damage-events/2', 'damage-events/1']);
    notices.dismiss();
    expect(runtime.health.troubles()).toEqual([]);
  });
});
