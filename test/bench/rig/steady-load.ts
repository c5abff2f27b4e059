import { startFaults } from './faults.ts';
import { addNodes, serve, startWebServer } from './processes.ts';
import { startSwitches } from './switches.ts';

/**
 * Sets up a data folder and the devices in it: `count` nodes that are pinged, a tenth as many web servers and a twentieth
 * as many switches, of which 5% are down and 1% flap. No engine runs when it returns.
 */
export async function setUpSteadyLoad(count) {
  await startWebServer();
  startSwitches(3, count / 20);
  const engine = await serve();
  const add = (block, some, name, intervalMs) =>
    addNodes(engine.client, block, some, [{ name, config: { kind: name.toLowerCase() }, intervalMs }]);
  await engine.client.call('settings.edit', { pollingPaused: true });
  const pinged = await add(1, count, 'ICMP', 10_000);
  const others = [...(await add(2, count / 10, 'HTTP', 30_000)), ...(await add(3, count / 20, 'SNMP', 60_000))];
  await engine.client.call('settings.edit', { pollingPaused: false });
  await engine.stop();
  return { dataFolder: engine.dataFolder, pinged, faults: startFaults([...pinged, ...others]) };
}
