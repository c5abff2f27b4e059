import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';
import { importedFile } from './layers.js';

const SOURCE = /\.(ts|js|svelte)$/;
const SCRIPT = /^<script\b(?:"[^"]*"|[^">])*>(.*?)^<\/script>/gms;

/** By file, for as long as it is not changed: an editor keeps the rule loaded. */
const known = new Map();

function importsOf(file) {
  const changedAt = SOURCE.test(file) && statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!changedAt) return [];
  if (known.get(file)?.changedAt !== changedAt) {
    const text = readFileSync(file, 'utf8');
    const code = file.endsWith('.svelte') ? [...text.matchAll(SCRIPT)].map((script) => script[1]).join('\n') : text;
    const imports = typescript
      .preProcessFile(code)
      .importedFiles.flatMap((it) => importedFile(it.fileName, file) ?? []);
    known.set(file, { changedAt, imports });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from `start` to `goal`. Files in `seen` are known not to lead there. */
function chain(start, goal, seen) {
  const chains = [[start]];
  for (const files of chains) {
    const last = files.at(-1);
    if (last === goal) return files;
    if (seen.has(last)) continue;
    seen.add(last);
    chains.push(...importsOf(last).map((next) => [...files, next]));
  }
  return undefined;
}

/** Imports of types and lazy imports count too: either way, neither file can be understood first. */
export const cyclesRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    const check = ({ source }) => {
      const file = typeof source?.value === 'string' && importedFile(source.value, context.filename);
      // A component that draws a tree imports itself.
      if (!file || file === context.filename) return;
      const files = chain(file, context.filename, seen);
      if (!files) return;
      seen.clear();
      const names = [context.filename, ...files].map((it) => path.relative(context.cwd, it).replaceAll(path.sep, '/'));
      context.report({ node: source, message: `Imports may not form a cycle: ${names.join(' → ')}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      TSImportType: check,
    };
  },
};
