// Test files share their worker's modules, which saves loading the engine for each. So each must leave nothing behind.
import fc from 'fast-check';
import { afterAll, aroundEach, vi } from 'vitest';
import { cleanUp, cleanUpAfter } from './scratch.ts';

// This undoes an earlier file's settings, and seeds a property that names no seed.
fc.configureGlobal({ seed: 1 });

// The tests bring their own authorities, and each Node that they start would spend a while reading this machine's.
delete process.env.NODE_EXTRA_CA_CERTS;

aroundEach((runTest) => cleanUpAfter(runTest));

afterAll(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  await cleanUp();
});
