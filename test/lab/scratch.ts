import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const cleanUps = [];

/** Runs when the test file ends, last registered first. */
export function atEnd(step) {
  cleanUps.push(step);
}

export async function cleanUp() {
  for (const step of cleanUps.splice(0).reverse()) await step();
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

/** A scratch folder on a file system of its own, of a size such as `64m`. */
export function smallDisk(size) {
  const disk = scratchFolder();
  execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${size}`, 'tmpfs', disk]);
  atEnd(() => execFileSync('umount', ['--lazy', disk]));
  return disk;
}
