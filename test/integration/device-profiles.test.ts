import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { integer, row } from '#demo/objects.ts';
import { nightjar } from '#lab/cli.ts';
import { eventually, openEngine } from '#lab/engine.ts';
import { exported, importFiles } from '#lab/importing.ts';
import { scratchFolder } from '#lab/scratch.ts';
import { addAgentNode, startScriptedDevice } from '#lab/scripted-device.ts';
import { octetString } from '#shared/snmp/value.ts';

const manual = readFileSync(path.resolve(import.meta.dirname, '../../docs/device-profiles.md'), 'utf8');
const [, text] = /```yaml\n(.*?)```/s.exec(manual);
const PROBES = '1.3.6.1.4.1.32473.2.1.1';
const inlet = { kind: 'temperature', part: 'Inlet', value: 21.5 };

it.concurrent(
  "the manual's profile is tried, takes effect when saved, is exported, and goes when deleted",
  async () => {
    const { client } = await openEngine();
    const objects = row(PROBES, 1, { 2: octetString('Inlet'), 3: integer(215), 4: integer(1), 5: integer(450) });
    const nodeId = await addAgentNode(client, await startScriptedDevice({ objects }));
    const parts = async () => (await client.call('health.get', { nodeId })).parts;

    expect(await client.call('deviceProfiles.try', { text, on: { nodeId } })).toMatchObject({
      fits: true,
      identity: { vendor: 'Acme', role: 'switch' },
      figures: [{ ...inlet, limits: { criticalAbove: 45 }, isNew: true }],
    });
    expect(await parts()).toEqual([]);

    const { id } = await client.call('deviceProfiles.save', { text });
    await eventually(parts).toMatchObject([inlet]);
    await expect(client.call('deviceProfiles.save', { text })).rejects.toThrow('named "Acme" already');
    await expect(client.call('deviceProfiles.save', { id, text: 'name: A\ntable: []' })).rejects.toThrow(
      'line 2: table',
    );

    const other = await openEngine();
    await importFiles(other.client, { 'configuration.json': JSON.stringify(await exported(client)) });
    expect((await other.client.call('deviceProfiles.list'))[0]).toMatchObject({ name: 'Acme', text });

    await client.call('deviceProfiles.delete', { id });
    await eventually(async () => (await parts()).filter(({ value }) => value !== null)).toEqual([]);
  },
);

it.concurrent('the command tries a file from Notepad on a saved walk, and names the file of a mistake', async () => {
  const folder = scratchFolder();
  const write = (name, content) => (writeFileSync(path.join(folder, name), content), path.join(folder, name));
  const file = write('acme.yaml', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  const walk = write(
    'acme.snmprec',
    `1.3.6.1.2.1.1.2.0|6|1.3.6.1.4.1.32473.1\n${PROBES}.2.1|4|Inlet\n${PROBES}.3.1|2|215\n`,
  );
  const run = (...args) => nightjar(['profile', ...args, '--data', path.join(folder, 'data'), '--json']);

  expect(await run('try', file, '--walk', walk)).toMatchObject({ status: 0, rows: [{ figures: [inlet] }] });
  expect(await run('add', write('bad.yaml', text.replace('scale: 0.1', 'scale: tenths')))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/bad\.yaml, line \d+: tables\.1\.figures\.0\.scale: /),
  });
});
