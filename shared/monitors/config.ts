import { z } from 'zod';
import { condition } from './condition.ts';
import { oneLine, port, secretOr, text, textFor, textMatch, virtualHost } from './fields.ts';
import { pageSequenceConfig } from './page-sequence.ts';
import { parseStatusRanges } from './status-ranges.ts';

const numericOid = text.regex(/^\.?\d+(\.\d+)+$/, 'must be a numeric OID');

export const recordTypes = ['A', 'AAAA', 'CNAME', 'MX', 'NS', 'PTR', 'SOA', 'SRV', 'TXT'] as const;

const account = {
  /** Null is the usual one for the protocol and its security. */
  port: port.nullable().default(null),
  security: z.enum(['none', 'starttls', 'tls']).default('none'),
  verifyCertificate: z.boolean().default(true),
  /** Empty does not log in. */
  user: oneLine.default(''),
  password: secretOr(oneLine).default(''),
};

/** The settings of each kind of monitor. */
export const monitorConfig = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('icmp'),
    pings: z.int().min(1).max(50).default(3),
  }),
  z.object({
    kind: z.literal('smtp'),
    port: port.default(25),
    startTls: z.boolean().default(false),
    verifyCertificate: z.boolean().default(true),
  }),
  z.object({
    kind: z.literal('http'),
    tls: z.boolean().default(false),
    /** Null is 80, or 443 with TLS. */
    port: port.nullable().default(null),
    path: text.startsWith('/', 'must start with /').default('/'),
    /** The name for the Host header and SNI. Empty is the interface's host name, else its address. */
    virtualHost: virtualHost.default(''),
    /** `address` connects to the interface; the others look the name up at each poll. */
    connectTo: z.enum(['address', 'name', 'name-ipv4', 'name-ipv6']).default('address'),
    statusRanges: textFor(parseStatusRanges).default('100-399'),
    /** Text that the body must hold; after a leading `~`, a pattern. */
    textMatch: textMatch.default(''),
    followRedirects: z.boolean().default(true),
    /** As `textMatch`, for the URL where the redirects end. */
    finalUrlMatch: textMatch.default(''),
    verifyCertificate: z.boolean().default(true),
  }),
  z.object({
    kind: z.literal('tcp'),
    port,
    /** Text that the server's first line must hold; after a leading `~`, a pattern. Empty only connects. */
    banner: textMatch.default(''),
  }),
  z.object({
    kind: z.literal('snmp'),
    oid: numericOid.default('1.3.6.1.2.1.1.2.0'),
  }),
  z.object({
    kind: z.literal('snmp-value'),
    oid: numericOid,
    /** What reasons and charts call the value, in place of its OID. */
    label: z.string().trim().max(200).optional(),
    units: z.string().trim().max(100).optional(),
    /** The object is a counter, and its rise per second is what counts. */
    rate: z.boolean().default(false),
    /** Null is up with any value. */
    condition: condition.nullable().default(null),
  }),
  pageSequenceConfig,
  z.object({
    kind: z.literal('dns'),
    port: port.default(53),
    /** A name or, for PTR, an address. */
    lookup: virtualHost.min(1).default('localhost'),
    recordType: z.enum(recordTypes).default('A'),
    /** The response codes that mean down: 2 is SERVFAIL, 3 NXDOMAIN and 5 REFUSED. */
    fatalCodes: z.array(z.int().min(1).max(15)).max(15).default([2, 3, 5]),
    /** Text that one of the records must hold; after a leading `~`, a pattern. */
    answerMatch: textMatch.default(''),
  }),
  z.object({
    kind: z.literal('ssh'),
    port: port.default(22),
    /** Text that the server's version line must hold; after a leading `~`, a pattern. */
    banner: textMatch.default(''),
  }),
  z.object({ kind: z.literal('ftp'), ...account }),
  z.object({ kind: z.literal('imap'), ...account }),
  z.object({ kind: z.literal('pop3'), ...account }),
  z.object({
    kind: z.literal('ntp'),
    port: port.default(123),
    /** How far the server's clock may be from this computer's. Null is any distance. */
    maxOffsetMs: z.int().min(1).nullable().default(null),
  }),
  z.object({
    kind: z.literal('certificate'),
    port: port.default(443),
    /** The name for SNI, which the certificate must be for. Empty is the interface's host name, else its address. */
    serverName: virtualHost.default(''),
    /** The protocol in which to ask for TLS, where the port does not start with it. */
    startTls: z.enum(['none', 'smtp', 'imap', 'pop3', 'ftp']).default('none'),
    minDaysLeft: z.int().min(0).max(3650).default(7),
    /** False judges the expiry date alone. */
    verifyCertificate: z.boolean().default(true),
  }),
]);

export type MonitorConfig = z.output<typeof monitorConfig>;
export type MonitorConfigInput = z.input<typeof monitorConfig>;
export type MonitorKind = MonitorConfig['kind'];
export type ConfigOf<Kind extends MonitorKind> = Extract<MonitorConfig, { kind: Kind }>;

/** The monitors that greet a server and may log in to it. */
export type AccountConfig = ConfigOf<'ftp' | 'imap' | 'pop3'>;

const usualPorts = { ftp: [21, 990], imap: [143, 993], pop3: [110, 995] } as const;
export const usualPortOf = ({ kind, security }: AccountConfig) => usualPorts[kind][security === 'tls' ? 1 : 0];
