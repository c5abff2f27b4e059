import path from 'node:path';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { layersRule } from '../../build/lint/layers.js';

const config = { plugins: { own: { rules: { layers: layersRule } } }, rules: { 'own/layers': 'error' } };
const complaints = (file, code) => new Linter().verify(code, config, path.resolve(file)).map(({ message }) => message);

it.each([
  ['shared/a.js', "import 'node:fs'", 'shared may not import node'],
  ['renderer/a.js', "import '../main/engine/engine.ts'", 'renderer may not import main/engine'],
  ['main/engine/a.js', "import('electron')", 'main/engine may not import electron'],
  ['main/protocols/a.js', "export * from '#engine/engine.ts'", 'main/protocols may not import main/engine'],
  ['main/engine/2-monitoring/tools/a.js', "import '../../6-peers/peers.ts'", 'tools may not import 6-peers'],
  ['main/engine/1-inventory/a.js', "import './templates/scope.ts'", 'may not import 1-inventory/templates'],
  ['main/engine/runtime/a.js', "import '#engine/features.ts'", 'may not import the files that start'],
  ['main/cli/a.js', "import '#lab/cli.ts'", 'main/cli may not import test'],
])('lint refuses in %s: %s', (file, code, message) =>
  expect(complaints(file, code)).toEqual([expect.stringContaining(message)]),
);

it('lint allows what lies below', () => {
  expect(complaints('main/engine/a.js', "import '#shared/text.ts'; import 'zod'; import './b.ts'")).toEqual([]);
});
