import { connect } from 'node:net';
import { describe, expect, it } from 'vitest';
import { EventDefinitions } from '#engine/3-events/definitions.ts';
import { EventStream } from '#engine/3-events/stream.ts';
import { Inventory } from '#engine/1-inventory/inventory.ts';
import { BulkStore } from '#engine/runtime/storage/bulk-store.ts';
import { definitionDraft } from '#shared/events/definition.ts';
import { plainValue } from '#shared/events/parameters.ts';
import { UEI } from '#shared/events/uei.ts';
import { bannerServer, bannerService, eventually, openBareRuntime, openEngine } from '#lab/engine.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';
import { sendDocument } from '#lab/traps.ts';

async function openStream() {
  const runtime = await openBareRuntime();
  const [file, definitions] = [new BulkStore(runtime, 'events'), new EventDefinitions(runtime)];
  const read = (parameter) => ({ label: parameter.name, display: plainValue(parameter) });
  const stream = new EventStream({ runtime, inventory: new Inventory(runtime), file, definitions, read });
  const heard = [];
  stream.published.on((published) => heard.push(published));
  const publish = (draft) => {
    stream.publish({ uei: 'uei.test/event', source: 'test', ...draft });
    stream.flush();
    return heard.pop();
  };
  const define = (definition, place) =>
    definitions.save(
      definitionDraft.parse({ uei: 'uei.test/mine', label: 'Mine', severity: 'major', ...definition }),
      place,
    );
  const search = (filter, limit) => file.call('search', { filter: { text: '', ...filter }, limit });
  const found = async (filter) => (await search(filter, 10)).map(({ message }) => message);
  return { database: runtime.database, file, search, stream, definitions, publish, define, found };
}

async function listening(allow = ['127.0.0.1']) {
  const engine = await openEngine();
  const { client } = engine;
  await client.call('events.configure', { senders: { enabled: true, host: '127.0.0.1', port: 0, allow } });
  const status = async () => (await client.call('events.status')).senders;
  const { port } = (await status()).listening;
  return {
    ...engine,
    port,
    status,
    send: (...args) => sendDocument(port, ...args),
    list: (filter = {}) => client.call('events.list', filter),
  };
}

const log = (parts) => `<log><events><event>${parts}</event></events></log>`;
const soap = (body) =>
  `<S:Envelope xmlns:S="http://schemas.xmlsoap.org/soap/envelope/"><S:Body>${body}</S:Body></S:Envelope>`;

describe('definitions', () => {
  const trap = { version: 'v2c', oid: '1.3.9.0.7', enterprise: '1.3.9', generic: 6, specific: 7, uptimeTicks: 0 };
  const draft = {
    uei: UEI.enterpriseTrap,
    source: 'trapd',
    sender: '192.0.2.1',
    address: '192.0.2.1',
    trap,
    parameters: { '.1.3.9.1.4': 'fan 2', state: 3 },
  };

  it.each([
    [[{ field: 'trapoid', values: ['1.3.9.0.7'] }], true],
    [[{ field: 'trapoid', values: ['1.3.9.0'] }], false],
    [
      [
        { field: 'id', values: ['.1.3.%'] },
        { field: 'specific', values: ['6', '7'] },
      ],
      true,
    ],
    [
      [
        { field: 'id', values: ['.1.3.9'] },
        { field: 'specific', values: ['8'] },
      ],
      false,
    ],
    [[{ parameter: '#1', values: ['~fan \\d'] }], true],
    [[{ parameter: '#1', values: ['~fan'] }], false],
    [[{ parameter: '1.3.9.1', values: ['fan%'] }], true],
    [[{ parameter: '#3', values: ['%'] }], false],
  ])('with the mask %j match: %s', async (mask, matches) => {
    const { define, publish } = await openStream();
    define({ mask });
    const expected = matches
      ? { uei: 'uei.test/mine', severity: 'major' }
      : { uei: UEI.enterpriseTrap, severity: 'normal' };
    expect(publish(draft).event).toMatchObject(expected);
  });

  it('fill in the message and the keys', async () => {
    const { define, publish } = await openStream();
    define({
      mask: [{ field: 'source', values: ['trapd'] }],
      message: '%parm[#1]% is %parm[state]% (%parm[##]%, %parm[name-#2]%%nothing%) at 50% or 60%pctsign%',
      decodes: [{ parameter: '#2', labels: { 3: 'failed' } }],
      alarm: { type: 'resolution', reductionKey: '%uei%:%parm[#2]%', clearKey: 'down:%interface%' },
    });
    expect(publish(draft)).toMatchObject({
      event: { message: 'fan 2 is failed(3) (2, state) at 50% or 60%' },
      alarm: { type: 'resolution', reductionKey: 'uei.test/mine:3', clearKey: 'down:192.0.2.1' },
    });
  });

  it('are tried in order, and can throw events away', async () => {
    const { define, definitions, publish } = await openStream();
    define({ mask: [{ field: 'source', values: ['trapd'] }] });
    const id = define({ mask: [{ field: 'id', values: ['1.3.9'] }], discard: true });
    expect(publish(draft).event.severity).toBe('major');
    definitions.save(definitions.get(id), 'first');
    expect(publish(draft)).toBeUndefined();
    definitions.delete(id);
    expect(publish(draft).event.severity).toBe('major');
  });

  it('are refused when they cannot work, and forgotten when rolled back', async () => {
    const { define, database, publish } = await openStream();
    expect(() => define({ alarm: { type: 'resolution', reductionKey: 'k' } })).toThrow(/needs a clear key/);
    const both = () => [define({ uei: 'uei.test/event' }), define({ mask: [{ parameter: '#1', values: ['~('] }] })];
    expect(() => database.transaction(both)).toThrow(/The pattern "\(" cannot be used/);
    expect(publish({}).event.severity).toBe('indeterminate');
  });

  it("give alarm data to an outside sender's nodeDown and not to Nightjar's own", async () => {
    const { publish } = await openStream();
    expect(publish({ uei: UEI.nodeDown }).alarm).toBeNull();
    expect(publish({ uei: UEI.nodeDown, sender: '127.0.0.1' }).alarm.type).toBe('problem');
  });
});

describe('the log', () => {
  it('is searched by words, addresses and severity', async () => {
    const { publish, found } = await openStream();
    publish({ message: 'Büro linkDown', address: '10.1.2.3', severity: 'major' });
    publish({ message: 'Backup failed.', address: '10.1.2.30', severity: 'warning', parameters: { job: 'payroll' } });
    expect(await found({ text: 'BÜRO down' })).toEqual(['Büro linkDown']);
    expect(await found({ text: '10.1.2.3' })).toEqual(['Büro linkDown']);
    expect(await found({ text: '10.1.' })).toHaveLength(2);
    expect(await found({ text: '"payr* (' })).toEqual(['Backup failed.']);
    expect(await found({ minSeverity: 'minor' })).toEqual(['Büro linkDown']);
    expect(await found({ text: 'test', beforeId: 2 })).toEqual(['Büro linkDown']);
    expect(await found({ since: Date.now() + 1000 })).toEqual([]);
  });

  it('finds the same by a prefix that is common, rare, or common only of late or of old', async () => {
    const { search, stream } = await openStream();
    const tags = { common: (n) => n % 2, rare: (n) => n % 97 === 0, late: (n) => n > 850, old: (n) => n < 500 };
    const numbers = Array.from({ length: 1000 }, (_, index) => 1000 - index);
    const wordsOf = (n) => Object.keys(tags).flatMap((tag) => (tags[tag](n) ? `${tag}Büro${n}` : `un${tag}`));
    const severityOf = (n) => (n % 3 ? 'major' : 'normal');
    await stream.restore([
      [...numbers]
        .reverse()
        .map((n) => ({ uei: 'u', source: 's', message: wordsOf(n).join(' '), severity: severityOf(n) })),
    ]);
    for (const [tag, has] of Object.entries(tags)) {
      const ids = async (filter, limit) => (await search({ text: `${tag}bü`, ...filter }, limit)).map(({ id }) => id);
      expect(await ids({}, 300)).toEqual(numbers.filter(has).slice(0, 300));
      expect(await ids({ minSeverity: 'minor', afterId: 100, beforeId: 900 }, 5000)).toEqual(
        numbers.filter((n) => has(n) && n % 3 && n > 100 && n < 900),
      );
    }
  });

  it('discards the oldest, by count and by age', async () => {
    const { publish, found, file } = await openStream();
    for (const message of ['one', 'two', 'three']) publish({ message });
    await file.call('discard', { oldestKept: 0, maxCount: 2 });
    expect(await found({ text: 'test' })).toEqual(['three', 'two']);
    await file.call('discard', { oldestKept: Date.now() + 1, maxCount: 2 });
    expect([await found({ text: 'test' }), await file.call('count')]).toEqual([[], 0]);
  });

  it('outlives a listener that fails, and leaves out what was rolled back', async () => {
    const { publish, found, stream, database } = await openStream();
    const fail = () => {
      throw new Error('No.');
    };
    stream.published.on(fail);
    expect(() => database.transaction(() => fail(stream.publish({ uei: 'lost', source: 'test' })))).toThrow('No.');
    publish({ message: 'kept' });
    expect(await found({})).toEqual(['kept']);
  });

  it("tells a node's story, in which a pause is no recovery", async () => {
    const { client } = await openEngine();
    const server = await bannerServer(`${loopbackBlock()}.1`);
    const [{ id }] = await client.call('nodes.add', {
      targets: [server.address],
      label: 'old',
      services: [bannerService(server)],
    });
    const story = async () =>
      (await client.call('events.list', { nodeId: id }))
        .filter(({ uei }) => uei !== UEI.nodeDown && uei !== UEI.nodeUp)
        .map(({ uei }) => uei)
        .reverse();
    const expected = [UEI.nodeAdded];
    const steps = [
      [server.stop, UEI.nodeLostService],
      [server.start, UEI.nodeRegainedService],
      [server.stop, UEI.nodeLostService],
      [() => client.call('nodes.edit', { ids: [id], paused: true }), UEI.outagePaused],
      [() => client.call('nodes.edit', { ids: [id], label: 'new' }), UEI.nodeLabelChanged],
    ];
    for (const [act, uei] of steps) {
      await act();
      expected.push(uei);
      await eventually(story).toEqual(expected);
    }
    await client.call('nodes.delete', { ids: [id] });
    expect(await client.call('events.list', { text: 'nodeDeleted' })).toMatchObject([{ message: 'new was deleted.' }]);
  });
});

describe('the event listener', () => {
  it('is off until it is switched on, as is the trap receiver', async () => {
    const status = await (await openEngine()).client.call('events.status');
    expect(status).toMatchObject({
      traps: { listening: null, problem: null },
      senders: { listening: null, problem: null },
    });
  });

  it('takes what send-event.pl sends, and carries it through an export to another folder', async () => {
    const { client, send, list } = await listening();
    await send(
      log(`<uei>uei.test/backup</uei><source>perl_send_event</source>
        <time>Tuesday, 12 April 2011 18:05:00 o'clock GMT</time><interface>192.0.2.4</interface>
        <parms><parm><parmName><![CDATA[job]]></parmName><value type="string" encoding="text"><![CDATA[ </log> ]]></value></parm>
        <parm><parmName>bytes</parmName><value type="Counter64">18446744073709551615</value></parm></parms>
        <logmsg>Backup failed</logmsg><severity>Critical</severity>`),
    );
    const parameters = [
      { name: 'job', value: ' </log> ' },
      { type: 'Counter64', value: '18446744073709551615' },
    ];
    await eventually(list).toMatchObject([
      { time: Date.UTC(2011, 3, 12, 18, 5), severity: 'critical', message: 'Backup failed', parameters },
    ]);

    const other = (await openEngine()).client;
    const { xml } = await client.call('events.export', {});
    await other.call('events.import', { base64: Buffer.from(xml).toString('base64') });
    expect(await other.call('events.list', {})).toEqual(await list());
  });

  it('takes document after document on a connection that stays open', async () => {
    const { port, list } = await listening();
    const socket = connect(port, '127.0.0.1');
    socket.write(`${log('<uei>a</uei>')}\n<?xml version="1.0"?>${log('<uei>b</uei>')}<log><events>`);
    await eventually(list).toHaveLength(2);
    socket.write('<event><uei>c</uei></event></events></log>');
    await eventually(list).toHaveLength(3);
    socket.destroy();
  });

  it('refuses strangers, DTDs and what is too large or deep, and keeps listening', async () => {
    const { send, status, list } = await listening();
    const attempts = [
      [/allow-list/, log('<uei>a</uei>'), `${loopbackBlock()}.1`],
      [/DTD/, `<!DOCTYPE log [<!ENTITY e "x">]>${log('<uei>&e;</uei>')}`],
      [/limit of 4 MB/, `<log>${'x'.repeat(5_000_000)}`],
      [/nested more than 32/, log('<a>'.repeat(40))],
      [/malformed/, `POST / HTTP/1.1\r\n\r\n${log('<uei>a</uei>')}`],
    ];
    for (const [reason, ...args] of attempts) {
      await send(...args);
      await eventually(async () => (await status()).refusals[0]?.reason).toMatch(reason);
    }
    await send(log('<uei>good</uei>'));
    await eventually(list).toMatchObject([{ uei: 'good' }]);
  });
});

describeWith()('Bluebird messages', () => {
  it('discover a new address, and record a ping result', async () => {
    const { client, send, list } = await listening();
    const address = `${loopbackBlock()}.1`;
    await client.call('settings.edit', { defaultIntervalMs: 3_600_000 });
    await send(soap(`<NewAddress xmlns="urn:any"><IPv4Address>${address}</IPv4Address></NewAddress>`));
    await eventually(() => list({ text: 'scanEnded' })).toHaveLength(1);
    const { id } = await client.call('nodes.find', { node: address });
    await client.call('nodes.poll', { ids: [id] });

    await send(
      soap(
        `<MonitorResponse><Response><IPv4Address>${address}</IPv4Address><Status>down</Status></Response></MonitorResponse>`,
      ),
    );
    await eventually(() => client.call('outages.list', { nodeId: id })).toMatchObject([
      { service: 'ICMP', reason: '127.0.0.1 reports that it does not answer ping.' },
    ]);
  });
});
