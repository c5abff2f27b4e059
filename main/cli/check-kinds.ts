import { Command, Option } from 'commander';
import { operators } from '#shared/monitors/condition.ts';
import { recordTypes, type AccountConfig, type ConfigOf, type MonitorConfigInput } from '#shared/monitors/config.ts';
import type { SnmpAccess } from '#shared/snmp/credentials.ts';
import { SNMP_PORT } from '#shared/snmp/agent-address.ts';
import { integer } from './options.ts';
import { waitTime } from './probe-options.ts';
import { credentialsOf, withAgentOptions, type AgentOptions } from './snmp/agent-options.ts';

/** The options of all kinds of check. One that is left out takes the monitor's default. */
export interface KindOptions extends AgentOptions {
  port?: number;
  pings?: number;
  starttls?: boolean;
  insecure?: boolean;
  path?: string;
  virtualHost?: string;
  status?: string;
  text?: string;
  redirects?: boolean;
  finalUrl?: string;
  banner?: string;
  oid?: string;
  operator?: (typeof operators)[number];
  operand?: string;
  lookup?: string;
  type?: (typeof recordTypes)[number];
  answer?: string;
  login?: string;
  maxOffset?: number;
  serverName?: string;
  upgrade?: ConfigOf<'certificate'>['startTls'];
  days?: number;
}

export interface CheckKind {
  summary: string;
  addOptions(command: Command): void;
  config(options: KindOptions): Partial<MonitorConfigInput>;
  access?(options: KindOptions): SnmpAccess;
}

const portNumber = integer(1, 65_535);
const withPort = (command: Command, usual: number) => command.option('-p, --port <n>', 'the port', portNumber, usual);
const INSECURE = ['-k, --insecure', 'accept any certificate'] as const;

const web = (tls: boolean): CheckKind => ({
  summary: tls ? 'fetch a page over TLS' : 'fetch a page',
  addOptions: (command) =>
    withPort(command, tls ? 443 : 80)
      .option('--path <path>', 'the path and query (default: /)')
      .option('--virtual-host <name>', 'the name for the Host header and the certificate')
      .option('--status <ranges>', 'the status codes that mean up (default: 100-399)')
      .option('--text <text>', 'what the page must hold; ~ starts a pattern')
      .option('--final-url <text>', 'what the URL after redirects must hold; ~ starts a pattern')
      .option('--no-redirects', 'judge a redirect itself')
      .option(...INSECURE),
  config: (options) => ({
    kind: 'http',
    tls,
    port: options.port,
    path: options.path,
    virtualHost: options.virtualHost,
    statusRanges: options.status,
    textMatch: options.text,
    followRedirects: options.redirects,
    finalUrlMatch: options.finalUrl,
    verifyCertificate: !options.insecure,
  }),
});

function account(kind: AccountConfig['kind'], tls: boolean): CheckKind {
  return {
    summary: `greet ${kind === 'pop3' ? 'a' : 'an'} ${kind.toUpperCase()} server${tls ? ' over TLS' : ''}, and log in if asked to`,
    addOptions(command) {
      command
        .option('-p, --port <n>', 'the port, if not the usual one', portNumber)
        .option('--login <user>', 'log in, with the password in NIGHTJAR_PASSWORD')
        .option(...INSECURE);
      if (!tls) command.option('--starttls', 'require the upgrade to TLS');
    },
    config: ({ port, starttls, insecure, login }) => ({
      kind,
      port,
      security: tls ? 'tls' : starttls ? 'starttls' : 'none',
      verifyCertificate: !insecure,
      user: login,
      password: login && process.env.NIGHTJAR_PASSWORD,
    }),
  };
}

/** The subcommands of `nightjar check`. */
export const checkKinds: Record<string, CheckKind> = {
  icmp: {
    summary: 'ping a host',
    addOptions: (command) => command.option('--pings <n>', 'how many to send (default: 3)', integer(1, 50)),
    config: ({ pings }) => ({ kind: 'icmp', pings }),
  },
  smtp: {
    summary: 'greet a mail server',
    addOptions: (command) =>
      withPort(command, 25)
        .option('--starttls', 'require STARTTLS')
        .option(...INSECURE),
    config: ({ port, starttls, insecure }) => ({
      kind: 'smtp',
      port,
      startTls: starttls,
      verifyCertificate: !insecure,
    }),
  },
  http: web(false),
  https: web(true),
  tcp: {
    summary: 'connect to a port',
    addOptions: (command) =>
      command
        .requiredOption('-p, --port <n>', 'the port', portNumber)
        .option('--banner <text>', 'what the first line must hold; ~ starts a pattern'),
    config: ({ port, banner }) => ({ kind: 'tcp', port, banner }),
  },
  dns: {
    summary: 'ask a name server',
    addOptions: (command) =>
      withPort(command, 53)
        .option('--lookup <name>', 'the name to ask for (default: localhost)')
        .addOption(new Option('--type <type>', 'the type of record (default: A)').choices(recordTypes))
        .option('--answer <text>', 'what one of the records must hold; ~ starts a pattern'),
    config: ({ port, lookup, type, answer }) => ({ kind: 'dns', port, lookup, recordType: type, answerMatch: answer }),
  },
  ssh: {
    summary: 'exchange versions with an SSH server',
    addOptions: (command) =>
      withPort(command, 22).option('--banner <text>', 'what the version line must hold; ~ starts a pattern'),
    config: ({ port, banner }) => ({ kind: 'ssh', port, banner }),
  },
  ftp: account('ftp', false),
  ftps: account('ftp', true),
  imap: account('imap', false),
  imaps: account('imap', true),
  pop3: account('pop3', false),
  pop3s: account('pop3', true),
  ntp: {
    summary: 'ask a time server',
    addOptions: (command) =>
      withPort(command, 123).option('--max-offset <duration>', "how far its clock may be from this one's", waitTime),
    config: ({ port, maxOffset }) => ({ kind: 'ntp', port, maxOffsetMs: maxOffset }),
  },
  certificate: {
    summary: "look at a TLS server's certificate",
    addOptions: (command) =>
      withPort(command, 443)
        .option('--server-name <name>', 'the name that it must be for')
        .option('--days <n>', 'how many days it must have left (default: 7)', integer(0, 3650))
        .addOption(
          new Option('--upgrade <protocol>', 'ask for STARTTLS first').choices(['smtp', 'imap', 'pop3', 'ftp']),
        )
        .option('-k, --insecure', 'judge the expiry date alone'),
    config: ({ port, serverName, days, upgrade, insecure }) => ({
      kind: 'certificate',
      port,
      serverName,
      minDaysLeft: days,
      startTls: upgrade,
      verifyCertificate: !insecure,
    }),
  },
  snmp: {
    summary: 'get a value from an SNMP agent',
    addOptions(command) {
      withPort(command, SNMP_PORT)
        .option('--oid <oid>', 'a numeric OID (default: that of sysObjectID.0)')
        .option('--operand <value>', 'what to compare the value of --oid with')
        .addOption(new Option('--operator <operator>', 'how to compare it (default: =)').choices(operators));
      // The credentials are given as to `nightjar snmp`; the time-out and retries as to every check.
      for (const option of withAgentOptions(new Command()).options) {
        if (option.short !== '-t' && option.short !== '-r') command.addOption(option);
      }
    },
    config: ({ oid, operator = '=', operand }) =>
      operand === undefined ? { kind: 'snmp', oid } : { kind: 'snmp-value', oid, condition: { operator, operand } },
    access: (options) => ({ port: options.port ?? SNMP_PORT, credentials: credentialsOf(options) }),
  },
};
