import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readJson } from './commands.js';

const HEADING = `Nightjar includes the software below, each part under its own licence.
Electron's and Chromium's notices are in LICENSE.electron.txt and LICENSES.chromium.html.`;

const MAKERS_NOTICE = `The makers of MAC addresses

From the IEEE Registration Authority's public listings, as gathered in oui-data, © silverwind, under the BSD 2-Clause licence.`;

const packageFolder = (moduleId) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(moduleId)?.[0];

/** The packages that are installed beside the bundles, because they load native code. */
function runTimePackages() {
  return Object.entries(readJson('package-lock.json').packages)
    .filter(([folder, { dev, peer }]) => folder && !dev && !peer && existsSync(folder))
    .map(([folder]) => folder);
}

function notice(folder) {
  const { name, version, license = 'see below' } = readJson(path.join(folder, 'package.json'));
  const read = (file) => readFileSync(path.join(folder, file), 'utf8').trim();
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));
  const texts = files.filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)).map(read);
  // Some packages state their terms only at the end of their README.
  const fromReadme = () =>
    files.filter((file) => /^readme/i.test(file)).map((file) => /^#+ *licen[cs]e[^]*/im.exec(read(file))?.[0] ?? '');
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : fromReadme())].join('\n\n');
}

/** The built-in MIB table begins with the terms of what it was made from. */
function mibTableNotice() {
  const table = readFileSync('main/protocols/mib/built-in.generated.ts', 'utf8');
  return `The built-in MIB modules\n\n${table.slice(table.indexOf('\n\n'), table.indexOf('*/')).trim()}`;
}

/** The licence of every package that has code in these chunks, or is installed beside them. */
export function thirdPartyNotices(chunks) {
  const bundled = chunks.flatMap((chunk) => chunk.moduleIds ?? []).flatMap((id) => packageFolder(id) ?? []);
  const folders = new Set([...bundled, ...runTimePackages()].map((folder) => path.resolve(folder)));
  return `${[HEADING, mibTableNotice(), MAKERS_NOTICE, ...[...folders].sort().map(notice)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
