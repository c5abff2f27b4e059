import type { Command } from 'commander';
import { dataFolder } from '#engine/runtime/data-folder.ts';
import { readEngineFile, readOnlyTokenOf } from '#server/engine-file.ts';
import { notFound } from '#shared/errors.ts';
import { examples, globalOptions } from '../options.ts';
import { printJson, printLines } from '../output.ts';

export function define(command: Command): void {
  command
    .option('--read-only', 'the token for wall screens and Prometheus, which can change nothing')
    .addHelpText('after', examples('token', 'token --read-only > /etc/prometheus/nightjar.token'))
    .action(({ readOnly }: { readOnly?: boolean }) => {
      const options = globalOptions(command);
      const engineFile = readEngineFile(dataFolder(options));
      if (!engineFile) throw notFound('There is no token yet. Nightjar makes one when it first runs on a data folder.');
      const token = readOnly ? readOnlyTokenOf(engineFile.token) : engineFile.token;
      if (options.json) printJson([{ token, readOnly: Boolean(readOnly) }]);
      else printLines([token]);
    });
}
