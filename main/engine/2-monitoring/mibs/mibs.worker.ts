/** All that takes the whole library, or a file that a user gave. */
import { readTextFile } from '#protocols/files/read-files.ts';
import { MibLibrary } from '#protocols/mib/library.ts';
import type { UploadedFile } from '#shared/api/mibs.ts';
import { readSavedWalkInSteps } from '#shared/snmp/saved-walk.ts';
import { inTurns } from '#shared/steps.ts';
import { moving } from '../../runtime/workers/messages.ts';
import { serve, type WorkerCallContext, type WorkerScope } from '../../runtime/workers/serve.ts';
import { describer } from './describer.ts';
import { decodeUpload, type SharedFile } from './uploads.ts';

const VALUES_PER_BATCH = 2000;

const bufferOf = (bytes: Uint8Array) => bytes.buffer as ArrayBuffer;

function program({ setup }: WorkerScope<{ dataFolder: string }>) {
  let opened: MibLibrary | undefined;
  let lastOpening: Promise<unknown> = Promise.resolve();

  function library(): Promise<MibLibrary> {
    const opening = lastOpening.then(async () => {
      await opened?.refresh();
      return (opened ??= await MibLibrary.open(setup));
    });
    lastOpening = opening.catch(() => undefined);
    return opening;
  }

  return {
    async index() {
      const bytes = await (await library()).saveIndex();
      return moving(bytes, bufferOf(bytes));
    },
    modules: async () => (await library()).modules(),
    search: async ({ text, limit }: { text: string; limit?: number }) => (await library()).search(text, limit),
    remove: async (names: string[]) => (await library()).remove(names),
    async import({ files, dryRun }: { files: SharedFile[]; dryRun?: boolean }) {
      // Text decoders do not all take shared memory.
      const copies = files.map(({ name, bytes }) => ({ name, bytes: Buffer.from(bytes) }));
      return (await library()).import(copies, { dryRun });
    },
    /** Each batch is `DescribedValues` as JSON, so that the engine can take them in one at a time. */
    async readWalk(file: UploadedFile, { signal }: WorkerCallContext) {
      const mibs = await library();
      const text = readTextFile(decodeUpload(file));
      const { varbinds, ...outcome } = await inTurns(readSavedWalkInSteps(text, mibs), signal);
      const describe = describer(mibs);
      const batches: Uint8Array[] = [];
      for (let at = 0; at < varbinds.length; at += VALUES_PER_BATCH)
        batches.push(new TextEncoder().encode(JSON.stringify(describe(varbinds.slice(at, at + VALUES_PER_BATCH)))));
      return moving({ ...outcome, batches }, ...batches.map(bufferOf));
    },
  };
}

export type MibsProgram = typeof program;

serve(program);
