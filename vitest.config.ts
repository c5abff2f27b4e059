import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The longest file by far starts first, so that the run does not end on it alone. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => Number(!moduleId.endsWith('crashes.test.ts'));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** These add links to the namespace that all files share, at which Chromium drops every request. So they run alone. */
const CHANGING_THE_NETWORK = ['test/integration/peers-faults.test.ts', 'test/e2e/tools.test.ts'];

const common = (testTimeout: number) => ({
  testTimeout,
  hookTimeout: testTimeout,
  isolate: false,
  setupFiles: ['test/lab/after-each-file.ts'],
});

const folder = (name: string, testTimeout: number) => ({
  test: {
    ...common(testTimeout),
    name,
    include: [`test/${name}/**/*.test.ts`],
    exclude: CHANGING_THE_NETWORK,
    // The tests mostly wait for sockets and timers, so more files than cores can run at once.
    maxWorkers: 4,
    sequence: { groupOrder: 2 },
  },
});

const alone = {
  test: {
    ...common(120_000),
    name: 'alone',
    include: CHANGING_THE_NETWORK,
    maxWorkers: 1,
    sequence: { groupOrder: 1 },
  },
};

/** The full lengths of the long tests, for `npm run soak`. */
const soak = { test: { ...common(3_600_000), name: 'soak', include: ['test/soak/**/*.test.ts'], maxConcurrency: 4 } };

const usual = [alone, folder('unit', 30_000), folder('integration', 60_000), folder('e2e', 120_000)];

export default defineConfig(({ mode }) => ({
  test: { sequence: { sequencer: LongestFirst }, projects: mode === 'soak' ? [soak] : usual },
}));
