import { readdirSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { rawText } from '../raw-text.js';
import { runAttached, say } from './lib/commands.js';
import { ensureBuilt } from './lib/set-up.js';
import { ensureSystemPackages } from './lib/system-packages.js';
import { inNetworkNamespace } from './lib/test-surroundings.js';

const FOLDER = 'test/bench';
/** Each benchmark is ended after this long. */
const LIMIT = ['timeout', '--foreground', '30m'];

/** Node 20 does not run TypeScript, so those that use the project's source are bundled first. */
async function runnable(file) {
  if (file.endsWith('.js')) return path.join(FOLDER, file);
  const output = { file: `dist/bench/${path.parse(file).name}.js`, codeSplitting: false };
  const external = (name) => !/^[#./]/.test(name) && !name.startsWith('\0');
  await build({ input: path.join(FOLDER, file), platform: 'node', external, plugins: [rawText], output });
  return output.file;
}

const [wanted, ...args] = process.argv.slice(2);
const files = readdirSync(FOLDER).filter((file) => /\.[jt]s$/.test(file));
const chosen = files.filter((file) => !wanted || path.parse(file).name === wanted);
const namespace = inNetworkNamespace();
if (chosen.length === 0) {
  say(`There is no benchmark named ${wanted}. There are: ${files.map((file) => path.parse(file).name).join(', ')}.`);
  process.exit(2);
}
if (process.getuid?.() !== 0 || (namespace.length === 0 && !process.env.NIGHTJAR_ISOLATED)) {
  say('The benchmarks need root on Linux, for a network namespace of their own.');
  process.exit(2);
}

ensureSystemPackages(['prometheus-blackbox-exporter', 'prometheus-snmp-exporter', 'time']);
ensureBuilt();
for (const file of chosen) {
  console.log(`\n## ${path.parse(file).name}`);
  if (await runAttached([...namespace, ...LIMIT, process.execPath, await runnable(file), ...args]))
    process.exitCode = 1;
}
