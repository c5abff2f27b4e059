import { randomInt } from 'node:crypto';
import { familyOf } from '#shared/address.ts';
import { canonicalMac, isDeviceMac } from '#shared/devices/mac.ts';
import { talkUdp, type UdpLimits } from '../udp.ts';

// RFC 1002 sections 4.2.17 and 4.2.18.
const NAME_SERVICE_PORT = 137;
const HEADER_BYTES = 12;
const TYPE_NBSTAT = 0x21;
const CLASS_IN = 1;
const NAME_ENTRY_BYTES = 18;
const GROUP_FLAG = 0x8000;
const SUFFIX = { workstation: 0x00, fileServer: 0x20 };
/** `*` padded with zeros, each half-byte written as a letter. */
const ANY_NAME = `CK${'A'.repeat(30)}`;

function encodeQuery(id: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt16BE(id, 0);
  header.writeUInt16BE(1, 4);
  return Buffer.from([...header, ANY_NAME.length, ...Buffer.from(ANY_NAME), 0, 0, TYPE_NBSTAT, 0, CLASS_IN]);
}

function endOfName(packet: Buffer, start: number): number {
  let at = start;
  for (let length = packet[at]; length; length = packet[at]) {
    if (length >= 0xc0) return at + 2;
    at += length + 1;
  }
  return at + 1;
}

/** Where the names of a node status response begin, after their count. Null if it is no such response. */
function tableIn(response: Buffer): number | null {
  const record = endOfName(response, HEADER_BYTES);
  const table = record + 11;
  return response.length >= table && response.readUInt16BE(record) === TYPE_NBSTAT ? table : null;
}

/** The unit id that follows the names. Samba sends zeros. */
function macIn(response: Buffer): string | null {
  const table = tableIn(response);
  if (table === null) return null;
  const start = table + response.readUInt8(table - 1) * NAME_ENTRY_BYTES;
  const mac = canonicalMac(response.subarray(start, start + 6).toString('hex'));
  return mac && isDeviceMac(mac) ? mac : null;
}

/** The computer's own name in a node status response, or null. */
export function computerNameIn(response: Buffer): string | null {
  const table = tableIn(response);
  if (table === null) return null;

  const whole = Math.floor((response.length - table) / NAME_ENTRY_BYTES);
  const names = Array.from({ length: Math.min(response.readUInt8(table - 1), whole) }, (_, index) => {
    const entry = response.subarray(table + index * NAME_ENTRY_BYTES);
    const name = entry.toString('latin1', 0, 15).replace(/[\0 ]+$/, '');
    return { name, suffix: entry[15], isGroup: (entry.readUInt16BE(16) & GROUP_FLAG) !== 0 };
    // IIS registers "IS~NAME" as if it were a workstation.
  }).filter(({ name, isGroup }) => !isGroup && /^(?!IS~)\P{Cc}+$/u.test(name));
  const withSuffix = (wanted: number) => names.find(({ suffix }) => suffix === wanted)?.name;
  return withSuffix(SUFFIX.workstation) ?? withSuffix(SUFFIX.fileServer) ?? null;
}

/** Asks a host for its NetBIOS computer name and its MAC address. Null where it gives none in time; NetBIOS has no IPv6. */
export async function queryNodeStatus(address: string, limits: UdpLimits) {
  const status: { name: string | null; mac: string | null } = { name: null, mac: null };
  if (familyOf(address) !== 4) return status;
  const id = randomInt(0x10000);
  await talkUdp(address, NAME_SERVICE_PORT, limits, {
    ask: (send) => send(encodeQuery(id)),
    hear(packet) {
      if (packet.length < HEADER_BYTES || packet.readUInt16BE(0) !== id) return false;
      Object.assign(status, { name: computerNameIn(packet), mac: macIn(packet) });
      return true;
    },
  });
  return status;
}
