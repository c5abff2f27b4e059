import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { channelType } from '#engine/4-alerting/channels/types/index.ts';
import { certificateAuthority } from '#lab/certificates.ts';
import { openEngine } from '#lab/engine.ts';
import { readMail } from '#lab/mail.ts';
import { webhookServer } from '#lab/paging.ts';
import { alarmMessage } from '#shared/paging/message.ts';

let engine;
beforeAll(async () => void (engine = await openEngine()));
const sendTest = (config, secrets, more) =>
  engine.client.call('channels.test', { name: 'Trial', config, secrets, ...more });

const ODD_WORDS = '<!channel> [link](x) *é*\r\nBcc: other@example.test =?UTF-8?Q?a?=';
const alarm = {
  id: 3,
  severity: 'major',
  node: 'sw1',
  uei: 'u',
  message: ODD_WORDS,
  instructions: 'é'.repeat(9000),
  raisedAt: 0,
};
const message = alarmMessage(alarm, {}, { subject: '', text: '' }, '');
const send = (config, secrets, address = '') =>
  channelType(config.kind).send({
    config,
    secrets,
    address,
    message,
    messageId: '1',
    signal: new AbortController().signal,
  });

describe('e-mail', () => {
  let authority, identity;
  beforeAll(() => {
    const issuer = certificateAuthority();
    const { keyPath, certificatePath } = issuer.issue(['127.0.0.1']);
    authority = readFileSync(issuer.certificatePath, 'utf8');
    identity = { key: readFileSync(keyPath), cert: readFileSync(certificatePath) };
  });

  async function mailServer(options = {}) {
    const taken = [];
    const server = new SMTPServer({
      ...identity,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ username, password }, _, done) =>
        password === 'right-password' ? done(null, { user: username }) : done(new Error('No')),
      async onData(stream, { secure, user, envelope }, done) {
        taken.push({
          secure,
          user,
          recipients: envelope.rcptTo.map(({ address }) => address),
          ...readMail(await text(stream)),
        });
        done();
      },
      ...options,
    }).on('error', () => undefined);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const { port } = server.server.address();
    return {
      taken,
      config: {
        kind: 'email',
        host: '127.0.0.1',
        port,
        security: 'starttls',
        from: 'nj@example.test',
        user: 'nj',
        authority,
      },
    };
  }
  const password = 'right-password';

  it.each(['starttls', 'tls'])('signs in over %s', async (security) => {
    const { taken, config } = await mailServer({ secure: security === 'tls' });
    await sendTest({ ...config, security }, { password }, { to: 'noc@example.test' });
    expect(taken).toMatchObject([
      { secure: true, user: 'nj', recipients: ['noc@example.test'], subject: 'A test from Nightjar' },
    ]);
  });

  it('names a wrong password and an unknown certificate', async () => {
    const { taken, config } = await mailServer();
    await expect(sendTest(config, { password: 'wrong' })).rejects.toThrow('did not accept the user and password');
    await expect(sendTest({ ...config, authority: '' }, { password })).rejects.toThrow('certificate');
    expect(taken).toEqual([]);
  });

  it('does not fall back to plain text', async () => {
    const { taken, config } = await mailServer({ disabledCommands: ['STARTTLS'], allowInsecureAuth: true });
    await expect(sendTest(config, { password })).rejects.toThrow('STARTTLS');
    expect(taken).toEqual([]);
  });

  it.each([
    [451, true],
    [550, false],
  ])('takes reply %i as retryable: %s', async (responseCode, retryable) => {
    const { config } = await mailServer({
      onRcptTo: (_address, _session, done) => done(Object.assign(new Error('No'), { responseCode })),
    });
    expect(await send(config, { password }, 'a@example.test')).toMatchObject({ sent: false, retryable });
  });

  it("keeps a device's words from becoming a header", async () => {
    const { taken, config } = await mailServer();
    await send(config, { password }, 'a@example.test');
    expect(taken[0]).toMatchObject({ recipients: ['a@example.test'], 'content-type': 'text/plain; charset=utf-8' });
    expect(taken[0].subject).toBe('Major: <!channel> [link](x) *é* Bcc: other@example.test = ?UTF-8?Q?a?=');
    expect(taken[0].bcc).toBeUndefined();
  });
});

describe('webhooks', () => {
  it('gives Slack plain text within its limits', async () => {
    const hook = await webhookServer();
    await send({ kind: 'slack' }, { url: hook.url });
    const [{ text: fallback, blocks }] = hook.bodies();
    expect(fallback).toContain('&lt;!channel&gt;');
    expect(blocks.map((block) => [block.type, block.text.type])).toEqual([
      ['header', 'plain_text'],
      ['section', 'plain_text'],
    ]);
    expect(blocks[1].text.text).toHaveLength(3000);
  });

  it('gives Teams a card with no Markdown', async () => {
    const hook = await webhookServer((response) => response.writeHead(202).end());
    expect(await send({ kind: 'teams' }, { url: hook.url })).toEqual({ sent: true });
    const [{ type, attachments }] = hook.bodies();
    expect([type, attachments[0].contentType]).toEqual(['message', 'application/vnd.microsoft.card.adaptive']);
    expect(new Set(attachments[0].content.body.map((element) => element.type))).toEqual(new Set(['RichTextBlock']));
  });

  it('publishes to ntfy as JSON, within 4,096 bytes', async () => {
    const hook = await webhookServer();
    await send({ kind: 'ntfy', server: hook.url }, { topic: 'noc', token: 'tk_1' });
    expect(hook.requests).toMatchObject([
      { url: '/', headers: { authorization: 'Bearer tk_1' }, body: { topic: 'noc', priority: 5 } },
    ]);
    expect(Buffer.byteLength(hook.bodies()[0].message)).toBeLessThan(4096);
  });

  it('resolves its own PagerDuty test', async () => {
    const hook = await webhookServer();
    await sendTest({ kind: 'pagerduty', endpoint: hook.url }, { routingKey: 'k'.repeat(32) });
    const [trigger, resolve] = hook.bodies();
    expect(trigger).toMatchObject({ event_action: 'trigger', payload: { severity: 'info', source: 'Nightjar' } });
    expect(resolve).toEqual({ event_action: 'resolve', routing_key: 'k'.repeat(32), dedup_key: trigger.dedup_key });
  });

  it.each([
    [302, false],
    [404, false],
    [429, true],
    [503, true],
  ])('takes status %i as retryable: %s', async (status, retryable) => {
    const hook = await webhookServer((response) => response.writeHead(status, { location: '/elsewhere' }).end());
    expect(await send({ kind: 'webhook' }, { url: hook.url })).toMatchObject({ sent: false, retryable });
    expect(hook.requests).toHaveLength(1);
  });
});

describe('the desktop', () => {
  it('counts as reached when it says that it showed the page', async () => {
    const { client } = engine;
    const shown = [];
    onTestFinished(
      client.on('paging.desktop', ({ messageId, title, calm }) => {
        shown.push({ title, calm });
        void client.call('paging.shown', { messageId });
      }),
    );
    await sendTest({ kind: 'desktop' });
    expect(shown).toEqual([{ title: 'A test from Nightjar', calm: true }]);
  });
});

describe('secrets', () => {
  it('are kept across edits, and never come back, reach the disk or show in an error', async () => {
    const { client, dataFolder } = engine;
    const hook = await webhookServer((response, { url }) => response.writeHead(404).end(`Cannot POST ${url}`));
    const config = { kind: 'webhook' };
    const { id } = await client.call('channels.save', {
      name: 'Hook',
      config,
      secrets: { url: `${hook.url}/very-private` },
    });
    await client.call('channels.save', { id, name: 'Renamed', config });
    await expect(sendTest(config, {}, { id })).rejects.toThrow(/status 404: Cannot POST …$/);
    expect(hook.requests[0].url).toBe('/very-private');
    expect(await client.call('channels.list', {})).toEqual([
      { id, name: 'Renamed', config, storedSecrets: ['url'], problem: null },
    ]);
    for (const file of readdirSync(dataFolder).filter((name) => name.startsWith('nightjar.db')))
      expect(readFileSync(path.join(dataFolder, file), 'latin1')).not.toContain('very-private');
  });

  it('do not follow a channel to another server', async () => {
    const [first, second] = [await webhookServer(), await webhookServer()];
    const draft = { name: 'Phones', config: { kind: 'ntfy', server: first.url }, secrets: { topic: 'noc' } };
    const { id } = await engine.client.call('channels.save', draft);
    await expect(sendTest({ kind: 'ntfy', server: second.url }, {}, { id })).rejects.toThrow('enter the topic again');
    expect(second.requests).toEqual([]);
  });
});
