import type { MibKind } from '#shared/mib/types.ts';

const PLAIN = ['eof', 'word', 'number', 'string', 'literal', '::=', '..'] as const;
export const PUNCTUATION = ['{', '}', '(', ')', '[', ']', ',', ';', '|', '.'] as const;

// prettier-ignore
export const MACROS = [
  'OBJECT-TYPE', 'OBJECT-IDENTITY', 'MODULE-IDENTITY', 'NOTIFICATION-TYPE', 'TRAP-TYPE', 'OBJECT-GROUP',
  'NOTIFICATION-GROUP', 'MODULE-COMPLIANCE', 'AGENT-CAPABILITIES',
] as const;

// prettier-ignore
export const CLAUSES = [
  'SYNTAX', 'UNITS', 'ACCESS', 'MAX-ACCESS', 'STATUS', 'DESCRIPTION', 'REFERENCE', 'INDEX', 'AUGMENTS', 'DEFVAL',
  'DISPLAY-HINT', 'OBJECTS', 'VARIABLES', 'NOTIFICATIONS', 'ENTERPRISE', 'LAST-UPDATED', 'ORGANIZATION',
  'CONTACT-INFO', 'REVISION', 'PRODUCT-RELEASE', 'MODULE', 'SUPPORTS',
] as const;

// prettier-ignore
const OTHER_KEYWORDS = [
  'DEFINITIONS', 'END', 'IMPORTS', 'EXPORTS', 'FROM', 'MACRO', 'TEXTUAL-CONVENTION', 'OBJECT', 'IDENTIFIER', 'OCTET',
  'STRING', 'SEQUENCE', 'OF', 'CHOICE', 'SIZE', 'IMPLIED', 'IMPLICIT',
] as const;

const KEYWORDS = [...MACROS, ...CLAUSES, ...OTHER_KEYWORDS] as const;

/** A token is stored as its index in this list. A keyword is a kind of its own; `literal` is `'ff'H` or `'01'B`. */
export const TOKEN_KINDS = [...PLAIN, ...PUNCTUATION, ...KEYWORDS] as const;
export type TokenKind = (typeof TOKEN_KINDS)[number];
type Macro = (typeof MACROS)[number];

export const codeOfKind = (kind: TokenKind) => TOKEN_KINDS.indexOf(kind);

/** Keywords are found by a hash that is taken while scanning, so that no string is made for any token. */
const HASH_MASK = 0xffff;
export const mix = (hash: number, code: number) => (hash * 31 + code) & HASH_MASK;
export const KEYWORD_CODES = new Uint8Array(HASH_MASK + 1);
for (const keyword of KEYWORDS) KEYWORD_CODES[Buffer.from(keyword).reduce(mix, 0)] = codeOfKind(keyword);

export const KIND_OF_MACRO: ReadonlyMap<string, MibKind> = new Map(
  Object.entries({
    'OBJECT-TYPE': 'scalar',
    'OBJECT-IDENTITY': 'node',
    'MODULE-IDENTITY': 'module',
    'NOTIFICATION-TYPE': 'notification',
    'TRAP-TYPE': 'notification',
    'OBJECT-GROUP': 'group',
    'NOTIFICATION-GROUP': 'group',
    'MODULE-COMPLIANCE': 'compliance',
    'AGENT-CAPABILITIES': 'capabilities',
  } satisfies Record<Macro, MibKind>),
);
