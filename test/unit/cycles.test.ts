import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { scratchFolder } from '#lab/scratch.ts';
import { cyclesRule } from '../../build/lint/cycles.js';

const config = { plugins: { own: { rules: { cycles: cyclesRule } } }, rules: { 'own/cycles': 'error' } };

/** What lint says of `a.js`. */
function complaints(files) {
  const cwd = scratchFolder();
  for (const [name, code] of Object.entries(files)) writeFileSync(path.join(cwd, name), code);
  return new Linter({ cwd }).verify(files['a.js'], config, path.join(cwd, 'a.js')).map(({ message }) => message);
}

it.each([
  ['a type', 'b.ts', "import type { A } from './a.js';"],
  ['a lazy import', 'b.ts', "export const load = () => import('./a.js');"],
  ['an export', 'b.ts', "export * from './a.js';"],
  ['a component', 'B.svelte', `<script lang="ts" generics="T extends Set<1>">\n  import './a.js';\n</script>`],
])('lint refuses a cycle through %s', (_, name, code) =>
  expect(complaints({ 'a.js': "import './c.ts';", 'c.ts': `import './${name}';`, [name]: code })).toEqual([
    `Imports may not form a cycle: a.js → c.ts → ${name} → a.js.`,
  ]),
);

it('lint allows two ways to one file, and does not blame a file for a cycle below it', () => {
  const below = { 'b.ts': "import './c.ts'; // import './a.js'", 'c.ts': "import './b.ts';" };
  expect(complaints({ 'a.js': "import './b.ts'; import './c.ts'; import 'zod';", ...below })).toEqual([]);
});
