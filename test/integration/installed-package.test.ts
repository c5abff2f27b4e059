import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { apartFromDesktop, projectFolder } from '#lab/electron.ts';
import { byLength } from '#lab/length.ts';
import { loopbackBlock, scratchFolder } from '#lab/scratch.ts';
import { describeWith, startProcess } from '#lab/system.ts';

const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env: apartFromDesktop() });

// The tests have no network, so the project's own node_modules stands in for what npm would fetch.
function linkPackage(name, into) {
  mkdirSync(path.dirname(path.join(into, 'node_modules', name)), { recursive: true });
  symlinkSync(path.join(projectFolder, 'node_modules', name), path.join(into, 'node_modules', name));
}

async function freshClone() {
  const clone = scratchFolder();
  const { stdout } = await run(projectFolder, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of stdout.split('\0').filter((file) => file && existsSync(path.join(projectFolder, file)))) {
    cpSync(path.join(projectFolder, file), path.join(clone, file));
  }
  // The short run spares it the build that was just made of the same sources.
  if (byLength({ short: true, full: false }))
    cpSync(path.join(projectFolder, 'dist'), path.join(clone, 'dist'), { recursive: true });
  const installed = readdirSync(path.join(projectFolder, 'node_modules')).filter((name) => !name.startsWith('.'));
  for (const name of installed) linkPackage(name, clone);
  return clone;
}

describeWith('git')('the package that npm makes of a fresh clone, as it does for a git URL', () => {
  let clone, home, bin;
  const pack = () => run(clone, 'npm', 'pack', '--offline', '--silent', '--pack-destination', home);

  beforeAll(async () => {
    [clone, home] = [await freshClone(), scratchFolder()];
    const { stdout } = await pack();
    await run(home, 'tar', '-xzf', stdout.trim().split('\n').at(-1));
    const manifest = JSON.parse(readFileSync(path.join(home, 'package/package.json'), 'utf8'));
    // Neither Electron nor the optional native modules, as on a server with no compiler.
    for (const name of Object.keys(manifest.dependencies)) linkPackage(name, home);
    bin = path.join(home, 'package', manifest.bin.nightjar);
  }, 300_000);

  test('runs with its required dependencies alone', async () => {
    const data = scratchFolder();
    const env = { ...apartFromDesktop(), DISPLAY: ':0', NODE_PATH: '' };
    const app = await startProcess(bin, ['--data', data], (output) => /http:\/\/\S+\s/.test(output), {
      cwd: home,
      env,
    });
    expect(app.output()).toContain('The electron package is not installed');
    expect(await (await fetch(/http:\/\/\S+/.exec(app.output())[0])).text()).toContain('<title>Nightjar</title>');

    const json = async (...args) => JSON.parse((await run(home, bin, ...args, '--data', data, '--json')).stdout);
    await json('node', 'add', `${loopbackBlock()}.1`, '--service', 'ICMP');
    await expect.poll(() => json('node', 'list'), { timeout: 45_000 }).toMatchObject({ status: 'up' });
    expect(await json('status')).toMatchObject({
      icmpMode: process.getuid() === 0 ? 'raw' : 'datagram',
      keyStorage: 'file',
    });
  });

  test('`npm start` and `npm pack` in the clone build again only once a source has changed', async () => {
    const start = () => run(clone, 'npm', 'start', '--silent', '--', '--version');
    expect(await start()).toEqual({ stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/), stderr: '' });
    appendFileSync(path.join(clone, 'main/cli/main.ts'), 'this does not parse');
    for (const command of [start, pack])
      await expect(command()).rejects.toMatchObject({
        stderr: expect.stringMatching(/^Building…[^]*This step failed/),
      });
  });
});
