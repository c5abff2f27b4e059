import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe } from 'vitest';
import { atEnd } from './scratch.ts';

/** Only a limit for what never comes. The demo's start takes seconds of processor time, of which others may leave it little. */
export const PATIENCE_MS = 120_000;

let installed;

function isInstalled(name) {
  const format = '-f=${Package} ${db:Status-Status}\n';
  installed ??= new Set(spawnSync('dpkg-query', ['-W', format], { encoding: 'utf8' }).stdout?.split('\n'));
  return installed.has(`${name} installed`);
}

/** `describe`, or a skip that names what is missing. With CI=true, what is missing fails instead. */
export function describeUnless(missing) {
  if (!missing) return describe;
  if (process.env.CI === 'true') throw new Error(`CI runs every test, but this one needs ${missing}.`);
  return (name, suite) => describe.skip(`${name} (needs ${missing})`, suite);
}

/** `describe` for tests that need root in the tests' own network namespace, and these Debian packages. */
export function describeWith(...packages) {
  const absent = packages.filter((name) => !isInstalled(name));
  if (absent.length > 0) return describeUnless(`apt-get install ${absent.join(' ')}`);
  const isolated = process.env.NIGHTJAR_ISOLATED && process.getuid?.() === 0;
  return describeUnless(isolated ? null : 'root in a network namespace, as `npm test` gives on Linux');
}

/** Starts a server process and waits until `isReady()` is true. It is stopped by `atEnd`, or by `stop`. */
export async function startProcess(command, args, isReady, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (data) => (output = (output + data).slice(-65_536)));
  const exited = once(child, 'exit');
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    await exited;
  };
  atEnd(stop);
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isReady(output))) {
    if (child.exitCode !== null || performance.now() > deadline)
      throw new Error(`${command} did not start:\n${output}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return { child, stop, output: () => output };
}
