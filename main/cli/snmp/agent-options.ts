import { InvalidArgumentError, Option, type Command } from 'commander';
import { MINUTE, parseDuration, SECOND } from '#shared/duration.ts';
import { invalid } from '#shared/errors.ts';
import type { authProtocols, privacyProtocols, SnmpCredentials } from '#shared/snmp/credentials.ts';
import { integer, parsedBy } from '../options.ts';

type Level = 'noAuthNoPriv' | 'authNoPriv' | 'authPriv';

export interface AgentOptions {
  snmpVersion?: SnmpCredentials['version'];
  community: string;
  user?: string;
  level?: Level;
  authProtocol: (typeof authProtocols)[number];
  authPassphrase?: string;
  privacyProtocol: (typeof privacyProtocols)[number];
  privacyPassphrase?: string;
  context?: string;
  timeout: number;
  retries: number;
}

/** RFC 3414 section 11.2. */
const MIN_PASSPHRASE_LENGTH = 8;

/** Reads one of `choices` or its other spellings, in any letter case, with or without hyphens. */
function spelt<Choice extends string>(choices: Record<Choice, string[]>): (text: string) => Choice {
  const fold = (text: string) => text.toLowerCase().replaceAll('-', '');
  const names = Object.keys(choices) as Choice[];
  return (text) => {
    const choice = names.find((name) => [name, ...choices[name]].map(fold).includes(fold(text)));
    if (choice === undefined) throw new InvalidArgumentError(`It must be one of ${names.join(', ')}.`);
    return choice;
  };
}

const version = spelt<SnmpCredentials['version']>({ 1: ['v1'], '2c': ['2', 'v2c'], 3: ['v3'] });
const level = spelt<Level>({ noAuthNoPriv: ['noauth', 'nanp'], authNoPriv: ['auth', 'anp'], authPriv: ['priv', 'ap'] });
const hash = spelt<AgentOptions['authProtocol']>({
  MD5: [],
  SHA: ['SHA-1'],
  'SHA-224': [],
  'SHA-256': [],
  'SHA-384': [],
  'SHA-512': [],
});
const cipher = spelt<AgentOptions['privacyProtocol']>({ DES: [], AES: ['AES-128'], 'AES-256': [], 'AES-256-C': [] });

/** A bare number is seconds, as it is to Net-SNMP. */
const timeout = parsedBy((text) => {
  const ms = /^\d*\.?\d+$/.test(text) ? Math.round(Number(text) * SECOND) : parseDuration(text);
  if (ms < 1 || ms > 10 * MINUTE) throw invalid('It must be from 1ms to 10m.');
  return ms;
});

/** Net-SNMP's options. Secrets can come from the environment, where other users cannot see them. */
export function withAgentOptions(command: Command): Command {
  const secret = (flags: string, description: string, name: string) =>
    new Option(flags, description).env(`NIGHTJAR_SNMP_${name}`);
  return command
    .option('-v, --snmp-version <version>', '1, 2c or 3 (default: 3 with -u, else 2c)', version)
    .addOption(secret('-c, --community <text>', 'for v1 and v2c', 'COMMUNITY').default('public'))
    .option('-u, --user <name>', 'for v3')
    .option('-l, --level <level>', 'noAuthNoPriv, authNoPriv or authPriv (default: by the passphrases given)', level)
    .option('-a, --auth-protocol <name>', 'MD5, SHA, SHA-224, SHA-256, SHA-384 or SHA-512', hash, 'MD5')
    .addOption(secret('-A, --auth-passphrase <text>', 'for authNoPriv and authPriv', 'AUTH_PASSPHRASE'))
    .option('-x, --privacy-protocol <name>', "DES, AES, AES-256 (Net-SNMP's) or AES-256-C (Cisco's)", cipher, 'DES')
    .addOption(secret('-X, --privacy-passphrase <text>', 'for authPriv', 'PRIVACY_PASSPHRASE'))
    .option('-n, --context <name>', 'the v3 context')
    .addOption(
      new Option('-t, --timeout <seconds>', 'for each attempt; or a duration such as 500ms')
        .argParser(timeout)
        .default(2 * SECOND, '2'),
    )
    .option('-r, --retries <n>', 'further attempts after a time-out', integer(0, 20), 2);
}

function passphraseOf(given: string | undefined, flag: string, securityLevel: Level): string {
  if (given === undefined) throw invalid(`The level ${securityLevel} needs a passphrase: give it with ${flag}.`);
  if (given.length >= MIN_PASSPHRASE_LENGTH) return given;
  throw invalid(`The passphrase for ${flag} must have at least ${MIN_PASSPHRASE_LENGTH} characters.`);
}

export function credentialsOf(options: AgentOptions): SnmpCredentials {
  const { user, context = '', authPassphrase, privacyPassphrase } = options;
  const version = options.snmpVersion ?? (user === undefined ? '2c' : '3');
  if (version !== '3') return { version, community: options.community };
  if (!user) throw invalid('SNMP v3 needs a user: give one with -u.');
  const level = options.level ?? (privacyPassphrase ? 'authPriv' : authPassphrase ? 'authNoPriv' : 'noAuthNoPriv');
  const auth = () => ({ protocol: options.authProtocol, passphrase: passphraseOf(authPassphrase, '-A', level) });
  const privacy = () => ({
    protocol: options.privacyProtocol,
    passphrase: passphraseOf(privacyPassphrase, '-X', level),
  });
  return {
    version,
    user,
    context,
    auth: level === 'noAuthNoPriv' ? null : auth(),
    privacy: level === 'authPriv' ? privacy() : null,
  };
}
