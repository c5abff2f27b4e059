import {
  expand,
  isSecretField,
  isSecretQuery,
  soundsSecret,
  type PageSequenceConfig,
} from '#shared/monitors/page-sequence.ts';
import { MASK, plainText, redact, secretsIn } from '#shared/monitors/secrets.ts';
import { printable, truncate } from '#shared/text.ts';
import type { ProbeContext } from '../monitor.ts';

const MAX_SHOWN = 200;

/** The passwords inside `user:password` and queries, which a page may repeat on their own. */
function innerSecrets({ pages }: PageSequenceConfig): string[] {
  return pages.flatMap(({ userInfo, query, headers }) => [
    plainText(userInfo).replace(/^[^:]*:/, ''),
    Buffer.from(plainText(userInfo)).toString('base64'),
    ...[...new URLSearchParams(plainText(query))].flatMap(([name, value]) => (soundsSecret(name) ? [value] : [])),
    ...headers.filter(isSecretField).map(({ value }) => plainText(value).replace(/^(Basic|Bearer) /i, '')),
  ]);
}

/** The variables of one run through a sequence, and what must be kept out of its reasons and traces. */
export class Variables {
  readonly #values: Map<string, string>;
  readonly #secrets: Set<string>;
  readonly #secretNames = new Set<string>();
  /** Every text that is sent as a secret, before its variables are filled in. */
  readonly #secretTexts: string[];

  constructor(config: PageSequenceConfig, { address, hostname, subject }: ProbeContext) {
    this.#values = new Map([
      ['ipaddr', address.includes(':') ? `[${address}]` : address],
      ['nodelabel', subject?.nodeLabel ?? hostname ?? address],
      ['svcname', subject?.serviceName ?? ''],
      ['nodeid', String(subject?.nodeId ?? 0)],
    ]);
    this.#secrets = new Set([...secretsIn(config).map(plainText), ...innerSecrets(config)]);
    this.#secretTexts = config.pages
      .flatMap(({ userInfo, query, parameters, headers }) => [
        userInfo,
        isSecretQuery(query) ? query : '',
        ...[...parameters, ...headers].filter(isSecretField).map(({ value }) => value),
      ])
      .map(plainText);
  }

  capture(name: string, value: string): void {
    this.#values.set(name, value);
    if (!soundsSecret(name) && !this.#secretTexts.some((text) => text.includes(`\${${name}}`))) return;
    this.#secrets.add(value);
    this.#secretNames.add(name);
  }

  fill(text: string): string {
    return expand(text, (name) => this.#values.get(name));
  }

  /** As `fill`, for people to read. */
  fillMasked(text: string): string {
    const filled = expand(text, (name) => (this.#secretNames.has(name) ? MASK : this.#values.get(name)));
    return printable(truncate(filled, MAX_SHOWN));
  }

  /** A server's words, fit for a reason or a trace. */
  shown(text: string, maxLength = MAX_SHOWN): string {
    return printable(truncate(redact(text, this.#secrets).replace(/\s+/g, ' ').trim(), maxLength));
  }
}
