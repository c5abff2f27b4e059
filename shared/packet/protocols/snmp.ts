import { elementAt, type Element } from '../../snmp/ber.ts';
import { formatValue, isException, type Varbind } from '../../snmp/value.ts';
import { u16, u8 } from '../bytes.ts';
import type { FieldReader } from '../field-reader.ts';
import type { Names } from '../field.ts';
import { damaged, type Layer, type Protocol } from '../layer.ts';
import { elementsIn, oidIn, valueIn } from './ber.ts';

const TAG = { octets: 0x04, oid: 0x06, sequence: 0x30, response: 0xa2, trapV1: 0xa4, getBulk: 0xa5 };
const VERSIONS: Names = { 0: 'v1', 1: 'v2c', 3: 'v3' };
const PDU_NAMES = ['Get', 'GetNext', 'Response', 'Set', 'Trap', 'GetBulk', 'Inform', 'Trap', 'Report'];
const pduName = (tag: number) => PDU_NAMES[tag - 0xa0];
const ERRORS = [
  'noError',
  'tooBig',
  'noSuchName',
  'badValue',
  'readOnly',
  'genErr',
  'noAccess',
  'wrongType',
  'wrongLength',
  'wrongEncoding',
  'wrongValue',
  'noCreation',
  'inconsistentValue',
  'resourceUnavailable',
  'commitFailed',
  'undoFailed',
  'authorizationError',
  'notWritable',
  'inconsistentName',
];
const GENERIC_TRAPS = [
  'coldStart',
  'warmStart',
  'linkDown',
  'linkUp',
  'authenticationFailure',
  'egpNeighborLoss',
  'enterpriseSpecific',
];
const OIDS_SUMMARISED = 3;

/** What an element is, and for a container what it holds. */
interface Slot {
  name: string;
  meaning: string;
  words?: Names;
  /** Whether its value is an OID that the MIBs may name. */
  named?: boolean;
  holds?: readonly Layout[] | 'bindings';
}
type Layout = Slot | ((tag: number) => Slot);
const slot = (name: string, meaning: string, more?: Partial<Slot>): Slot => ({ name, meaning, ...more });

const requestId = slot('Request ID', 'Pairs a response with its request.');
const bindings = slot('Variable bindings', 'The objects asked for or reported.', { holds: 'bindings' });
const BINDING = [
  slot('Name', 'The OID of the object and its instance.'),
  slot('Value', 'Its value, which a request leaves as NULL.'),
];

/** RFC 1157 section 4.1.6 and RFC 3416 section 3. */
const PDU_SLOTS: Record<number, Slot[] | undefined> = {
  [TAG.trapV1]: [
    slot('Enterprise', 'The kind of device that sent the trap.', { named: true }),
    slot('Agent address', 'The device that the trap is about.'),
    slot('Generic trap', "One of six standard traps, or 6 for the enterprise's own.", { words: GENERIC_TRAPS }),
    slot('Specific trap', "The number of the enterprise's own trap."),
    slot('Uptime', 'How long the agent had been running.'),
    bindings,
  ],
  [TAG.getBulk]: [
    requestId,
    slot('Non-repeaters', 'How many of the objects get one successor only.'),
    slot('Max repetitions', 'How many successors each of the others gets.'),
    bindings,
  ],
};
const USUAL_PDU = [
  requestId,
  slot('Error status', 'Why the request failed, if it did.', { words: ERRORS }),
  slot('Error index', 'Which binding caused the error, from 1.'),
  bindings,
];
const pdu = (tag: number) =>
  slot(`${pduName(tag) ?? 'Unknown'} PDU`, 'The operation and its objects.', { holds: PDU_SLOTS[tag] ?? USUAL_PDU });

const version = slot('Version', 'The version of SNMP.', { words: VERSIONS });
const COMMUNITY_MESSAGE: Layout[] = [
  version,
  slot('Community', 'The password, which anyone on the path can read.'),
  pdu,
];

/** RFC 3412 section 6 and RFC 3414 section 2.4. */
const USER_SECURITY = [
  slot('Engine ID', 'The engine whose keys and clock count.'),
  slot('Engine boots', 'How often that engine has started.'),
  slot('Engine time', 'Seconds since it last did.'),
  slot('User name', 'Whose keys are used.'),
  slot('Authentication', "The message's signature."),
  slot('Privacy', 'The salt of the encryption.'),
];
const V3_MESSAGE: Layout[] = [
  version,
  slot('Header', 'How the message is to be handled.', {
    holds: [
      slot('Message ID', 'Pairs a response with its request.'),
      slot('Maximum size', 'The largest answer that the sender takes.'),
      slot('Flags', 'The sum of 1 for authenticated, 2 for encrypted and 4 for reportable.'),
      slot('Security model', 'How the security parameters are laid out.', { words: { 3: 'user-based' } }),
    ],
  }),
  slot('Security parameters', 'Who sent the message, and the proof.', {
    holds: [slot('User-based security', 'The parameters of RFC 3414.', { holds: USER_SECURITY })],
  }),
  (tag) =>
    tag === TAG.octets
      ? slot('Encrypted PDU', "It cannot be read without the user's privacy key.")
      : slot('Scoped PDU', 'The operation and its context.', {
          holds: [
            slot('Context engine ID', 'The engine that holds the objects.'),
            slot('Context name', 'Which set of its objects.'),
            pdu,
          ],
        }),
];

/** A sequence whose first element is the version. */
export function startsLikeSnmp({ bytes, payloadStart, end }: Layer): boolean {
  const message = u8(bytes, payloadStart) === TAG.sequence && elementAt(bytes, payloadStart, end);
  if (!message || message.contentStart + 3 > end) return false;
  return u16(bytes, message.contentStart) === 0x0201 && VERSIONS[u8(bytes, message.contentStart + 2)] !== undefined;
}

const versionOf = (bytes: Uint8Array, message: Element | null) => VERSIONS[u8(bytes, (message?.contentStart ?? 0) + 2)];

function bindingIn(bytes: Uint8Array, binding: Element, limit: number): Varbind | undefined {
  const [name, value] = elementsIn(bytes, binding, limit, 2);
  const oid = name?.tag === TAG.oid && oidIn(bytes, name);
  return oid && value && value.end <= Math.min(limit, binding.end) ? { oid, ...valueIn(bytes, value) } : undefined;
}

function describeElement(reader: FieldReader, bytes: Uint8Array, layout: Layout, varbind?: Varbind): void {
  const limit = reader.at + reader.bytesLeft;
  const element = elementAt(bytes, reader.at, limit);
  const { name, meaning, words, named, holds } = typeof layout === 'function' ? layout(u8(bytes, reader.at)) : layout;
  if (!element) {
    reader.stoppedAt ??= name;
    return;
  }
  const length = element.end - element.start;
  if (!holds) {
    const read = reader.blob(name, length, meaning);
    if (!read) return;
    const value = valueIn(bytes, element);
    const word = value.type === 'Integer' && words?.[Number(value.value)];
    read.display = word ? `${value.value} (${word})` : formatValue(value);
    if (named && value.type === 'ObjectIdentifier') read.oid = value.value;
    return;
  }
  const hasValue = varbind && varbind.type !== 'Null';
  const display = hasValue ? `${isException(varbind) ? '' : `${varbind.type}: `}${formatValue(varbind)}` : '';
  reader.group({ name, meaning, display, varbind }, length, (inner) => {
    inner.blob('Tag and length', element.contentStart - element.start, 'The kind of container, and the bytes in it.');
    if (holds !== 'bindings') return holds.forEach((each) => describeElement(inner, bytes, each));
    for (const binding of elementsIn(bytes, element, limit, Infinity)) {
      const found = bindingIn(bytes, binding, limit);
      describeElement(
        inner,
        bytes,
        slot(found?.oid ?? 'Binding', 'One object and its value.', { holds: BINDING }),
        found,
      );
    }
  });
}

export const snmp: Protocol = {
  name: 'SNMP',
  title: 'SNMP',
  locate(layer) {
    layer.payloadStart = elementAt(layer.bytes, layer.start, layer.end)?.end ?? layer.end;
    if (layer.payloadStart <= layer.wireEnd || layer.fragmented || layer.quoted) return null;
    return damaged(layer, 'The message claims more bytes than its datagram has.');
  },
  describe(reader, { bytes, start, end }) {
    const message = elementAt(bytes, start, end);
    reader.blob('Tag and length', (message?.contentStart ?? start) - start, 'A sequence, and the bytes in it.');
    for (const layout of versionOf(bytes, message) === 'v3' ? V3_MESSAGE : COMMUNITY_MESSAGE)
      describeElement(reader, bytes, layout);
  },
  summarise({ bytes, start, end }) {
    const message = elementAt(bytes, start, end);
    const version = versionOf(bytes, message);
    const [, , plain, scoped] = elementsIn(bytes, message, end, 4);
    if (version === 'v3' && scoped?.tag === TAG.octets) return 'v3, encrypted';
    const operation = version === 'v3' ? elementsIn(bytes, scoped, end, 3)[2] : plain;
    if (!operation) return version ?? '';
    const parts = elementsIn(bytes, operation, end, 6);
    const error = operation.tag === TAG.response && parts[1] && u8(bytes, parts[1].contentStart);
    let text = `${version} ${pduName(operation.tag) ?? 'unknown PDU'}${error ? ` (${ERRORS[error] ?? error})` : ''}`;
    for (const [index, binding] of elementsIn(
      bytes,
      parts[operation.tag === TAG.trapV1 ? 5 : 3],
      end,
      OIDS_SUMMARISED + 1,
    ).entries()) {
      const name = elementAt(bytes, binding.contentStart, end);
      text += ` ${(index < OIDS_SUMMARISED && name && oidIn(bytes, name)) || '…'}`;
    }
    return text;
  },
};
