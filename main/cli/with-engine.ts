import { setTimeout } from 'node:timers/promises';
import type { Command } from 'commander';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { attachToEngine } from '#server/attach.ts';
import { SECOND } from '#shared/duration.ts';
import { codeOf, messageOf, unavailable } from '#shared/errors.ts';
import { Client } from '#shared/transport/connection.ts';
import { globalOptions } from './options.ts';

/** How long to wait for an engine that is starting, or for another command to let go of the folder. */
const PATIENCE_MS = 30 * SECOND;

/** Works through the data folder's running engine or, if there is none, through one opened for the purpose. */
export async function withEngine<Result>(command: Command, work: (client: Client) => Promise<Result>): Promise<Result> {
  const options = globalOptions(command);
  const folder = dataFolder(options);
  const giveUpAt = performance.now() + PATIENCE_MS;
  for (;;) {
    const running = await attachToEngine(folder);
    if (running) return work(new Client(running));

    const { startEngine } = await import('#engine/engine.ts');
    const engine = await startEngine({
      dataFolder: folder,
      demo: options.demo,
      oneOff: true,
      onProgress: console.error,
    }).catch((error: unknown) => {
      if (codeOf(error) !== 'conflict') throw error;
      if (performance.now() > giveUpAt)
        throw unavailable(`${messageOf(error)} It does not answer; try again when it has ended.`);
    });
    if (engine) return work(new Client(engine.connect('write'))).finally(() => engine.stop());
    await setTimeout(100);
  }
}
