import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { stageOf } from '../../build/lint/layers.js';

const engine = path.resolve(import.meta.dirname, '../../main/engine');
const sources = readdirSync(engine, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => ({ name: name.replaceAll(path.sep, '/'), text: readFileSync(path.join(engine, name), 'utf8') }));
const outsideMigrations = sources.filter(({ name }) => !name.includes('/migrations/'));

const namesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const tables = new Set(sources.flatMap(({ text }) => namesIn(text, /CREATE (?:VIRTUAL )?TABLE (\w+)/g)));

it('the SQL of only one feature names each table', () => {
  const users = {};
  for (const { name, text } of outsideMigrations) {
    for (const table of namesIn(text, /\b(?:FROM|JOIN|INTO|UPDATE)\s+(\w+)/g).filter((each) => tables.has(each)))
      (users[table] ??= {})[stageOf(path.join(engine, name))] = name;
  }
  expect(Object.keys(users.services)).toContain('1-inventory');
  expect(Object.entries(users).filter(([, features]) => Object.keys(features).length > 1)).toEqual([]);
});

it("no feature hides a table's name in a variable, but for the classes that serve several of their own", () => {
  const computing = outsideMigrations
    .filter(({ name, text }) => !name.startsWith('runtime/') && /\b(FROM|JOIN|INTO|UPDATE)\s+\$\{/.test(text))
    .map(({ name }) => name);
  expect(computing.sort()).toEqual([
    '1-inventory/editor.ts',
    '2-monitoring/polling/stored-spans.ts',
    '4-alerting/on-call/roster.ts',
  ]);
});
