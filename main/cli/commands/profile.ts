import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Command } from 'commander';
import { isSameName } from '#protocols/devices/matching.ts';
import { parseProfile } from '#protocols/devices/profile-text.ts';
import { readTextFile } from '#protocols/files/read-files.ts';
import type { ListedProfile, ProfileTrial } from '#shared/api/device-profiles.ts';
import { identityFields } from '#shared/devices/identity.ts';
import { fieldNames } from '#shared/devices/names.ts';
import { invalid, messageOf, notFound } from '#shared/errors.ts';
import { formatFigure } from '#shared/figures/kinds.ts';
import type { Client } from '#shared/transport/connection.ts';
import { examples, globalOptions } from '../options.ts';
import { EXIT, printJson, printLines, printRows, warn, type Columns } from '../output.ts';
import { withEngine } from '../with-engine.ts';

const profileColumns: Columns<Omit<ListedProfile, 'text'>> = {
  profile: (row) => row.name,
  origin: ({ id, isReplacement }) => (id ? 'yours' : isReplacement ? 'built in, replaced' : 'built in'),
  reads: (row) => row.problem ?? row.kinds.join(' '),
};

const figureColumns: Columns<ProfileTrial['figures'][number]> = {
  kind: (row) => row.kind,
  part: (row) => row.part,
  value: ({ value, kind }) => (value === null ? undefined : formatFigure(value, kind)),
  state: ({ state, note }) => (note ? `${state}: ${note}` : state),
  from: ({ isNew }) => (isNew ? 'this profile' : undefined),
};

export function define(command: Command): void {
  command.command('list').description('list your device profiles and the built-in ones').action(list);
  command.command('show').description('print a profile, as a start for your own').argument('<name>').action(show);
  command
    .command('add')
    .description('add a profile from YAML or JSON, or replace yours of the same name')
    .argument('<file>')
    .action(add);
  command.command('remove').description('delete one of your profiles').argument('<name>').action(remove);
  command
    .command('try')
    .description('read a node or a saved walk by a profile, and store nothing')
    .argument('[file]', 'the profile (default: only those that are saved)')
    .option('--node <node>', 'an id, a label or an address')
    .option('--walk <file>', 'an snmprec recording, or the output of snmpwalk')
    .action(tryOn);
  command.addHelpText(
    'afterAll',
    examples('profile show MikroTik > acme.yaml', 'profile try acme.yaml --node core-switch', 'profile add acme.yaml'),
  );
}

/** Checked here, so that a mistake is told with the file's name. */
function readChecked(file: string): { text: string; name: string } {
  const text = readTextFile(file);
  return { text, name: parseProfile(text, file).name };
}

/** The user's own before a built-in one. */
const named = async (client: Client, name: string) =>
  (await client.call('deviceProfiles.list')).find((profile) => isSameName(profile.name, name));

const list = (_: unknown, command: Command) =>
  withEngine(command, async (client) => {
    const rows = (await client.call('deviceProfiles.list')).map((profile) => ({ ...profile, text: undefined }));
    printRows(rows, globalOptions(command).json, profileColumns);
  });

const show = (name: string, _: unknown, command: Command) =>
  withEngine(command, async (client) => {
    const profile = await named(client, name);
    if (!profile) throw notFound(`There is no profile named "${name}". "nightjar profile list" shows them all.`);
    if (globalOptions(command).json) printJson([profile]);
    else printLines(profile.text.trimEnd().split(/\r?\n/));
  });

async function add(file: string, _: unknown, command: Command): Promise<void> {
  const { text, name } = readChecked(file);
  await withEngine(command, async (client) => {
    const saved = await client.call('deviceProfiles.save', { text, id: (await named(client, name))?.id ?? undefined });
    printRows([saved], globalOptions(command).json, { saved: (row) => row.name });
  });
}

const remove = (name: string, _: unknown, command: Command) =>
  withEngine(command, async (client) => {
    const profile = await named(client, name);
    if (!profile?.id) throw notFound(`You have no profile of your own named "${name}".`);
    await client.call('deviceProfiles.delete', { id: profile.id });
    printRows([{ id: profile.id, name: profile.name }], globalOptions(command).json, { removed: (row) => row.name });
  });

async function uploaded(file: string) {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw invalid(`${file} cannot be read: ${messageOf(error)}`);
  });
  return { name: path.basename(file), base64: bytes.toString('base64') };
}

async function tryOn(file: string | undefined, { node, walk }: { node?: string; walk?: string }, command: Command) {
  if ((node === undefined) === (walk === undefined)) throw invalid('Give either --node or --walk.');
  const text = file === undefined ? undefined : readChecked(file).text;
  const upload = walk === undefined ? undefined : await uploaded(walk);
  const trial = await withEngine(command, async (client) => {
    const on = upload ? { walk: upload } : { nodeId: (await client.call('nodes.find', { node: node ?? '' })).id };
    return client.call('deviceProfiles.try', { text, on });
  });
  if (globalOptions(command).json) printJson([trial]);
  else {
    const facts = identityFields.flatMap((field) =>
      trial.identity[field] ? [[fieldNames[field], trial.identity[field]]] : [],
    );
    printLines([
      ...[['Profiles', trial.profiles.join(', ')], ...facts].map(([name = '', fact]) => `${name.padEnd(17)} ${fact}`),
      '',
    ]);
    printRows(trial.figures, false, figureColumns, 'No part was found.');
  }
  if (trial.fits === false) warn(`The match of ${file} does not fit this device, so it was not used.`);
  if (trial.problem) warn(trial.problem);
  if (trial.fits === false || trial.problem) process.exitCode = EXIT.failed;
}
