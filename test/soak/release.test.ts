import path from 'node:path';
import { expect, it } from 'vitest';
import { answersFrom, emptyTables, expectSameAnswers, recordRelease, unpackRelease } from '#lab/released-database.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

describeWith()('a release made now', () => {
  it('records a database with rows in every table, which gives its answers again', async () => {
    const folder = path.join(scratchFolder(), 'release');
    await recordRelease(folder);
    const { dataFolder, now, counts, answers } = unpackRelease(folder);
    expect(emptyTables(counts)).toEqual([]);
    await answersFrom(dataFolder, now, (client) => expectSameAnswers(client, answers));
  });
});
