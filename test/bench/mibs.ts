// Imports MIB folders and then looks a name up, each in a new process, beside snmptranslate.
// Arguments: [name folder...], else modules that are made up.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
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

const given = process.argv.slice(2);
const [name, ...folders] = given.length > 0 ? given : [`acme${MODULES / 2}Counter1`, ...madeUpFolders()];
let data;
const mib = (...args) => [process.execPath, 'dist/main/cli.cjs', '--data', data, 'mib', ...args];
const commands = {
  snmptranslate: () => ['snmptranslate', '-M', folders.join(':'), '-m', 'ALL', '-On', '-IR', name],
  'Importing, once': () => mib('import', ...folders),
  'Looking the name up': () => mib('translate', name),
};
const times = Object.values(commands).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  data = scratchFolder();
  const printed = Object.values(commands).map((commandLine, index) => {
    const [command, ...args] = commandLine();
    const startedAt = performance.now();
    const output = execFileSync(command, args, { stdio: ['ignore', 'pipe', 'ignore'], encoding: 'utf8' });
    times[index].push(performance.now() - startedAt);
    return output;
  });
  if (printed[0] !== `.${printed[2]}`) throw new Error(`The OIDs differ: ${printed[0]} and ${printed[2]}`);
  rmSync(data, { recursive: true });
}
for (const [index, title] of Object.keys(commands).entries()) {
  const ms = median(times[index]);
  console.log(`${title}: ${ms.toFixed(0)} ms, ${(ms / median(times[0])).toFixed(2)} of snmptranslate's time`);
}
