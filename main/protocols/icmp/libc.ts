import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import type { Family } from '#shared/address.ts';
import { loadKoffi } from './native.ts';
import { IP_PROTOCOL } from './packet.ts';
import { addressFamily, SOCKET_ADDRESS_BYTES, socketAddress } from './socket-address.ts';
import type { SendOutcome } from './socket.ts';

const SOCKET_TYPE = { datagram: 2, raw: 3 };
const LINUX_CLOEXEC_NONBLOCK = 0x80800;
const { EAGAIN, ENOBUFS, ENETUNREACH, EHOSTUNREACH, EMSGSIZE } = constants.errno;

export type SocketType = keyof typeof SOCKET_TYPE;

function load() {
  const koffi = loadKoffi();
  const library = koffi.load(null);
  const declare = (prototype: string): ((...args: (number | Buffer | null)[]) => number) => library.func(prototype);
  return {
    declare,
    socket: declare('int socket(int, int, int)'),
    sendto: declare('intptr_t sendto(int, const void *, size_t, int, const void *, uint32_t)'),
    setsockopt: declare('int setsockopt(int, int, int, const void *, uint32_t)'),
    errno: () => koffi.errno(),
    /** Good for as long as the buffer is kept, if it has its memory to itself. */
    addressOf: (buffer: Buffer) => koffi.address(buffer),
  };
}

let loaded: ReturnType<typeof load> | undefined;
export const libc = () => (loaded ??= load());

function systemError(errno: number): Error {
  const [code, message] = getSystemErrorMap().get(-errno) ?? ['UNKNOWN', `system error ${errno}`];
  return Object.assign(new Error(message), { code });
}

export function openDescriptor(family: Family, type: SocketType): number {
  const flags = process.platform === 'linux' ? LINUX_CLOEXEC_NONBLOCK : 0;
  const fd = libc().socket(addressFamily(family), SOCKET_TYPE[type] | flags, IP_PROTOCOL[family]);
  if (fd < 0) throw systemError(libc().errno());
  return fd;
}

export function setOption(fd: number, level: number, name: number, value: Buffer): void {
  if (libc().setsockopt(fd, level, name, value, value.length) < 0) throw systemError(libc().errno());
}

const destinations = { 4: Buffer.alloc(SOCKET_ADDRESS_BYTES[4]), 6: Buffer.alloc(SOCKET_ADDRESS_BYTES[6]) };

/** Returns 0, or the number of the error. */
export function sendTo(fd: number, packet: Buffer, address: string): number {
  const to = socketAddress(address, destinations);
  return libc().sendto(fd, packet, packet.length, 0, to, to.length) >= 0 ? 0 : libc().errno();
}

export function outcomeOf(errno: number): SendOutcome {
  if (errno === 0) return 'sent';
  if (errno === EAGAIN || errno === ENOBUFS) return 'full';
  if (errno === ENETUNREACH || errno === EHOSTUNREACH) return 'no-route';
  if (errno === EMSGSIZE) return 'too-big';
  throw systemError(errno);
}
