import { countOf } from '../text.ts';
import { u8, writeBits } from './bytes.ts';
import { FieldReader } from './field-reader.ts';
import { unitsOf, type Field } from './field.ts';
import type { Layer, Protocol } from './layer.ts';
import { ipv4, readIpv4 } from './protocols/ipv4.ts';
import { ipv6, IPV6_HEADER_BYTES, readIpv6 } from './protocols/ipv6.ts';
import { ciscoHdlc, ethernet, linuxCooked, linuxCookedV2, loopback } from './protocols/link.ts';
import { FIXED_HEADER_BYTES } from './protocols/options.ts';
import { ipByVersion, protocolOf } from './protocols/payloads.ts';
import { ppp } from './protocols/tunnels.ts';

/** Tags, labels and tunnels can nest without end. */
const MAX_LAYERS = 32;

export interface Frame {
  bytes: Uint8Array;
  /** A LINKTYPE number, as in pcap files. */
  linkType: number;
  /** More than the bytes, if the capture kept only the start of the frame. */
  wireLength: number;
}

/** The link types that bare bytes can be read as. */
export const LINK_TYPES = { ethernet: 1, raw: 101, sll: 113, sll2: 276, loopback: 0 } as const;

const LINK_LAYERS: Record<number, Protocol | 'ip' | undefined> = {
  0: loopback,
  1: ethernet,
  9: ppp,
  12: 'ip',
  14: 'ip',
  50: ppp,
  101: 'ip',
  104: ciscoHdlc,
  108: loopback,
  113: linuxCooked,
  228: 'ip',
  229: 'ip',
  276: linuxCookedV2,
};

export const frameOf = (bytes: Uint8Array, linkType: number): Frame => ({ bytes, linkType, wireLength: bytes.length });

/** The frame's headers, outermost first. There are none if its link type is unknown. */
export function locateLayers({ bytes, linkType, wireLength }: Frame): Layer[] {
  const layers: Layer[] = [];
  const link = LINK_LAYERS[linkType];
  let protocol = link === 'ip' ? ipByVersion(u8(bytes, 0)) : link;
  for (let outer: Layer | undefined; protocol && layers.length < MAX_LAYERS;) {
    const start = outer?.payloadStart ?? 0;
    const layer: Layer = {
      protocol,
      bytes,
      start,
      payloadStart: start,
      end: outer?.end ?? bytes.length,
      wireEnd: outer?.wireEnd ?? Math.max(wireLength, bytes.length),
      network: outer?.protocol.addressBytes ? outer : (outer?.network ?? null),
      destinationAt: 0,
      quoted: outer ? outer.quoted || outer.quotes : false,
      quotes: false,
      fragmented: outer?.fragmented ?? false,
      problem: null,
    };
    layers.push(layer);
    const payload = protocol.locate(layer);
    protocol = (payload && protocolOf(payload, layer)) ?? undefined;
    outer = layer;
  }
  return layers;
}

export const isCutShort = (layer: Layer) => layer.payloadStart > layer.end;

function readFields(layer: Layer): FieldReader {
  const reader = new FieldReader(layer.bytes, layer.start, Math.min(layer.payloadStart, layer.end));
  layer.protocol.describe(reader, layer);
  return reader;
}

function problemIn(layer: Layer, stoppedAt: string | null): string | null {
  // A quote and a first fragment are meant to end early.
  if (!isCutShort(layer) || layer.quoted || layer.fragmented) return layer.problem;
  const where = stoppedAt ? `at the field “${stoppedAt}”` : `${countOf(layer.payloadStart - layer.end, 'byte')} early`;
  return `${layer.payloadStart <= layer.wireEnd ? 'The capture' : 'The packet'} ends in the ${layer.protocol.title} header, ${where}.`;
}

/** What is wrong with a header, or where it is cut short. */
export const problemOf = (layer: Layer) =>
  isCutShort(layer) ? problemIn(layer, readFields(layer).stoppedAt) : layer.problem;

function layerField(layer: Layer): Field {
  const { protocol, quoted } = layer;
  const reader = readFields(layer);
  const unreadable =
    reader.stoppedAt && !isCutShort(layer) ? `The field “${reader.stoppedAt}” does not fit in its header.` : undefined;
  return reader.close({
    name: quoted ? `${protocol.title} (quoted)` : protocol.title,
    meaning: quoted ? 'Part of the packet that the error is about.' : `The ${protocol.title} header.`,
    display: isCutShort(layer)
      ? 'cut short'
      : (protocol.addresses?.(layer).join(' → ') ?? protocol.summarise?.(layer) ?? ''),
    problem: problemIn(layer, reader.stoppedAt) ?? unreadable,
  });
}

/** A group of fields for each layer, then the data and any trailer. Every bit of the frame is in one of them. */
export function decodeFrame(frame: Frame): Field[] {
  const layers = locateLayers(frame);
  const last = layers.at(-1);
  const end = last?.end ?? frame.bytes.length;
  const rest = new FieldReader(frame.bytes, Math.min(last?.payloadStart ?? 0, end), frame.bytes.length);
  const problem = last ? undefined : unknownLink(frame);
  rest.blob('Data', end - rest.at, 'What the innermost header carries.', { role: 'payload', problem });
  rest.rest('Trailer', 'Bytes after the packet, such as padding or a frame check sequence.');
  return [...layers.map(layerField), ...rest.fields];
}

export const unknownLink = ({ linkType }: Frame) => `Link type ${linkType} is not one that Nightjar decodes.`;

/** Writes the fields' values one after another. */
export function encodeFrame(fields: readonly Field[]): Uint8Array {
  const units = unitsOf(fields);
  const widthOf = ({ value, bits }: Field) => (value instanceof Uint8Array ? 8 * value.length : bits);
  const bytes = new Uint8Array(units.reduce((sum, unit) => sum + widthOf(unit), 0) / 8);
  let bit = 0;
  for (const unit of units) {
    if (unit.value instanceof Uint8Array) bytes.set(unit.value, bit / 8);
    else writeBits(bytes, bit, unit.bits, unit.value ?? 0);
    bit += widthOf(unit);
  }
  return bytes;
}

/** Whether this is an IP header with its addresses there. */
export function isReadableIp({ protocol, start, end }: Layer): boolean {
  return (
    (protocol === ipv4 && start + FIXED_HEADER_BYTES <= end) || (protocol === ipv6 && start + IPV6_HEADER_BYTES <= end)
  );
}

/** The outermost IP header as plain values. */
export function ipHeaderOf(layers: readonly Layer[]) {
  const layer = layers.find(isReadableIp);
  return layer && (layer.protocol === ipv4 ? readIpv4(layer) : readIpv6(layer));
}

/** The link type under which the bytes make the most sense. */
export function guessLinkType(bytes: Uint8Array): number {
  const scoreOf = (linkType: number) => {
    const found = locateLayers(frameOf(bytes, linkType)).find(({ protocol }) => /^(IPv|ARP)/.test(protocol.name));
    if (!found) return 0;
    return found.problem || isCutShort(found) ? 1 : 2;
  };
  return Object.values<number>(LINK_TYPES).reduce((best, each) => (scoreOf(each) > scoreOf(best) ? each : best));
}
