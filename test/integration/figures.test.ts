import { describe, expect, it } from 'vitest';
import { integer, row } from '#demo/objects.ts';
import { eventually, openEngine } from '#lab/engine.ts';
import { eventSender } from '#lab/paging.ts';
import { addAgentNode, scriptedPort, startScriptedDevice } from '#lab/scripted-device.ts';
import { UEI } from '#shared/events/uei.ts';
import { resultBatch } from '#shared/peers/reports.ts';
import { octetString } from '#shared/snmp/value.ts';

const disk = (index, name, percent) =>
  row('1.3.6.1.2.1.25.2.3.1', index, {
    2: { type: 'ObjectIdentifier', value: '1.3.6.1.2.1.25.2.1.4' },
    3: octetString(name),
    4: integer(1024),
    5: integer(100),
    6: integer(percent),
  });

const thresholds = [
  { metric: 'disk', severity: 'major', trigger: 90, rearm: 80 },
  { metric: 'utilisation', severity: 'minor', trigger: 90, rearm: 80 },
];

const messagesOf = (client) => async () => (await client.call('alarms.list')).map(({ message }) => message).sort();
const endingOf = async (client, id) => (await client.call('alarms.get', { id })).timeline.at(-1).text;

/** A device with a full disk and, if asked for, a full port. Resolves once each has its alarm. */
async function fullDevice({ ports = [] } = {}) {
  const engine = await openEngine();
  await engine.client.call('alarms.editSettings', { thresholds });
  const device = await startScriptedDevice({ ports, objects: [...disk(1, '/', 10), ...disk(2, '/var', 95)] });
  const nodeId = await addAgentNode(engine.client, device);
  await eventually(messagesOf(engine.client), 50_000).toHaveLength(1 + ports.length);
  return { ...engine, device, nodeId };
}

const fullPort = () => ({ ports: [scriptedPort('uplink', 1, { bps: 97e6 })] });

describe.concurrent("a device's figure", () => {
  it('has a state, a history, a threshold and a metric', async () => {
    const { client, device, nodeId } = await fullDevice();
    expect(await messagesOf(client)()).toEqual([
      expect.stringMatching(/^\/var on .* is 95% in use\. The threshold is 90%\.$/),
    ]);
    expect((await client.call('figures.list', { nodeId })).figures).toEqual([
      { nodeId, part: '/', kind: 'disk', value: 10, state: 'ok', size: 102_400 },
      { nodeId, part: '/var', kind: 'disk', value: 95, state: 'critical', size: 102_400 },
    ]);
    const { points } = await client.call('figures.history', {
      nodeId,
      kind: 'disk',
      part: '/var',
      from: 0,
      to: Date.now() + 1000,
    });
    expect(points[0].value).toBe(95);
    expect(await client.call('metrics.read')).toMatch(/^nightjar_figure\{.*kind="disk",part="\/var"\} 95$/m);

    device.change({ objects: disk(2, '/var', 80) });
    await eventually(messagesOf(client)).toEqual([]);
    expect(await endingOf(client, 1)).toMatch(/is 80% in use\. That is fine again\.$/);
  });

  it('takes its alarm along when its part goes, also while the engine is off', async () => {
    const { device, dataFolder, stop } = await fullDevice(fullPort());
    await stop();
    device.change({ ports: [scriptedPort('other', 2)], objects: disk(1, '/', 10) });
    const { client } = await openEngine({ dataFolder });
    await eventually(messagesOf(client)).toEqual([]);
    expect([await endingOf(client, 1), await endingOf(client, 2)]).toEqual(
      Array(2).fill('What it was about is no longer there.'),
    );
  });

  it('loses its alarm with the service that collects it', async () => {
    const { client, nodeId } = await fullDevice(fullPort());
    await client.call('services.delete', (await client.call('nodes.get', { id: nodeId })).services[0]);
    expect(await messagesOf(client)()).toEqual([]);
  });

  it('loses its alarm with its threshold, though the device has fallen silent', async () => {
    const { client, device } = await fullDevice();
    device.change({ silent: true });
    await client.call('alarms.editSettings', { thresholds: [] });
    expect(await endingOf(client, 1)).toBe('No threshold applies to it any more.');
  });
});

it('a linkDown whose linkUp was lost ends when its port is read as up', async () => {
  const { client } = await openEngine();
  const nodeId = await addAgentNode(client, await startScriptedDevice({ ports: [scriptedPort('eth3', 3)] }));
  const send = await eventSender(client);
  for (const ifIndex of [3, 4]) await send({ key: `${UEI.linkDown}:127.0.0.1:${ifIndex}`, nodeId });
  await eventually(messagesOf(client)).toEqual([expect.stringMatching(/:4$/)]);
  expect(await endingOf(client, 1)).toMatch(/^eth3 on .* was read as up/);
});

it("a peer's reading may lack figures, or have kinds that this engine does not know", () => {
  const known = { kind: 'disk', part: '/', value: 1, state: 'ok' };
  const heading = { kind: 'reading', nodeId: 1, time: 1, steadyMs: 1, upTicks: null, hostUpTicks: null };
  const reading = { ...heading, counters: [], resources: [], resourceProblem: null, survey: null };
  const results = [reading, { ...reading, figures: [{ ...known, kind: 'radiation' }, known] }];
  expect(resultBatch.parse({ serial: 1, results }).results.map(({ figures }) => figures)).toEqual([undefined, [known]]);
});
