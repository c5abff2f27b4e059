import { History } from '#engine/2-monitoring/history/history.ts';
import { latencyShape } from '#engine/2-monitoring/history/latency.ts';
import { storedBytes } from '#engine/runtime/database-files.ts';
import { openRuntime } from '#engine/runtime/runtime.ts';
import { DAY } from '#shared/duration.ts';

/** Park and Miller's generator, so that every run stores the same values. */
function randomFrom(seed) {
  return () => (seed = (seed * 16_807) % 2_147_483_647) / 2_147_483_647;
}

/** A poll of three pings: a floor, an exponential queueing delay of a fifth of it, 1% spikes and 0.5% loss. */
function poll(floorMs, random) {
  const ping = () => floorMs * (1 - 0.2 * Math.log(random())) * (random() < 0.01 ? 1 + 10 * random() : 1);
  const times = [ping(), ping(), ping()].filter(() => random() > 0.005).sort((a, b) => a - b);
  return [times[times.length >> 1] ?? null, times[0] ?? null, times.at(-1) ?? null, (100 * (3 - times.length)) / 3];
}

/** Gives services a past, through the engine's own store, while no engine runs. */
export async function writePast(dataFolder, services, { days, intervalMs }) {
  const bytesBefore = storedBytes(dataFolder, ['history']);
  const runtime = await openRuntime({ dataFolder, oneOff: true });
  const history = new History(runtime);
  const random = randomFrom(1);
  const floors = services.map(() => 0.2 * 500 ** random());
  const end = Date.now();
  let samples = 0;
  for (let dayStart = end - days * DAY; dayStart < end; dayStart += DAY) {
    for (let time = dayStart; time < dayStart + DAY; time += intervalMs) {
      services.forEach(({ nodeId, id }, index) => {
        history.record(
          { nodeId, key: `latency:${id}` },
          latencyShape,
          time + 20 * random(),
          poll(floors[index], random),
        );
      });
      samples += services.length;
      await history.file.deliver();
    }
    await history.compact(dayStart + DAY);
  }
  await runtime.stop();
  return { samples, bytes: storedBytes(dataFolder, ['history']) - bytesBefore };
}
