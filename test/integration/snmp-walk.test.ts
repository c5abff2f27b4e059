import { describe, expect, test } from 'vitest';
import { refusal } from '#demo/snmp-agent.ts';
import { eventually } from '#lab/engine.ts';
import { faults, sampleRows, startFaultyAgent } from '#lab/faulty-agent.ts';
import { atEnd } from '#lab/scratch.ts';
import { SnmpClient } from '#protocols/snmp/client.ts';
import { readColumns } from '#protocols/snmp/table.ts';
import { walk } from '#protocols/snmp/walk.ts';
import { textOf } from '#shared/snmp/value.ts';

const ENTRY = '1.3.6.1.4.1.32473.1.1';
const rows = sampleRows(40);
const client = new SnmpClient();
atEnd(() => client.close());

function sessionTo({ port }, { version = '2c', ...patience } = {}) {
  const access = { port, credentials: { version, community: 'public' } };
  return client.session('127.0.0.1', access, { timeoutMs: 150, retries: 3, ...patience });
}

async function collect(session, root = '1', options = {}) {
  const found = [];
  const result = await walk(session, root, { onRows: (batch) => found.push(...batch), ...options });
  return { found, ...result };
}

/** An agent that gives these rows one after another, whatever their order. */
const scripted = (script) =>
  startFaultyAgent([], ({ request, response }) => {
    const from = script.findIndex(({ oid }) => oid === request.varbinds[0].oid) + 1;
    const varbinds = script.slice(from, from + Math.max(1, request.errorIndex));
    return [varbinds.length > 0 ? { ...response, varbinds } : response];
  });

describe.concurrent.each(Object.entries(faults))('with %s', (_, fault) => {
  test('a walk is whole and exact', async () => {
    const session = sessionTo(await startFaultyAgent(rows, fault), { retries: 8 });
    expect(await collect(session)).toEqual({ found: rows, rowCount: rows.length, stop: null });
  });

  test('columns of unequal length line up', async () => {
    const holed = rows.filter(({ oid }) => !/\.2\.\d*[05]$/.test(oid));
    const session = sessionTo(await startFaultyAgent(holed, fault), { retries: 8 });
    const table = await readColumns(session, { number: `${ENTRY}.1`, name: `${ENTRY}.2`, absent: `${ENTRY}.9` });
    expect(table.stop).toBeNull();
    expect(table.rows.map(({ index, cells }) => [index, cells.number.value, textOf(cells.name)])).toEqual(
      Array.from({ length: 40 }, (_, at) => [`${at + 1}`, `${-at - 1}`, (at + 1) % 5 ? `port ${at + 1}` : null]),
    );
  });
});

test('v1 walks with GetNext to the end of the MIB', async () => {
  const agent = await startFaultyAgent(rows);
  const session = sessionTo(agent, { version: '1', timeoutMs: 5000 });
  expect(await collect(session)).toMatchObject({ found: rows.filter(({ type }) => type !== 'Counter64'), stop: null });
  const table = await readColumns(session, { last: `${ENTRY}.4`, first: `${ENTRY}.1`, beyond: `${ENTRY}.5` });
  expect(table.rows.map(({ cells }) => Object.keys(cells).length)).toEqual(Array(40).fill(2));
  expect(new Set(agent.requests.map(({ type }) => type))).toEqual(new Set(['getNext']));
});

test('a walk keeps to its subtree, and an instance is its own one row', async () => {
  const session = sessionTo(await startFaultyAgent(rows), { timeoutMs: 5000 });
  expect((await collect(session, `.${ENTRY}.2`)).found).toEqual(rows.slice(40, 80));
  expect((await collect(session, `${ENTRY}.2.1`)).found).toEqual([rows[40]]);
  expect(await collect(session, `${ENTRY}.7`)).toEqual({ found: [], rowCount: 0, stop: null });
});

test('the bulk size grows on a good link', async () => {
  const agent = await startFaultyAgent(sampleRows(500));
  expect((await collect(sessionTo(agent, { timeoutMs: 20_000 }))).rowCount).toBe(2000);
  expect(agent.requests.length).toBeLessThan(20);
});

test('a size that the agent refused is not asked for by the next walk', async () => {
  const agent = await startFaultyAgent(rows, faults['tooBig above 9 values']);
  await collect(sessionTo(agent, { timeoutMs: 20_000 }));
  agent.requests.length = 0;
  expect((await collect(sessionTo(agent, { timeoutMs: 20_000 }))).found).toEqual(rows);
  expect(Math.max(...agent.requests.map(({ errorIndex }) => errorIndex))).toBeLessThanOrEqual(9);
});

test('rows out of order are kept', async () => {
  const script = [rows[0], rows[2], rows[1], rows[3]];
  const ended = [...script, { oid: '1.3.6.1.6', type: 'Integer', value: '1' }];
  expect(await collect(sessionTo(await scripted(ended)), ENTRY)).toMatchObject({ found: script, stop: null });
});

describe('a partial result keeps its rows and says why', () => {
  test('when the agent loops', async () => {
    const { found, stop } = await collect(sessionTo(await scripted([...rows.slice(0, 30), ...rows.slice(25, 30)])));
    expect(found).toEqual(rows.slice(0, 30));
    expect(stop).toEqual({ cause: 'repeated-oid', reason: expect.stringContaining(rows[25].oid) });
  });

  test('when the agent goes back out of the subtree', async () => {
    const result = await collect(sessionTo(await scripted([rows[40], rows[0]])), `${ENTRY}.2`);
    expect(result).toMatchObject({ found: [rows[40]], stop: { cause: 'went-backwards' } });
  });

  test('when the agent falls silent', async () => {
    const agent = await startFaultyAgent(rows, ({ response }) =>
      response.varbinds[0].oid === rows[0].oid ? [response] : [],
    );
    const { found, stop } = await collect(sessionTo(agent));
    expect(found).toEqual(rows.slice(0, Math.max(1, found.length)));
    expect(stop).toEqual({ cause: 'failed', reason: expect.stringContaining('No SNMP answer') });
  });

  test('when one object fails, with every row before it', async () => {
    const agent = await startFaultyAgent(rows, ({ request, response }) => [
      response.varbinds.some(({ oid }) => oid === rows[33].oid) ? refusal(request, 'genErr', 0) : response,
    ]);
    const { found, stop } = await collect(sessionTo(agent, { timeoutMs: 5000 }));
    expect(found).toEqual(rows.slice(0, 33));
    expect(stop.reason).toContain('genErr');
    agent.requests.length = 0;
    await collect(sessionTo(agent, { timeoutMs: 5000 }), `${ENTRY}.2`);
    expect(agent.requests[0].errorIndex).toBe(20);
  });

  test('at the row limit', async () => {
    const result = await collect(sessionTo(await startFaultyAgent(rows)), '1', { maxRows: 50 });
    expect(result).toMatchObject({ found: rows.slice(0, 50), stop: { cause: 'row-limit' } });
  });

  test('when it is cancelled', async () => {
    const controller = new AbortController();
    const agent = await startFaultyAgent(rows);
    const session = sessionTo(agent, { signal: controller.signal, timeoutMs: 20_000 });
    const result = await walk(session, '1', { onRows: () => controller.abort() });
    expect(result).toMatchObject({ rowCount: 20, stop: { cause: 'cancelled' } });
    expect(agent.requests).toHaveLength(1);
  });
});

test('an agent that never answers is an error, after the attempts that were allowed', async () => {
  const agent = await startFaultyAgent(rows, () => []);
  await expect(collect(sessionTo(agent, { retries: 2 }))).rejects.toMatchObject({ cause: 'timeout' });
  await eventually(() => agent.requests.length).toBe(3);
});
