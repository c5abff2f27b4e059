import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { migrations } from '#engine/runtime/migrations/index.ts';
import { nightjar } from '#lab/cli.ts';
import { overwrite, pagesOf } from '#lab/damage.ts';
import {
  answersFrom,
  emptyTables,
  expectSameAnswers,
  recordRelease,
  rowCounts,
  unpackRelease,
} from '#lab/released-database.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

const RELEASED = path.resolve(import.meta.dirname, '../fixtures/released');
const current = path.join(RELEASED, `format-${migrations.length}`);

// At a release, RECORD_RELEASE=1 adds a database of the present format. One that exists is never made again.
if (process.env.RECORD_RELEASE && !existsSync(current)) await recordRelease(current);

const mainFileOf = (dataFolder) => path.join(dataFolder, 'nightjar.db');

/** Runs a command that is killed as one of its threads makes a system call for the nth time. */
async function killAt([call, nth], args) {
  const calls = `/^${call}`;
  const launcher = ['strace', '-fqq', '-o/dev/null', `--trace=${calls}`, `--inject=${calls}:signal=KILL:when=${nth}`];
  expect((await nightjar(args, { launcher })).status, `${call} ${nth}`).toBe('SIGKILL');
}

describe.each(readdirSync(RELEASED).filter((name) => name.startsWith('format-')))('%s', (release) => {
  const unpack = () => unpackRelease(path.join(RELEASED, release));
  const expectWhole = ({ dataFolder, now, answers }) =>
    answersFrom(dataFolder, now, (client) => expectSameAnswers(client, answers));

  /** A new data folder, with the release's database among its backups. */
  function asBackup() {
    const [old, dataFolder] = [unpack(), scratchFolder()];
    mkdirSync(path.join(dataFolder, 'backups'));
    copyFileSync(mainFileOf(old.dataFolder), path.join(dataFolder, 'backups/old.db'));
    copyFileSync(path.join(old.dataFolder, 'master.key'), path.join(dataFolder, 'master.key'));
    return { ...old, dataFolder };
  }

  it('opens, gives every answer that it gave, and keeps every row', async () => {
    const { dataFolder, now, counts, answers } = unpack();
    expect(rowCounts(mainFileOf(dataFolder))).toEqual(counts);
    expect(emptyTables(counts)).toEqual([]);
    expect(answers.length).toBeGreaterThan(100);

    await answersFrom(dataFolder, now, async (client) => {
      await expectSameAnswers(client, answers);
      const copied = rowCounts(path.join(dataFolder, 'backups', (await client.call('backups.create')).name));
      for (const table of ['nodes', 'services', 'events', 'series', 'series_blocks', 'series_journal'])
        expect(copied[table], table).toBe(counts[table]);
    });
  });

  it('is restored from a backup', async () => {
    const { dataFolder, now, answers } = asBackup();
    await answersFrom(dataFolder, now, async (client) => {
      await client.call('backups.restore', { name: 'old.db' });
      await expectSameAnswers(client, answers);
    });
  });

  it('opens whole though an index and the search of its events are damaged', async () => {
    const unpacked = unpack();
    const file = mainFileOf(unpacked.dataFolder);
    const pages = pagesOf(file).filter(({ name }) => ['alarms_by_key', 'event_words_data'].includes(name));
    for (const { offset } of pages) overwrite(file, offset, Buffer.alloc(4096));
    await expectWhole(unpacked);
  });

  describeWith('strace')('when killed halfway', () => {
    it.each([
      ['while it copies', ['pwrite64', 80]],
      ['with the copies made', ['rename', 1]],
      ['with one file in place', ['rename', 3]],
      ['with the old file gone', ['rename', 4]],
    ])('opens whole (%s)', async (_, moment) => {
      const unpacked = unpack();
      await killAt(moment, ['node', 'list', '--data', unpacked.dataFolder]);
      expect(readdirSync(unpacked.dataFolder).join()).toContain('incoming-all');
      await expectWhole(unpacked);
      expect(readdirSync(unpacked.dataFolder).join()).not.toMatch(/incoming|damaged/);
    });

    it('is restored whole', async () => {
      const unpacked = asBackup();
      await killAt(['rename', 2], ['backup', 'restore', 'old.db', '--data', unpacked.dataFolder]);
      await expectWhole(unpacked);
    });
  });
});
