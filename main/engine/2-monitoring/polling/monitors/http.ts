import { MAX_BODY_BYTES } from '#protocols/http/body.ts';
import { HttpSession, type Page, type Visit } from '#protocols/http/session.ts';
import { quoted } from '#protocols/tcp/failure.ts';
import { Patience } from '#protocols/tcp/patience.ts';
import { hostAndPort, hostForUrl } from '#shared/address.ts';
import type { ConfigOf } from '#shared/monitors/config.ts';
import type { ProbeResult } from '#shared/monitors/result.ts';
import { parseStatusRanges } from '#shared/monitors/status-ranges.ts';
import { parseTextMatch } from '#shared/monitors/text-match.ts';
import { countOf, printable, truncate } from '#shared/text.ts';
import { certificateFacts, resultOfFailure } from './failure.ts';
import { down, up, type Monitor, type ProbeContext } from './monitor.ts';

export const httpMonitor: Monitor<'http'> = async (config, context) => {
  const session = new HttpSession();
  const startedAtMs = performance.now();
  const result = await session
    .request(visitFor(config, context), new Patience(context.timeoutMs, context.signal))
    .then((page) => judge(page, config, performance.now() - startedAtMs), resultOfFailure);
  return { ...certificateFacts(session.certificateExpiresAt), ...result };
};

function visitFor(config: ConfigOf<'http'>, { address, hostname }: ProbeContext): Visit {
  const host = hostForUrl(config.virtualHost || hostname || address);
  const authority = hostAndPort(host, config.port ?? (config.tls ? 443 : 80));
  const routes = { address: { address }, name: {}, 'name-ipv4': { family: 4 }, 'name-ipv6': { family: 6 } } as const;
  return {
    url: new URL(`${config.tls ? 'https' : 'http'}://${authority}${config.path}`),
    ...routes[config.connectTo],
    verifyCertificate: config.verifyCertificate,
    followRedirects: config.followRedirects,
    wantsBody: config.textMatch !== '',
  };
}

function judge(page: Page, config: ConfigOf<'http'>, latencyMs: number): ProbeResult {
  const status = `${page.status} ${printable(truncate(page.statusText, 60))}`.trim();
  const route = page.redirects > 0 ? ` at ${quoted(page.url.href)} after ${countOf(page.redirects, 'redirect')}` : '';
  const answered = `Answered ${status}${route}`;
  if (!parseStatusRanges(config.statusRanges)(page.status)) {
    return down(`${answered}; the status must be ${config.statusRanges}.`);
  }
  const finalUrl = parseTextMatch(config.finalUrlMatch);
  if (!finalUrl.test(page.url.href)) return down(`The final URL ${quoted(page.url.href)} does not ${finalUrl.demand}.`);
  if (!page.body) return up(latencyMs, `${answered}.`);

  const wanted = parseTextMatch(config.textMatch);
  if (wanted.test(page.body.text)) return up(latencyMs, `${answered}, with the expected text.`);
  const extent = page.body.complete ? '' : ` in its first ${MAX_BODY_BYTES >> 20} MB`;
  return down(`${answered}, but the page does not ${wanted.demand}${extent}.`);
}
