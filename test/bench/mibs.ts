// Loads MIB folders in a new process, beside snmptranslate. Arguments: [folders], else modules that are made up.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { median } from '#shared/statistics.ts';
import { scratchFolder } from './rig/processes.ts';

const MODULES = 400;
const OBJECTS_PER_MODULE = 180;
const ROUNDS = 9;

const scalar = (parent, arc) => `${parent}Counter${arc} OBJECT-TYPE
    SYNTAX      Counter32
    MAX-ACCESS  read-only
    STATUS      current
    DESCRIPTION
        "${'How many packets were seen since the agent last started.\n         '.repeat(4)}"
    ::= { ${parent} ${arc} }
`;

function madeUpFolders() {
  const folder = scratchFolder();
  for (let number = 1; number <= MODULES; number++) {
    const objects = Array.from({ length: OBJECTS_PER_MODULE }, (_, arc) => scalar(`acme${number}`, arc + 1));
    writeFileSync(
      path.join(folder, `ACME-${number}-MIB`),
      `ACME-${number}-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, Counter32, enterprises FROM SNMPv2-SMI;
acme${number} OBJECT IDENTIFIER ::= { enterprises 32473 ${number} }
${objects.join('\n')}END\n`,
    );
  }
  return ['node_modules/net-snmp/lib/mibs', folder];
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : madeUpFolders();
const mib = (...args) => [process.execPath, 'dist/main/cli.cjs', '--data', scratchFolder(), 'mib', ...args, '--json'];
const commands = {
  snmptranslate: ['snmptranslate', '-M', folders.join(':'), '-m', 'ALL', '-Tz'],
  'Listing every object': mib('list', '--dir', ...folders),
  'Compiling in full, as an import does': mib('import', '--dry-run', ...folders),
};
const times = Object.values(commands).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, [command, ...args]] of Object.values(commands).entries()) {
    const startedAt = performance.now();
    execFileSync(command, args, { stdio: 'ignore' });
    times[index].push(performance.now() - startedAt);
  }
}
for (const [index, name] of Object.keys(commands).entries()) {
  const ms = median(times[index]);
  console.log(`${name}: ${ms.toFixed(0)} ms, ${(ms / median(times[0])).toFixed(2)} of snmptranslate's time`);
}
