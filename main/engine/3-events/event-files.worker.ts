// Apart from the store's worker, so that the memory of a large file goes when this thread ends.
import { readEventLog } from '#protocols/xml/events.ts';
import { readXml } from '#protocols/xml/read.ts';
import { serve } from '../runtime/workers/serve.ts';

const DRAFTS_A_PIECE = 200;

const program = () => ({
  /** The drafts as JSON, in pieces that the thread that polls can take one at a time. */
  read(base64: string) {
    const drafts = readEventLog(readXml(Buffer.from(base64, 'base64')));
    const pieces: string[] = [];
    for (let at = 0; at < drafts.length; at += DRAFTS_A_PIECE)
      pieces.push(JSON.stringify(drafts.slice(at, at + DRAFTS_A_PIECE)));
    return { count: drafts.length, pieces };
  },
});

export type EventFilesProgram = typeof program;
serve(program);
