import { MAX_BODY_BYTES } from '#protocols/http/body.ts';
import type { Page } from '#protocols/http/session.ts';
import { search } from '#protocols/patterns/search.ts';
import { expand, type PageStep } from '#shared/monitors/page-sequence.ts';
import type { PageTrace } from '#shared/monitors/result.ts';
import { parseStatusRanges } from '#shared/monitors/status-ranges.ts';
import { countOf } from '#shared/text.ts';
import type { Variables } from './variables.ts';

export type Verdict = Pick<PageTrace, 'reason' | 'matched' | 'variables'> & { status: 'up' | 'down' };

const MAX_MESSAGE_LENGTH = 500;

/** Tests the status, then `locationMatch`, `failureMatch` and `successMatch`, and captures the variables. */
export async function judge(page: Page, step: PageStep, variables: Variables, signal: AbortSignal): Promise<Verdict> {
  const { statusRanges, locationMatch, failureMatch, failureMessage, successMatch } = step;
  const route = page.redirects > 0 ? ` after ${countOf(page.redirects, 'redirect')}` : '';
  const answered = `Answered ${`${page.status} ${variables.shown(page.statusText, 60)}`.trim()}${route}`;
  const fail = (reason: string): Verdict => ({ status: 'down', reason });
  const text = page.body?.text ?? '';

  if (!parseStatusRanges(statusRanges)(page.status)) return fail(`${answered}; the status must be ${statusRanges}.`);
  if (locationMatch) {
    if (page.location === undefined) return fail(`${answered}, with no Location to match "${locationMatch}".`);
    if (!(await search(locationMatch, page.location, signal))) {
      return fail(`The Location "${variables.shown(page.location)}" does not match "${locationMatch}".`);
    }
  }
  const failure = failureMatch ? await search(failureMatch, text, signal) : null;
  if (failure) {
    const matched = variables.shown(failure[0] ?? '');
    const message = expand(failureMessage, (name) => (/^\d+$/.test(name) ? failure[Number(name)] : undefined));
    return { ...fail(variables.shown(message, MAX_MESSAGE_LENGTH) || `The page says "${matched}".`), matched };
  }
  if (!successMatch) return { status: 'up', reason: `${answered}.` };

  const success = await search(successMatch, text, signal);
  const extent = page.body?.complete === false ? ` in its first ${MAX_BODY_BYTES >> 20} MB` : '';
  if (!success) return fail(`${answered}, but the page does not match "${successMatch}"${extent}.`);
  for (const { name, group } of step.variables) variables.capture(name, success[group] ?? '');
  return {
    status: 'up',
    reason: `${answered}, with the expected text.`,
    matched: variables.shown(success[0] ?? ''),
    variables: Object.fromEntries(
      step.variables.map(({ name, group }) => [name, variables.shown(success[group] ?? '')]),
    ),
  };
}
