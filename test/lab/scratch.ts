import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const cleanUps = [];

/** Runs when the test ends or, if called outside a test, when the file does. Last registered runs first. */
export function atEnd(step) {
  cleanUps.push(step);
}

/** Takes every step, also after one that fails. */
export async function cleanUp(from = 0) {
  const failures = [];
  for (const step of cleanUps.splice(from).reverse())
    await Promise.resolve()
      .then(step)
      .catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

const tests = { running: 0, firstStep: 0 };

/** Concurrent tests cannot be told apart, so what they started is ended with the last of them. */
export async function cleanUpAfter(runTest) {
  if (tests.running++ === 0) tests.firstStep = cleanUps.length;
  try {
    await runTest();
  } finally {
    if (--tests.running === 0) await cleanUp(tests.firstStep);
  }
}

export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'nightjar-test-'));
  atEnd(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

let blocksGiven = 0;

/** Three octets of a loopback /24 that no other running test file has, so that servers can take their usual ports. */
export function loopbackBlock() {
  return `127.${100 + Number(process.env.VITEST_POOL_ID ?? 0)}.${1 + (blocksGiven++ % 255)}`;
}

let portsGiven = 0;

/** A port that no other server is given, even while its own is stopped: it lies below those that the system hands out. */
export function reservedPort() {
  return 20_000 + 2000 * Number(process.env.VITEST_POOL_ID ?? 0) + (portsGiven++ % 2000);
}

/** A scratch folder on a file system of its own, of a size such as `64m`. */
export function smallDisk(size) {
  const disk = scratchFolder();
  execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', disk]);
  atEnd(() => execFileSync('umount', ['--lazy', disk]));
  return disk;
}
