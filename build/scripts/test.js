import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import os from 'node:os';
import { readJson, runAttached, say, succeeds, tool } from './lib/commands.js';
import { ensureBuilt, ensureInstalled } from './lib/set-up.js';
import { ensureSystemPackages, unpackChrony } from './lib/system-packages.js';
import { tally } from './lib/tally.js';
import { inNetworkNamespace, onDisplay } from './lib/test-surroundings.js';

const REPORT = 'test-results/vitest.json';

/** These build large heaps and keep them, so collecting early and in parallel only costs processor time. */
const CHECKS_V8_FLAGS = ['--min-semi-space-size=32', '--initial-old-space-size=1500', '--single-threaded-gc'];

/** The longest keeps pace with the tests, so that the run does not end on it alone. The others take the time that is left. */
const staticChecks = () => [
  {
    name: 'ESLint, and the types of main/ and shared/',
    command: [process.execPath, 'build/scripts/lint-and-types.js'],
    isLongest: true,
  },
  { name: 'Types of renderer/', command: [...tool('svelte-check'), '--workspace', 'renderer', '--fail-on-warnings'] },
  { name: 'Prettier', command: [...tool('prettier'), '--check', '--cache', '.'] },
];

async function runCheck({ name, command: [node, ...args], isLongest }) {
  const startedAt = Date.now();
  const child = spawn(node, [...CHECKS_V8_FLAGS, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  if (!isLongest) os.setPriority(child.pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const [status] = await once(child, 'close');
  return { name, passed: status === 0, output, seconds: Math.round((Date.now() - startedAt) / 1000) };
}

async function runTests(args) {
  rmSync(REPORT, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];
  const vitest = [...tool('vitest'), 'run', ...reporters, ...args];
  const status = await runAttached([...inNetworkNamespace(), ...onDisplay(), ...vitest]);
  return tally(existsSync(REPORT) ? readJson(REPORT) : undefined, status);
}

/** Electron fetches its binary on first use, which it cannot do from inside the tests' namespace. */
function fetchElectron() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH || succeeds(tool('electron', 'install-electron'))) return;
  say("Electron's binary could not be downloaded, so the tests of the desktop window will be skipped.");
}

const canCompileKeytar = ensureSystemPackages();
ensureInstalled(canCompileKeytar ? ['keytar'] : []);
// After the install, which empties node_modules.
unpackChrony();
ensureBuilt();
fetchElectron();

// Arguments choose some of the tests, so the checks of the whole project are left out.
const args = process.argv.slice(2);
const checks = args.length === 0 ? staticChecks() : [];
const [counts, ...results] = await Promise.all([runTests(args), ...checks.map(runCheck)]);

for (const { name, passed, output, seconds } of results) {
  console.log(passed ? `${name}: clean (${seconds} s)` : `${name}: FAILED\n${output}`);
  if (!passed) counts.failed++;
}
const skipsFail = process.env.CI === 'true' && counts.skipped > 0;
if (skipsFail) console.log('With CI=true, a skipped test fails the run.');
console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed > 0 || skipsFail ? 1 : 0;
