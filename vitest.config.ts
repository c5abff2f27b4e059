import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { isolatedPool } from './test/lab/isolated-pool.ts';

/** These start first and the short unit tests last, so that the run does not end on one file alone. */
const LONGEST = /crashes|every-screen|served-shell|electron-engine|packaged-app|damage|peers-faults|polling/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => {
      const name = path.relative(import.meta.dirname, moduleId);
      return /\bunit\b/.test(name) ? 2 : Number(!LONGEST.test(name));
    };
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const usual = {
  include: ['test/{unit,integration,e2e}/**/*.test.ts'],
  testTimeout: 300_000,
  hookTimeout: 300_000,
  // The tests mostly wait for sockets and timers, so more files than cores can run at once.
  maxWorkers: 4,
};

/** Every test at its full length, for `npm run soak`. One file at a time, since some need all of the processor. */
const soak = {
  include: ['test/**/*.test.ts'],
  testTimeout: 3_600_000,
  hookTimeout: 3_600_000,
  maxWorkers: 1,
  maxConcurrency: 4,
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'soak' ? soak : usual),
    pool: isolatedPool,
    isolate: false,
    setupFiles: ['test/lab/around-each-file.ts'],
    sequence: { sequencer: LongestFirst },
  },
}));
