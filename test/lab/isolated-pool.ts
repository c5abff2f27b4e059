import { fork } from 'node:child_process';
import { ForksPoolWorker } from 'vitest/node';
import { inNewNetworkNamespace } from '../../build/scripts/lib/test-surroundings.js';

class IsolatedWorker extends ForksPoolWorker {
  name = 'isolated';

  start() {
    const [execPath, ...execArgv] = [...inNewNetworkNamespace(), process.execPath, ...this.execArgv];
    // Vitest has no option for the command, but takes a process that is already there.
    this._fork ??= fork(this.entrypoint, {
      execPath,
      execArgv,
      env: this.env,
      stdio: 'pipe',
      serialization: 'advanced',
    });
    return super.start();
  }
}

/** Vitest's worker processes, each in a network namespace of its own: files that run at once share no port or link. */
export const isolatedPool = { name: 'isolated', createPoolWorker: (options) => new IsolatedWorker(options) };
