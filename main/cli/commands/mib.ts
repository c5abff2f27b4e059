import type { Command } from 'commander';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import type { ListedObject } from '#protocols/mib/list-objects.ts';
import { invalid } from '#shared/errors.ts';
import { describeSyntax } from '#shared/mib/syntax.ts';
import type { MibImportReport, MibModuleSummary, MibNode, MibObject } from '#shared/mib/types.ts';
import { examples, globalOptions, integer, repeated } from '../options.ts';
import { EXIT, printJson, printLines, printRows, warn, type Columns } from '../output.ts';

const OBJECT_COLUMNS: Columns<Omit<MibNode, 'hasChildren'>> = {
  module: (row) => row.module,
  name: (row) => row.name,
  oid: (row) => row.oid,
  kind: (row) => row.kind,
};

const MODULE_COLUMNS: Columns<MibModuleSummary> = {
  module: (row) => row.name,
  updated: (row) => row.updated,
  objects: (row) => (row.unresolved > 0 ? `${row.objects} of ${row.objects + row.unresolved}` : row.objects),
  warnings: (row) => row.warnings.length,
  needs: (row) => row.missingImports.join(', ') || undefined,
};

export function define(command: Command): void {
  command
    .command('list')
    .description('list every object that some folders define, or that the library knows')
    .option('--dir <dir...>', 'a folder, zip or file to read in place of the library', repeated)
    .action(list);
  command
    .command('translate')
    .description('turn names into OIDs and OIDs into names')
    .argument('<name|oid...>')
    .option('-d, --details', 'show the whole definition')
    .action(translate);
  command
    .command('search')
    .description('search names, OIDs and descriptions')
    .argument('<word...>')
    .option('--limit <n>', 'the most matches to show', integer(1, 100_000), 50)
    .action(search);
  command
    .command('import')
    .description('add files, folders or zips to the library')
    .argument('<path...>')
    .option('--dry-run', 'report what would be imported, and change nothing')
    .option('--warnings', 'show each mistake that was read past')
    .action(importModules);
  command
    .command('modules')
    .description('list the modules in the library')
    .option('--warnings', 'show each mistake that was read past')
    .action(listModules);
  command.command('remove').description('remove imported modules').argument('<module...>').action(remove);
  command.addHelpText(
    'afterAll',
    examples('mib import vendor-mibs.zip', 'mib translate IF-MIB::ifDescr.3', 'mib list --dir ./mibs --json'),
  );
}

async function openLibrary(command: Command) {
  const { MibLibrary } = await import('#protocols/mib/library.ts');
  return MibLibrary.open({ dataFolder: dataFolder(globalOptions(command)) });
}

async function list({ dir }: { dir?: string[] }, command: Command): Promise<void> {
  const { listFolders } = await import('#protocols/mib/list-objects.ts');
  const { modules, skipped } = dir
    ? await listFolders(dir)
    : { modules: (await openLibrary(command)).list(), skipped: [] };
  const { json } = globalOptions(command);
  const table: ListedObject[][] = [];
  warnOfSkipped(skipped);
  for (const { name, objects, unresolved, missingImports } of modules) {
    if (json) process.stdout.write(objects.map(jsonLine).join(''));
    else table.push(objects);
    if (unresolved === 0) continue;
    const cause = missingImports.length > 0 ? ` It needs ${missingImports.join(', ')}.` : '';
    warn(`${name} has no OID for ${unresolved} of its objects.${cause}`);
  }
  if (!json) printRows(table.flat(), false, OBJECT_COLUMNS, 'These folders define no objects.');
}

/** Names hold only letters, digits, `-` and `_`, so nothing needs escaping, and this is much faster than `printJson`. */
const jsonLine = ({ module, name, oid, kind }: ListedObject) =>
  `{"module":"${module}","name":"${name}","oid":"${oid}","kind":"${kind}"}\n`;

async function translate(texts: string[], { details }: { details?: boolean }, command: Command): Promise<void> {
  const { openLookup } = await import('#protocols/mib/open-lookup.ts');
  const library = await openLookup({ dataFolder: dataFolder(globalOptions(command)) });
  for (const text of texts) {
    const { oid, match } = library.translate(text);
    const name = match?.qualifiedName ?? oid;
    if (globalOptions(command).json) {
      printJson([{ ...match?.object, oid, instance: match?.instance, qualifiedName: name }]);
    } else if (details && match) printLines([name, ...definitionLines({ ...match.object, oid })]);
    else printLines([/^[\s.\d]+$/.test(text) ? name : oid]);
  }
}

function definitionLines(object: MibObject): string[] {
  const facts = {
    OID: object.oid,
    Kind: object.kind,
    Syntax: object.syntax && describeSyntax(object.syntax),
    Hint: object.syntax?.displayHint,
    Units: object.units,
    Access: object.access,
    Status: object.status,
    Default: object.defaultValue,
    Index: object.index?.map(({ name, implied }) => (implied ? `IMPLIED ${name}` : name)).join(', '),
    Augments: object.augments,
    Objects: object.objects?.map(({ name }) => name).join(', '),
  };
  const lines = Object.entries(facts).flatMap(([label, fact]) => (fact ? [`${label.padEnd(9)} ${fact}`] : []));
  if (object.description) lines.push('', ...object.description.split('\n'));
  return lines.map((line) => `  ${line}`.trimEnd());
}

async function search(words: string[], { limit }: { limit: number }, command: Command): Promise<void> {
  const found = (await openLibrary(command)).search(words.join(' '), limit);
  printRows(found, globalOptions(command).json, OBJECT_COLUMNS, 'Nothing matches.');
}

async function importModules(
  paths: string[],
  { dryRun, warnings }: { dryRun?: boolean; warnings?: boolean },
  command: Command,
): Promise<void> {
  const { modules, skipped } = await (await openLibrary(command)).import(paths, { dryRun });
  warnOfSkipped(skipped);
  if (modules.length === 0) throw invalid(`There is no MIB module to import in ${paths.join(', ')}.`);
  printRows(modules, globalOptions(command).json, { ...MODULE_COLUMNS, outcome: (row) => row.outcome });
  if (warnings) warnOfMistakes(modules);
  else if (modules.some((module) => module.warnings.length > 0)) warn('Add --warnings to see the warnings.');
  if (dryRun) warn('This was a dry run: nothing was imported.');
  if (modules.some(({ unresolved }) => unresolved > 0)) {
    const missing = [...new Set(modules.flatMap(({ missingImports }) => missingImports))];
    warn(`Some objects have no OID${missing.length > 0 ? ` yet. Import ${missing.join(', ')} too` : ''}.`);
    process.exitCode = EXIT.failed;
  }
}

async function listModules({ warnings }: { warnings?: boolean }, command: Command): Promise<void> {
  const modules = await (await openLibrary(command)).modules();
  printRows(modules, globalOptions(command).json, { ...MODULE_COLUMNS, origin: (row) => row.origin });
  if (warnings) warnOfMistakes(modules);
}

async function remove(names: string[], _: unknown, command: Command): Promise<void> {
  await (await openLibrary(command)).remove(names);
  const rows = names.map((name) => ({ name }));
  printRows(rows, globalOptions(command).json, { removed: (row) => row.name });
}

function warnOfSkipped(skipped: MibImportReport['skipped']): void {
  for (const { name, why } of skipped) warn(`Skipped ${name}. ${why}`);
}

function warnOfMistakes(modules: readonly MibModuleSummary[]): void {
  for (const { file, line, message, kind } of modules.flatMap(({ warnings }) => warnings)) {
    warn(`${file}:${line}: ${message} [${kind}]`);
  }
}
