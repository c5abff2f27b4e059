import { setTimeout as sleep } from 'node:timers/promises';
import { HttpSession } from '#protocols/http/session.ts';
import { SEARCH_DEADLINE_MS } from '#protocols/patterns/search.ts';
import { PeerFailure } from '#protocols/tcp/failure.ts';
import { Patience } from '#protocols/tcp/patience.ts';
import { NightjarError } from '#shared/errors.ts';
import { stepTitle, type PageSequenceConfig, type PageStep } from '#shared/monitors/page-sequence.ts';
import type { PageTrace, ProbeResult } from '#shared/monitors/result.ts';
import { countOf } from '#shared/text.ts';
import { certificateFacts, resultOfFailure } from '../failure.ts';
import { up, type Monitor, type ProbeContext } from '../monitor.ts';
import { judge } from './judge.ts';
import { describeRequest, visitFor } from './request.ts';
import { Variables } from './variables.ts';

const PATTERNS_PER_PAGE = 3;

/** How long a sequence can take, with every retry and wait. */
export function longestSequenceMs(config: PageSequenceConfig, { timeoutMs, stepRetries = 0 }: ProbeContext): number {
  const longestStepMs = (step: PageStep) =>
    (step.timeoutMs ?? timeoutMs) * (stepRetries + 1) + PATTERNS_PER_PAGE * SEARCH_DEADLINE_MS;
  return config.pages.reduce((sum, step) => sum + longestStepMs(step), timeoutMs) * (config.sequenceRetries + 1);
}

/** One go through the pages, with its own cookies and variables. */
class SequenceRun {
  readonly #session = new HttpSession();
  readonly #variables: Variables;
  #refusedCertificateExpiresAt: number | undefined;

  constructor(
    private readonly config: PageSequenceConfig,
    private readonly context: ProbeContext,
  ) {
    this.#variables = new Variables(config, context);
  }

  async result(): Promise<ProbeResult> {
    const pages: PageTrace[] = [];
    const values: Record<string, number> = {};
    let failure: ProbeResult | undefined;
    for (const [index, step] of this.config.pages.entries()) {
      const name = stepTitle(step);
      if (failure) {
        pages.push({ name, status: 'skipped', latencyMs: null, reason: 'An earlier step failed.' });
        continue;
      }
      const trace = { name, ...describeRequest(step, this.#variables), ...(await this.#take(step)) };
      pages.push(trace);
      const { status, reason, latencyMs } = trace;
      if (status !== 'up') failure = { status, latencyMs: null, reason: `Step ${index + 1} (${name}): ${reason}` };
      else if (step.seriesName && latencyMs !== null) values[step.seriesName] = latencyMs;
    }
    const totalMs = pages.reduce((sum, { latencyMs }) => sum + (latencyMs ?? 0), 0);
    return {
      ...(failure ?? up(totalMs, `Passed ${countOf(pages.length, 'step')}.`)),
      ...certificateFacts(this.#refusedCertificateExpiresAt ?? this.#session.certificateExpiresAt),
      values,
      pages,
    };
  }

  async #take(step: PageStep): Promise<Omit<PageTrace, 'name'> & { status: 'up' | 'down' | 'unknown' }> {
    const variables = this.#variables;
    try {
      const { page, latencyMs } = await this.#load(step);
      const verdict = await judge(page, step, variables, this.context.signal);
      return {
        ...verdict,
        latencyMs,
        httpStatus: page.status,
        location: page.location && variables.shown(page.location),
      };
    } catch (error) {
      const isOurs = error instanceof NightjarError && error.code === 'unavailable';
      if (isOurs) return { status: 'unknown', latencyMs: null, reason: error.message };
      const { reason, certificateExpiresAt } = resultOfFailure(error);
      this.#refusedCertificateExpiresAt = certificateExpiresAt;
      return { status: 'down', latencyMs: null, reason: variables.shown(reason, Infinity) };
    }
  }

  /** Only a request that got no answer is repeated: a wrong answer would be the same again. */
  async #load(step: PageStep) {
    const { signal, stepRetries = 0 } = this.context;
    const timeoutMs = step.timeoutMs ?? this.context.timeoutMs;
    const visit = visitFor(step, this.#variables, this.config.useSystemProxy);
    for (let retriesLeft = stepRetries; ; retriesLeft--) {
      const startedAtMs = performance.now();
      try {
        const page = await this.#session.request(visit, new Patience(timeoutMs, signal));
        return { page, latencyMs: performance.now() - startedAtMs };
      } catch (error) {
        if (retriesLeft <= 0 || !(error instanceof PeerFailure)) throw error;
      }
      if (this.config.strictTimeout) await sleepUntil(startedAtMs + timeoutMs, signal);
    }
  }
}

const sleepUntil = (timeMs: number, signal: AbortSignal) =>
  sleep(Math.max(0, Math.ceil(timeMs - performance.now())), undefined, { signal });

/** Goes through a web application page by page. It is up only if every step passes. */
export const pageSequenceMonitor: Monitor<'page-sequence'> = async (config, context) => {
  for (let retriesLeft = config.sequenceRetries; ; retriesLeft--) {
    const startedAtMs = performance.now();
    const result = await new SequenceRun(config, context).result();
    if (result.status !== 'down' || retriesLeft <= 0) return result;
    if (config.strictTimeout) await sleepUntil(startedAtMs + context.timeoutMs, context.signal);
  }
};
