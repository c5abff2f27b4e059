import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { Inventory } from '#engine/1-inventory/inventory.ts';
import { SnmpProfiles } from '#engine/1-inventory/snmp-profiles.ts';
import { History } from '#engine/2-monitoring/history/history.ts';
import { openBareRuntime, openEngine } from '#lab/engine.ts';

/** Steps that go on until `gate.isOpen`, as a large change does for as long as it has rows. */
function* until(gate) {
  gate.isReached = true;
  while (!gate.isOpen) yield;
}

const countOf = (database, table) => database.get(`SELECT count(*) AS count FROM ${table}`).count;

describe('a change that takes many turns', () => {
  it.each(['kept', 'undone'])('is hidden from others, and loses none of their writes when it is %s', async (end) => {
    const runtime = await openBareRuntime();
    const [{ database }, inventory, profiles, gate] = [runtime, new Inventory(runtime), new SnmpProfiles(runtime), {}];
    const change = inventory.editInTurns(function* (editor) {
      editor.addNode();
      profiles.save({ ...profiles.list()[0], community: 'imported' });
      yield* until(gate);
      expect(profiles.access(1).credentials.community).toBe('imported');
      if (end === 'undone') throw new Error('A bad row.');
    });
    await vi.waitFor(() => expect(gate.isReached).toBe(true));

    expect([countOf(database, 'nodes'), profiles.access(1).credentials.community]).toEqual([0, 'public']);
    const gapId = database.insert("INSERT INTO gaps (started_at, reason) VALUES (1, 'kept')");
    const failing = () => {
      database.run("INSERT INTO gaps (started_at, reason) VALUES (2, 'undone')");
      throw new Error('Its own fault.');
    };
    expect(() => database.transaction(failing)).toThrow('Its own fault.');
    expect(() => inventory.edit((editor) => editor.addNode())).toThrow('A large change is being saved');
    const order = [];
    const waiting = [
      inventory.editWhenFree(() => order.push('edited')),
      database.durable().then(() => order.push('durable')),
    ];
    await setTimeout(50);
    order.push('ended');
    gate.isOpen = true;
    const outcome = await change.then(
      () => 'kept',
      ({ message }) => message,
    );
    await Promise.all(waiting);

    const isKept = end === 'kept';
    expect([outcome, order[0]]).toEqual([isKept ? 'kept' : 'A bad row.', 'ended']);
    expect([countOf(database, 'nodes'), inventory.nodes.size]).toEqual(isKept ? [1, 1] : [0, 0]);
    expect(profiles.access(1).credentials.community).toBe(isKept ? 'imported' : 'public');
    expect(database.all('SELECT id, reason FROM gaps')).toEqual([{ id: gapId, reason: 'kept' }]);
  });

  it('is undone when the engine stops', async () => {
    const runtime = await openBareRuntime();
    const change = new Inventory(runtime).editInTurns(function* (editor) {
      editor.addNode();
      yield* until({});
    });
    runtime.database.writeFact('meanwhile', true);
    await Promise.all([runtime.stop(), expect(change).rejects.toMatchObject({ code: 'cancelled' })]);
    const { database } = await openBareRuntime({ dataFolder: runtime.options.dataFolder });
    expect([countOf(database, 'nodes'), database.readFact('meanwhile')]).toEqual([0, true]);
  });

  it('is undone at once when its caller cancels', async () => {
    const runtime = await openBareRuntime();
    const caller = new AbortController();
    const change = new Inventory(runtime).editInTurns(function* (editor) {
      editor.addNode();
      yield* until({});
    }, caller.signal);
    caller.abort();
    await Promise.all([runtime.database.durable(), expect(change).rejects.toMatchObject({ code: 'cancelled' })]);
    expect(countOf(runtime.database, 'nodes')).toBe(0);
  });

  it("loses only that write of another's which needs what is undone", async () => {
    const runtime = await openBareRuntime();
    const [{ database }, caller, lost] = [runtime, new AbortController(), []];
    database.writeLost.on((why) => lost.push(why));
    const change = new Inventory(runtime).editInTurns(function* (editor) {
      editor.addNode();
      yield* until({});
    }, caller.signal);
    database.writeFact('before', true);
    database.run("INSERT INTO ip_interfaces (node_id, address, managed) VALUES (1, '127.0.0.2', 0)");
    database.writeFact('after', true);
    caller.abort();
    await expect(change).rejects.toMatchObject({ code: 'cancelled' });
    expect([database.readFact('before'), database.readFact('after'), database.isDiskFull]).toEqual([true, true, false]);
    expect(lost).toEqual([expect.stringContaining('FOREIGN KEY')]);
  });

  it('lets questions to a bulk file pass what waits for its commit', async () => {
    const runtime = await openBareRuntime();
    const [history, gate, name] = [new History(runtime), {}, { nodeId: 1, key: 'value' }];
    const change = new Inventory(runtime).editInTurns(() => until(gate));
    history.transaction(() => history.record(name, { fields: ['mean'], precisionBits: 23 }, Date.now(), [7]));
    const values = async () => [...(await history.latest([name], 1, [0]))[0]].slice(1);
    expect(await values()).toEqual([]);
    gate.isOpen = true;
    await change;
    expect(await values()).toEqual([7]);
  });

  it('takes no parent from a node that it is about to delete', async () => {
    const inventory = new Inventory(await openBareRuntime());
    const [top, stays, ...below] = inventory.edit((editor) => {
      const ids = [editor.addNode()];
      for (let n = 1; n < 400; n++) ids.push(editor.addNode({ parentId: ids[n < 200 ? 0 : n - 199] }));
      return ids;
    });
    const unparented = [];
    inventory.changed.on((changes) => unparented.push(...changes.flatMap(({ after }) => after?.id ?? [])));
    await inventory.delete([top, ...below]);
    expect([unparented, [...inventory.nodes.keys()], inventory.node(stays).parentId]).toEqual([[stays], [stays], null]);
  });

  it('never shows a node before its parent', async () => {
    const inventory = new Inventory(await openBareRuntime());
    const orphans = [];
    inventory.changed.on((changes) => {
      orphans.push(...changes.filter(({ after }) => after.parentId && !inventory.nodes.has(after.parentId)));
    });
    await inventory.editInTurns(function* (editor) {
      const ids = Array.from({ length: 300 }, () => editor.addNode());
      for (const id of ids.slice(0, -1)) yield editor.editNode(id, { parentId: ids.at(-1) });
    });
    expect([inventory.nodes.size, orphans]).toEqual([300, []]);
  });

  it('deletes all of its nodes, also when it is cut short', async () => {
    const runtime = await openBareRuntime();
    const inventory = new Inventory(runtime);
    const ids = inventory.edit((editor) => Array.from({ length: 1000 }, () => editor.addNode()));
    await expect(inventory.delete([...ids, 1001])).rejects.toThrow('There is no node 1001');
    inventory.changed.on(() => {
      throw new Error('Cut short.');
    });
    await expect(inventory.delete(ids.slice(1))).rejects.toThrow('Cut short.');
    expect(countOf(runtime.database, 'nodes')).toBeGreaterThan(1);
    expect([...new Inventory(runtime).nodes.keys()]).toEqual([ids[0]]);
  });

  it('adds none of thousands of nodes if the last is refused, while other edits wait their turn', async () => {
    const { client } = await openEngine({ oneOff: true });
    const add = (targets) => client.call('nodes.add', { targets, services: [] });
    const [{ id }] = await add(['127.47.12.0']);
    await Promise.all([
      expect(add(['127.47.0.1-127.47.12.0'])).rejects.toThrow('127.47.12.0 is already monitored'),
      client.call('nodes.edit', { ids: [id], label: 'edited' }),
      add(['127.47.13.0']),
    ]);
    expect(await client.call('nodes.list')).toMatchObject([{ label: 'edited' }, { label: '127.47.13.0' }]);
  });
});
