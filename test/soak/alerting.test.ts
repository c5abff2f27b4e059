import { expect, it } from 'vitest';
import { History } from '#lab/simulation/history.ts';

const HISTORIES = Number(process.env.HISTORIES ?? 100_000);
const AT_ONCE = 10_000;

const firstSeeds = Array.from({ length: Math.ceil(HISTORIES / AT_ONCE) }, (_, index) => 1 + index * AT_ONCE);

it.each(firstSeeds)('10,000 histories from seed %i leave no outage silent, and page once for each fault', (first) => {
  let checks = 0;
  for (let seed = first; seed < first + AT_ONCE; seed++) checks += new History(seed).play().checks;
  expect(checks).toBeGreaterThan(AT_ONCE);
});
