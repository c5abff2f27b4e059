import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ClockWatch } from '#engine/2-monitoring/polling/clock-watch.ts';
import { Scheduler } from '#engine/2-monitoring/polling/scheduler.ts';
import { Database } from '#engine/runtime/database.ts';
import { fileHandler, Log } from '#engine/runtime/log.ts';
import { Secrets } from '#engine/runtime/secrets.ts';
import { openBareRuntime, openEngine } from '#lab/engine.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { DAY } from '#shared/duration.ts';

afterEach(() => void vi.useRealTimers());

describe('the database', () => {
  const first = 'CREATE TABLE notes (text TEXT) STRICT';
  const second = "ALTER TABLE notes ADD COLUMN colour TEXT DEFAULT 'red'";

  function fileWithNote(migrations) {
    const file = path.join(scratchFolder(), 'test.db');
    const database = new Database(file, migrations);
    database.run("INSERT INTO notes (text) VALUES ('kept')");
    database.close();
    return file;
  }

  it('runs the migrations that it lacks', () => {
    expect(new Database(fileWithNote([first]), [first, second]).all('SELECT * FROM notes')).toEqual([
      { text: 'kept', colour: 'red' },
    ]);
  });

  it('leaves nothing of a migration that fails', () => {
    const file = fileWithNote([first]);
    expect(() => new Database(file, [first, `${second}; NONSENSE`])).toThrow('cannot be opened');
    expect(new Database(file, [first]).all('SELECT * FROM notes')).toEqual([{ text: 'kept' }]);
  });

  it('refuses a newer format, untouched', () => {
    const file = fileWithNote([first, second]);
    const before = readFileSync(file);
    expect(() => new Database(file, [first])).toThrow('written by a newer Nightjar (format 2; this one reads up to 1)');
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it('names a file that is not a database, and leaves it', () => {
    const file = path.join(scratchFolder(), 'test.db');
    writeFileSync(file, 'a letter, not a database, and long enough to have a header of one');
    expect(() => new Database(file, [first])).toThrow('file is not a database');
    expect(readFileSync(file, 'utf8')).toContain('a letter');
  });

  it('runs only the effects of what was committed', () => {
    const database = new Database(fileWithNote([first]), [first]);
    const effects = [];
    const failing = () => {
      database.run('DELETE FROM notes');
      database.afterCommit(() => effects.push('rolled back'));
      throw new Error('no');
    };
    database.transaction(() => {
      database.transaction(() => database.afterCommit(() => effects.push('committed')));
      expect(() => database.transaction(failing)).toThrow('no');
      expect(effects).toEqual([]);
    });
    expect(effects).toEqual(['committed']);
    expect(database.all('SELECT * FROM notes')).toHaveLength(1);
  });

  it('belongs to one engine at a time', async () => {
    const { dataFolder, stop } = await openEngine({ oneOff: true });
    await expect(openEngine({ dataFolder })).rejects.toMatchObject({ code: 'conflict' });
    await stop();
    await expect(openEngine({ dataFolder })).resolves.toBeDefined();
  });
});

describe('secrets', () => {
  const broken = {
    read: () => Promise.reject(new Error('no D-Bus')),
    write: () => Promise.reject(new Error('no D-Bus')),
  };

  async function opener() {
    const { options, database } = await openBareRuntime();
    return { folder: options.dataFolder, open: (keychain) => Secrets.open(options.dataFolder, database, keychain) };
  }

  it('fall back on an owner-only key file, and say so', async () => {
    const { folder, open } = await opener();
    const secrets = await open(broken);
    const sealed = secrets.seal({ community: 'hush-hush' });
    expect(Buffer.from(sealed).includes('hush-hush')).toBe(false);
    expect(secrets.storage).toEqual({ keyStorage: 'file', keyStorageDetail: expect.stringContaining('no D-Bus') });
    expect(statSync(path.join(folder, 'master.key')).mode & 0o777).toBe(0o600);
    expect((await open(broken)).unseal(sealed)).toEqual({ community: 'hush-hush' });
    sealed[14] ^= 1;
    expect(() => secrets.unseal(sealed)).toThrow('out of reach');
  });

  it('survive a keychain that is away for a while', async () => {
    const entries = new Map();
    const working = {
      read: async (account) => entries.get(account),
      write: async (...entry) => void entries.set(...entry),
    };
    const { open } = await opener();
    const before = (await open(working)).seal('before');

    const locked = await open(broken);
    expect(locked.storage.keyStorage).toBe('locked');
    expect(() => locked.unseal(before)).toThrow('Unlock the keychain');
    const meanwhile = locked.seal('meanwhile');

    const back = await open(working);
    expect([back.storage.keyStorage, back.unseal(before), back.unseal(meanwhile)]).toEqual([
      'keychain',
      'before',
      'meanwhile',
    ]);
  });
});

describe('the log', () => {
  it('filters by level, and reaches its handlers later, a line an entry', () => {
    const records = [];
    const log = new Log([(record) => records.push(record)]);
    log.topic('snmp').debug('too fine');
    log.topic('snmp').warning('two\nlines');
    expect(records).toEqual([]);
    log.flush();
    expect(records).toMatchObject([{ level: 'warning', category: ['snmp'], message: ['two\\x0alines'] }]);
  });

  it('rotates its file', async () => {
    const folder = scratchFolder();
    for (let round = 0; round < 2; round++) {
      const handler = fileHandler(folder);
      const log = new Log([handler]);
      for (let line = 0; line < 1000; line++) log.topic('test').info('x'.repeat(3000));
      log.flush();
      await handler[Symbol.asyncDispose]();
    }
    expect(readdirSync(path.join(folder, 'logs'))).toEqual(['nightjar.log', 'nightjar.log.1']);
  });
});

describe('the clock watch', () => {
  it('takes a jump ahead for an absence, and one back for nothing', () => {
    vi.useFakeTimers({ now: 1_000_000 });
    const watch = new ClockWatch();
    const absences = [];
    watch.absent.on((absence) => absences.push(absence));
    vi.setSystemTime(500_000);
    expect(watch.check()).toBe(0);
    vi.setSystemTime(900_000);
    expect(watch.check()).toBe(1);
    expect(absences).toMatchObject([{ start: 500_000, end: 900_000 }]);
  });
});

describe('the retention clock', () => {
  const START = Date.UTC(2026, 0, 1);

  it.each([
    ['follows nights and weekends', [1, 4, 5], [1, 4, 5]],
    ['believes a leap after a week', [365, 368, 371, 372], [0, 3, 6, 372]],
    ['forgets a leap that is taken back', [365, 366, 2, 3], [0, 1, 1, 2]],
    ['gives a second leap its own week', [30, 34, 400, 404, 407], [0, 4, 4, 8, 407]],
    ['is never ahead of the computer', [-900, 1], [-900, -900]],
  ])('%s', async (_, wallDays, believedDays) => {
    const { retentionClock } = await openBareRuntime();
    vi.useFakeTimers({ now: START, toFake: ['Date'] });
    const readOn = (day) => (vi.setSystemTime(START + day * DAY), (retentionClock.now() - START) / DAY);
    expect([0, ...wallDays].map(readOn)).toEqual([0, ...believedDays]);
  });
});

describe('the scheduler', () => {
  it("cancels a stopped job's run, and no other job's", async () => {
    const scheduler = new Scheduler(await openBareRuntime());
    const aborted = [];
    const task = {
      intervalMs: 10_000,
      address: '192.0.2.1',
      run: ({ signal }) => Promise.resolve().then(() => (aborted.push(signal.aborted), { failed: false })),
    };
    const [idle, running, other] = [1, 2, 3].map(() => scheduler.add(task));
    const stopDuring = (run, job) => (job.stop(), run);
    await idle.runNow('user');
    await stopDuring(other.runNow('user'), idle);
    await stopDuring(running.runNow('user'), running);
    await other.runNow('user');
    await idle.runNow('user');
    expect(aborted).toEqual([false, false, true, false]);
  });

  it('spreads jobs over their interval, and rests while paused', async () => {
    const runtime = await openBareRuntime({ oneOff: false });
    vi.useFakeTimers();
    const scheduler = new Scheduler(runtime);
    let runs = 0;
    const task = { intervalMs: 10_000, address: '192.0.2.1', run: async () => (runs++, { failed: false }) };
    for (let job = 0; job < 200; job++) scheduler.add(task);
    const runsWithin = async (ms) => {
      runs = 0;
      await vi.advanceTimersByTimeAsync(ms);
      return runs;
    };

    expect(await runsWithin(1000)).toBe(200);
    await runsWithin(20_000);
    for (let second = 0; second < 10; second++) expect(Math.abs((await runsWithin(1000)) - 20)).toBeLessThanOrEqual(3);
    runtime.settings.edit({ pollingPaused: true });
    expect(await runsWithin(30_000)).toBe(0);
    runtime.settings.edit({ pollingPaused: false });
    expect(await runsWithin(1000)).toBe(200);
  });
});
