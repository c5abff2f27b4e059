// The entry of the utility process. Its arguments are the data folder and, for the demo, `--demo`.
import { setTimeout as delay } from 'node:timers/promises';
import type {} from 'electron';
import { attachToEngine } from '#server/attach.ts';
import { hostEngine } from '#server/host.ts';
import { codeOf, messageOf } from '#shared/errors.ts';
import { Client, type Connection } from '#shared/transport/connection.ts';
import { servePort } from '#shared/transport/messages.ts';
import type { FromEngine, ToEngine } from './channels.ts';

/** Another engine may hold the folder without answering for a moment, while it starts or stops. */
const HANDOVER = { tries: 40, pauseMs: 250 };

const { parentPort } = process;
const tell = (message: FromEngine) => parentPort.postMessage(message);

function hear(listener: (message: ToEngine) => void): () => void {
  const take = ({ data }: { data: ToEngine }) => listener(data);
  parentPort.on('message', take);
  return () => void parentPort.off('message', take);
}

interface ReachedEngine {
  connection: Connection;
  stop(): Promise<void>;
}

/** Another process's engine is not ours to stop. When it goes, the supervisor starts this process afresh to take over. */
function borrow(connection: Connection): ReachedEngine {
  new Client(connection).onLink((link) => {
    if (link.state === 'connected') return;
    tell({
      lifecycle: 'released',
      reason: 'The engine that this window was using has stopped. Nightjar is starting its own.',
    });
  });
  return { connection, stop: () => Promise.resolve() };
}

async function reachEngine(dataFolder: string, demo: boolean): Promise<ReachedEngine> {
  for (let tried = 1; ; tried++) {
    try {
      return await hostEngine({ dataFolder, demo, onProgress: (reason) => tell({ lifecycle: 'preparing', reason }) });
    } catch (error) {
      if (codeOf(error) !== 'conflict' || tried === HANDOVER.tries) throw error;
    }
    const running = await attachToEngine(dataFolder);
    if (running) return borrow(running);
    await delay(HANDOVER.pauseMs);
  }
}

async function run([dataFolder = '', mode]: string[]): Promise<void> {
  const stopAsked = new Promise<void>((resolve) => {
    hear((message) => 'stop' in message && resolve());
    // Ctrl+C in a terminal reaches every process of the app.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
  });
  const engine = await reachEngine(dataFolder, mode === '--demo').catch((error: unknown) => {
    tell({ lifecycle: 'failed', reason: messageOf(error) });
  });
  if (!engine) return stopAsked;
  const stopServing = servePort(engine.connection, {
    send: tell,
    receive: (listener) => hear((message) => 'id' in message && listener(message)),
  });
  tell({ lifecycle: 'ready' });
  await stopAsked;
  stopServing();
  await engine.stop();
}

run(process.argv.slice(2)).then(
  () => process.exit(0),
  (error: unknown) => {
    console.error(`The engine did not stop cleanly: ${messageOf(error)}`);
    process.exit(1);
  },
);
