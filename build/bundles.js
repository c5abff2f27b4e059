import { readdirSync } from 'node:fs';
import path from 'node:path';
import { macMakers } from './mac-makers.js';
import { rawText } from './raw-text.js';

/** Native modules and Electron are loaded at run time; everything else is bundled. */
const external = ['electron', '@photostructure/sqlite', 'koffi', 'raw-socket', 'keytar'];

const common = { platform: 'node', external, plugins: [macMakers, rawText], transform: { target: 'node18' } };
const output = { dir: 'dist/main', format: 'cjs', entryFileNames: '[name].cjs', dynamicImportInCjs: false };

const workers = readdirSync('main/engine', { recursive: true }).filter((file) => file.endsWith('.worker.ts'));

export const bundles = [
  {
    ...common,
    input: { cli: 'main/cli/main.ts', shell: 'main/shell/main.ts', engine: 'main/shell/engine-process.ts' },
    // Chunks stay beside the entries, so that `__dirname` is the same folder in all of them.
    output: { ...output, chunkFileNames: '[name]-[hash].cjs' },
  },
  // A sandboxed preload script cannot load other files, so it shares no chunk.
  { ...common, input: { preload: 'main/shell/preload.ts' }, output },
  // Each worker loads only its own code, since a thread pays for all that it loads.
  ...workers.map((file) => ({
    ...common,
    input: { [path.basename(file, '.ts')]: path.join('main/engine', file) },
    output: { ...output, chunkFileNames: `${path.basename(file, '.ts')}-[name]-[hash].cjs` },
  })),
];
