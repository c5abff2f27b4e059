import { execFileSync } from 'node:child_process';

/** Long enough for a failure to be confirmed, and for the recovery to be seen. */
const FLAP_MS = 45_000;

const nft = (script) => execFileSync('nft', ['-f', '-'], { input: script });

/**
 * Makes one node in 20 answer nothing, and one in 100 come and go, each half at the opposite time.
 * Returns the ids of both kinds.
 */
export function startFaults(nodes) {
  const down = nodes.filter((_, index) => index % 20 === 19);
  const flapping = [2, 102].map((place) => nodes.filter((_, index) => index % 200 === place));
  const darken = (some) =>
    nft(`flush set ip faults dark
         add element ip faults dark { ${some.map(({ addresses }) => addresses[0]).join(', ')} }`);
  nft(`table ip faults {
         set dark { type ipv4_addr; }
         chain arriving { type filter hook input priority 0; ip daddr @dark drop; }
       }`);
  let round = 0;
  const flap = () => darken([...down, ...flapping[round++ % 2]]);
  flap();
  setInterval(flap, FLAP_MS).unref();
  return { down: new Set(down.map(({ id }) => id)), flapping: new Set(flapping.flat().map(({ id }) => id)) };
}
