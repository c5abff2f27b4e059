import { expect, it } from 'vitest';
import { formatElapsed, formatPercent, formatQuantity } from '#renderer/lib/format.ts';
import { inPlainWords } from '#renderer/lib/problems.ts';
import { hrefOf, parseRoute } from '#renderer/lib/route.ts';
import { tokenIn } from '#renderer/lib/sign-in-link.ts';
import { bestMatches, cutsOf } from '#shared/text-search.ts';
import { countTargets } from '#renderer/screens/discovery/target-count.ts';

it('reads back the routes that it writes, and survives a mangled one', () => {
  const href = hrefOf('/nodes/3', { filter: 'a&b ?c#', tag: '' });
  expect(parseRoute(href)).toEqual({ segments: ['nodes', '3'], query: { filter: 'a&b ?c#' } });
  expect(parseRoute('#/nodes/%E0').segments).toEqual(['nodes', '%E0']);
  expect(parseRoute('').segments).toEqual([]);
});

it('cuts a search in two at each space, both ways round', () => {
  expect(cutsOf('core-1')).toEqual([]);
  expect(cutsOf(' Poll now  core-1')).toEqual([
    ['poll', 'now core-1'],
    ['now core-1', 'poll'],
    ['poll now', 'core-1'],
    ['core-1', 'poll now'],
  ]);
});

it.each([
  ['service.config.oid: must be a numeric OID', 'OID must be a numeric OID.'],
  ['service.timeoutMs: must be at least 10ms', 'Timeout must be at least 10ms.'],
  ['addTags.0: Too big', 'Add tags: Too big.'],
  ['service.config.statusRanges: "x" is not a status code.', 'Status ranges: "x" is not a status code.'],
  ['hosts.csv: line 3 has no address.', 'hosts.csv: line 3 has no address.'],
  ['There is no such node.', 'There is no such node.'],
])('words the refusal %j for people', (message, worded) => {
  expect(inPlainWords(message, { service: {}, addTags: [] })).toBe(worded);
});

it('finds the token in a sign-in link, and not in a route', () => {
  const links = [' http://host:1/#token=a-b_c\n', '#token=', '#/nodes?token=x', 'abc'];
  expect(links.map(tokenIn)).toEqual(['a-b_c', null, null, null]);
});

it('ranks an exact match first, then a start, then the rest', () => {
  const items = [['old mail'], ['relay', 'mailroom'], ['mail-2'], ['web'], ['Mail']];
  expect(bestMatches(items, 'mail', (texts) => texts).map(([name]) => name)).toEqual([
    'Mail',
    'mail-2',
    'old mail',
    'relay',
  ]);
});

it('formats figures without rounding them into a falsehood', () => {
  expect([0, 0.5, 999, 999_900, 1_250_000_000].map((amount) => formatQuantity(amount, 'B'))).toEqual([
    '0 B',
    '0.5 B',
    '999 B',
    '1 MB',
    '1.25 GB',
  ]);
  expect([0, 0.01, 3.33, 99.9, 100].map(formatPercent)).toEqual(['0%', '<0.1%', '3.3%', '>99%', '100%']);
  expect([-5000, 1500, 3_725_000].map(formatElapsed)).toEqual(['0s', '1s', '1h 2m']);
});

it('counts targets, and blames the field that is wrong', () => {
  expect(countTargets('10.0.0.0/24\n10.0.0.5', '10.0.0.1-4')).toEqual({ size: 250 });
  expect(countTargets('10.0.0.0/8', '').targetsError).toContain('limit');
  expect(countTargets('10.0.0.0/24', '10.0.0.999').exclusionsError).toContain('10.0.0.999');
  expect(countTargets('10.0.0.1', '10.0.0.0/24').exclusionsError).toContain('nothing');
});
