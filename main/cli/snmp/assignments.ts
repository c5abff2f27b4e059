import type { MibLookup } from '#protocols/mib/lookup.ts';
import { invalid } from '#shared/errors.ts';
import { parseTypedValue } from '#shared/mib/parse-value.ts';
import type { BaseType } from '#shared/mib/types.ts';
import { hexFromText } from '#shared/snmp/snmprec.ts';
import { octetString, type SnmpValue, type Varbind } from '#shared/snmp/value.ts';

/** snmpset's letters for the types that need no more than their base type to be read. */
const baseOfLetter = new Map<string, BaseType>([
  ['i', 'Integer32'],
  ['u', 'Unsigned32'],
  ['c', 'Counter32'],
  ['C', 'Counter64'],
  ['t', 'TimeTicks'],
  ['a', 'IpAddress'],
  ['o', 'OBJECT IDENTIFIER'],
]);

const TYPE_LETTERS =
  '= (from the MIB), i (integer), u (unsigned), c (Counter32), C (Counter64), t (time ticks), a (IPv4 address), ' +
  'o (OID), s (text), x (hex), d (decimal bytes), b (bits)';

function decimalBytes(text: string): Uint8Array {
  const bytes = text.split(/[\s.,]+/).filter(Boolean);
  if (bytes.every((byte) => /^\d+$/.test(byte) && Number(byte) < 256)) return Uint8Array.from(bytes, Number);
  throw invalid(`"${text}" is not a list of numbers from 0 to 255.`);
}

function valueOf(oid: string, letter: string, text: string, mibs: MibLookup): SnmpValue {
  if (letter === 's') return octetString(text);
  if (letter === 'x') return { type: 'OctetString', value: hexFromText(text.replace(/^0x/i, '')) };
  if (letter === 'd') return octetString(decimalBytes(text));
  const base = baseOfLetter.get(letter);
  if (!base && letter !== '=' && letter !== 'b') throw invalid(`"${letter}" is not a type. Use ${TYPE_LETTERS}.`);
  const defined = mibs.lookup(oid)?.object.syntax;
  // A given type is taken at its word, as devices stray from their MIBs; only a label needs the definition.
  const isLabel = letter === 'i' && defined?.enums !== undefined && /^[a-z]/i.test(text);
  const syntax = base && !isLabel ? { base, names: [base] } : defined;
  return parseTypedValue(text, { name: mibs.nameOf(oid), syntax }, (name) => mibs.resolve(name));
}

/** `OID TYPE VALUE`, any number of times, or one `OID VALUE` whose type is in the MIB. */
export function parseAssignments(words: readonly string[], mibs: MibLookup): Varbind[] {
  const [name = '', value = ''] = words;
  // A forgotten value must not set the object to its type letter.
  const isPair = words.length === 2 && !/^[=iucCtaosxdb]$/.test(value);
  const rest = isPair ? [name, '=', value] : [...words];
  if (rest.length % 3 !== 0)
    throw invalid('Give an OID, a type and a value for each object, as in sysName.0 s core-1.');
  const varbinds: Varbind[] = [];
  while (rest.length > 0) {
    const [object = '', letter = '', text = ''] = rest.splice(0, 3);
    const oid = mibs.resolve(object);
    varbinds.push({ oid, ...valueOf(oid, letter, text, mibs) });
  }
  return varbinds;
}
