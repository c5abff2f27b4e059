import { expect, it } from 'vitest';
import { HeldProblems } from '#engine/4-alerting/alarms/held-problems.ts';
import { AlarmStore } from '#engine/4-alerting/alarms/store.ts';
import { EscalationStore } from '#engine/4-alerting/paging/escalation-store.ts';
import { openBareRuntime } from '#lab/engine.ts';
import { History } from '#lab/simulation/history.ts';

function timelinesOf({ stores: { alarms } }) {
  const timelines = [];
  for (let id = 1; alarms.get(id); id++)
    timelines.push(alarms.timeline(id).map(({ time, kind, text }) => `${time} ${kind} ${text}`));
  return timelines;
}

it('3,000 random histories leave no outage silent, and page once for each fault', () => {
  const seen = new Set();
  for (let seed = 1; seed <= 3000; seed++) {
    for (const entry of timelinesOf(new History(seed).play()).flat()) seen.add(entry.replace(/\d+/g, 'N'));
  }
  // The histories mean something only if they reach the hard cases.
  for (const words of [
    'released',
    'flapping',
    'With alarm N, which it was listed under',
    'its cause, pages for it',
    'It has also cut off',
    'cut off by a node in maintenance',
    'Paging is held while the node is in maintenance',
    'Its own paging is held',
    'nothing has ended it since',
    'Nobody can be paged',
  ])
    expect(
      [...seen].some((entry) => entry.includes(words)),
      words,
    ).toBe(true);
}, 120_000);

it('a dead node that is given another parent passes its old cause on to nothing behind it', () => {
  // In this history n1 is listed under n6 and then moved to the monitor, and n10 fails behind it.
  const { openAlarms } = new History(774_063).play();
  const listed = openAlarms.filter(({ causeId }) => causeId !== null).map(({ node }) => node);
  expect(listed).not.toContain('n10');
});

it('the histories go the same way on the real database', async () => {
  const { database } = await openBareRuntime();
  // The simulation keeps its rules and policies to itself.
  database.run('PRAGMA foreign_keys = OFF');
  const stores = {
    alarms: new AlarmStore(database),
    escalations: new EscalationStore(database),
    held: new HeldProblems(database),
  };
  for (let seed = 1; seed <= 100; seed++) {
    const playAndUndo = () => {
      expect(timelinesOf(new History(seed, stores).play()), `Seed ${seed}`).toEqual(
        timelinesOf(new History(seed).play()),
      );
      throw new Error('Undone.');
    };
    expect(() => database.transaction(playAndUndo)).toThrow(/^Undone\.$/);
  }
}, 120_000);
