import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The longest file by far starts first, so that the run does not end on it alone. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => Number(!moduleId.endsWith('crashes.test.ts'));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const project = (name: string, testTimeout: number) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout,
    hookTimeout: testTimeout,
    isolate: false,
    setupFiles: ['test/lab/after-each-file.ts'],
  },
});

export default defineConfig({
  test: {
    // The tests mostly wait for sockets and timers, so more files than cores can run at once.
    maxWorkers: 4,
    sequence: { sequencer: LongestFirst },
    projects: [project('unit', 30_000), project('integration', 60_000), project('e2e', 120_000)],
  },
});
