import { unavailable } from '../errors.ts';
import type { MonitorConfig } from './config.ts';
import type { Secret } from './fields.ts';
import { isSecretField, isSecretQuery, type PageField, type PageStep } from './page-sequence.ts';

export const MASK = '••••••';

/** Nothing, or only the name of a variable, gives nothing away. */
const isWorthHiding = (secret: Secret) => typeof secret !== 'string' || !/^(\$\{[^}]*\})?$/.test(secret);

/** A copy of a configuration with each of its secrets replaced. This alone knows where they are. */
export function mapSecrets(config: MonitorConfig, replace: (secret: Secret) => Secret): MonitorConfig {
  const swap = (secret: Secret) => (isWorthHiding(secret) ? replace(secret) : secret);
  const swapField = (field: PageField) =>
    isSecretField(field) && isWorthHiding(field.value)
      ? { ...field, value: replace(field.value), secret: true }
      : field;
  const swapPage = (page: PageStep) => ({
    ...page,
    userInfo: swap(page.userInfo),
    query: isSecretQuery(page.query) ? swap(page.query) : page.query,
    parameters: page.parameters.map(swapField),
    headers: page.headers.map(swapField),
  });
  if (config.kind === 'page-sequence') return { ...config, pages: config.pages.map(swapPage) };
  return 'password' in config && config.password !== '' ? { ...config, password: replace(config.password) } : config;
}

export function secretsIn(config: MonitorConfig): Secret[] {
  const secrets: Secret[] = [];
  mapSecrets(config, (secret) => (secrets.push(secret), secret));
  return secrets;
}

/** No secret has this id, so a service that holds it is unknown and says that its password must be entered. */
export const MISSING_SECRET = { secretId: 'not-exported' };

export const withoutSecrets = (config: MonitorConfig) => mapSecrets(config, () => MISSING_SECRET);

/** A probe is given its secrets in plain text. */
export function plainText(secret: Secret): string {
  if (typeof secret !== 'string') throw unavailable('A stored secret was not handed to the check.');
  return secret;
}

/** Masks secrets in a text, also in the spellings that URLs, forms and pages give them. */
export function redact(text: string, secrets: Iterable<string>): string {
  const spellings = [...secrets].flatMap((secret) => {
    const inForm = new URLSearchParams({ s: secret }).toString().slice(2);
    const inPage = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    return [secret, inForm, inForm.replaceAll('+', '%20'), secret.replaceAll(' ', '%20'), inPage];
  });
  return spellings
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .reduce((masked, spelling) => masked.replaceAll(spelling, MASK), text);
}
