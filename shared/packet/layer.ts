import type { Checksum } from './checksum.ts';
import type { FieldReader } from './field-reader.ts';

/** One header of a frame, located but not yet taken apart. Positions are bytes from the start of the frame. */
export interface Layer {
  readonly protocol: Protocol;
  readonly bytes: Uint8Array;
  readonly start: number;
  /** Past `end` when the header is cut short. */
  payloadStart: number;
  /** Where the payload ends, as far as it was captured. */
  end: number;
  /** Where the payload ended on the wire. */
  wireEnd: number;
  /** The IP header that this is within. */
  readonly network: Layer | null;
  /** In an IP header: where the address of the final destination is, which a source route moves. */
  destinationAt: number;
  /** Whether this is part of the packet that an ICMP error is about. */
  readonly quoted: boolean;
  /** Whether the payload is such a packet. */
  quotes: boolean;
  /** Whether the rest of the payload is in other fragments. */
  fragmented: boolean;
  problem: string | null;
}

/** What a header says that it carries. Protocols carry each other, so most name it by number. `ip` is either version. */
export type Payload = Protocol | 'ip' | { etherType: number } | { ipProtocol: number };

/**
 * Locating is all that a list of frames needs, and costs little. Fields are read only for the frame on show.
 * No method throws, whatever the bytes.
 */
export interface Protocol {
  readonly name: string;
  readonly title: string;
  /** Sets the layer's extent, notes any problem, and returns what the payload holds. */
  locate(layer: Layer): Payload | null;
  describe(reader: FieldReader, layer: Layer): void;
  /** One line on a whole header. The innermost that has one speaks for the frame. */
  summarise?(layer: Layer): string;
  addresses?(layer: Layer): [source: string, destination: string];
  checksum?(layer: Layer): Checksum | null;
  /** Where the 16-bit length that counts the payload is. */
  readonly lengthOffset?: number;
  readonly hasPorts?: boolean;
  readonly addressBytes?: number;
}

/** Says that the header takes so many bytes, and returns whether they are all there. */
export function takeHeader(layer: Layer, headerBytes: number): boolean {
  layer.payloadStart = layer.start + headerBytes;
  return layer.payloadStart <= layer.end;
}

/** Narrows a layer to the length that its header claims, counted from its start. */
export function claimLength(layer: Layer, length: number, field: string): void {
  const claimedEnd = layer.start + length;
  if (claimedEnd > layer.wireEnd && !layer.quoted && !layer.fragmented) {
    layer.problem = `${field} claims ${claimedEnd - layer.wireEnd} more bytes than the packet has.`;
  }
  layer.wireEnd = claimedEnd;
  layer.end = Math.min(layer.end, claimedEnd);
}

export function damaged(layer: Layer, problem: string): null {
  layer.problem = problem;
  return null;
}
