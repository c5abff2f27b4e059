import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { scratchFolder } from '#lab/scratch.ts';
import { decodeText } from '#protocols/files/decode-text.ts';
import { readTextFile, readTextFiles } from '#protocols/files/read-files.ts';

const TEXT = 'café “5 €”\nnext\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 with no mark', utf16(TEXT)],
  ['Windows-1252', Buffer.from('caf\xe9 \x935 \x80\x94\nnext\n', 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('decodes %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test('keeps UTF-8 that has one stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xff)]))).toBe(`${TEXT}\ufffd`);
});

test.each([
  ['Shift-JIS', '312c938c8b9e838b815b835e815b0a322c91e58de382cc8cf08ab78b400a', '1,東京ルーター\n2,大阪の交換機\n'],
  ['Shift-JIS without kana', '312c938c8b9e0a', '1,東京\n'],
  ['GBK', '312cbacbd0c4bdbbbbbbbbfa0a322cd6f7c2b7d3c9c6f70a', '1,核心交换机\n2,主路由器\n'],
  [
    'French in Windows-1252',
    '6c92e9636f6c652c206c92ee6c652c206c929c75662c2064926561750a',
    'l’école, l’île, l’œuf, d’eau\n',
  ],
  ['Portuguese in Windows-1252', '45535441c7c34f2c204f50455241c7d545530a', 'ESTAÇÃO, OPERAÇÕES\n'],
])('knows %s by its bytes', (_, hex, text) => expect(decodeText(Buffer.from(hex, 'hex'))).toBe(text));

test.each([
  ['Korean', 'bcadbfef20babbbbe720b6f3bfecc5cd'],
  ['Russian', 'c3ebe0e2edfbe920eef4e8f1'],
  ['Big5', 'a578a55faed6a4dfa5e6b4abbeb9'],
])('does not take %s for Chinese or Japanese', (_, hex) => {
  expect(decodeText(Buffer.from(hex, 'hex'))).toHaveLength(hex.length / 2);
});

test('follows the encoding that XML declares', () => {
  expect(decodeText(Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?>\xb3', 'latin1'))).toMatch(/ł$/);
});

async function read(sources, limits) {
  const found = {};
  for await (const file of readTextFiles(sources, limits)) found[path.basename(file.name)] = file.text ?? file.why;
  return found;
}

test('reads folders and nested zips, and names what it skips', async () => {
  const folder = scratchFolder();
  mkdirSync(`${folder}/sub`);
  symlinkSync(folder, `${folder}/sub/circle`);
  symlinkSync(`${folder}/gone`, `${folder}/dangling`);
  const inner = zipSync({ deep: Buffer.from('two') });
  writeFileSync(`${folder}/a.zip`, zipSync({ 'in/b': Buffer.from('one'), inner, '__MACOSX/b': Buffer.from('x') }));
  writeFileSync(`${folder}/broken.zip`, inner.subarray(0, 30));
  writeFileSync(`${folder}/sub/picture`, Buffer.from([0x89, 0, 0, 0, 1, 2]));
  expect(await read([folder])).toEqual({
    b: 'one',
    deep: 'two',
    'broken.zip': expect.stringContaining('damaged'),
    dangling: 'There is no such file or folder.',
    picture: 'It is not a text file.',
  });
});

test('reads each entry of a zip that is inflated in parts, once and in order of name', async () => {
  const entries = Object.fromEntries([...'dbeac'].map((name) => [name, Buffer.alloc(600_000, name)]));
  const found = [];
  for await (const { text } of readTextFiles([{ name: 'z', bytes: zipSync(entries) }])) found.push(text);
  expect(found.map((text) => `${text.at(-1)} ${text.length}`)).toEqual([...'abcde'].map((name) => `${name} 600000`));
});

test('holds zips to the limits', async () => {
  const text = Buffer.alloc(1000, 'a');
  const zip = [{ name: 'z', bytes: zipSync({ a: text, b: text, inner: zipSync({ c: text }) }) }];
  expect(await read(zip, { fileBytes: 999 })).toMatchObject({ a: 'It is larger than the limit of 999 bytes.' });
  expect(await read(zip, { zipDepth: 1 })).toMatchObject({ inner: 'It is more than 1 zip deep.' });
  await expect(read(zip, { totalBytes: 1500 })).rejects.toThrow('once unpacked');
  await expect(read(zip, { files: 2 })).rejects.toThrow('more than 2 files');
});

test('names the file and the cause when it cannot read one', async () => {
  expect(() => readTextFile(scratchFolder())).toThrow('It is a folder.');
  expect(() => readTextFile({ name: 'big', bytes: Buffer.alloc(9) }, 8)).toThrow('Cannot read big. It is larger');
  await expect(read(['no-such-path'])).rejects.toThrow('Cannot read no-such-path. There is no such file or folder.');
});
