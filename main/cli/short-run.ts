import { setFlagsFromString } from 'node:v8';

/** Later versions have other compilers and heaps, and complain of flags that they no longer know. */
const TUNED_V8 = '11.';

/**
 * For a command that computes for under a second and ends. V8 expects to run for long, and would spend a fifth of the
 * time on growing its young heap and on compiling thoroughly what is about to finish.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith(TUNED_V8)) return;
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-turbo-loop-peeling');
}
