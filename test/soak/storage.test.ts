import { describe, it } from 'vitest';
import { killRepeatedly } from '#lab/crashes.ts';
import { sweepPages } from '#lab/damage.ts';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe.concurrent('1,000 kills', () => {
  it.each(seeds(20))('leave sound files, with all that was confirmed (seed %i)', (seed) =>
    killRepeatedly({ seed, kills: 50 }),
  );
});

describe.concurrent('400 damaged pages', () => {
  it.each(seeds(4))('each leave an engine that runs on sound files (seed %i)', (seed) =>
    sweepPages({ seed, count: 100 }),
  );
});
