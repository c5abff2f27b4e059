import { createSocket } from 'node:dgram';
import { familyOf } from '#shared/address.ts';
import { onAbort } from './abort.ts';
import { setDeadline } from './deadline.ts';

export interface UdpLimits {
  timeoutMs: number;
  signal?: AbortSignal;
}

type Send = (packet: Buffer) => void;

interface Dialogue {
  /** At the start, and once more when half of the time has gone. */
  ask(send: Send): void;
  /** Returns whether all has been heard. */
  hear(packet: Buffer, send: Send): boolean;
}

/** Talks to one port of one host, until all is heard, the time is up or the port proves closed. It never fails. */
export function talkUdp(address: string, port: number, { timeoutMs, signal }: UdpLimits, dialogue: Dialogue) {
  if (signal?.aborted) return Promise.resolve();
  // A connected socket hears only this host, and learns at once of a closed port.
  const socket = createSocket(familyOf(address) === 4 ? 'udp4' : 'udp6');
  const send: Send = (packet) => socket.send(packet, (error) => error && socket.emit('error', error));
  const cleanUps: (() => void)[] = [() => socket.close()];

  return new Promise<void>((resolve) => {
    const finish = () => {
      for (const cleanUp of cleanUps.splice(0)) cleanUp();
      resolve();
    };
    cleanUps.push(setDeadline(timeoutMs, finish), onAbort(signal, finish));
    socket.on('error', finish);
    socket.on('message', (packet) => dialogue.hear(packet, send) && finish());
    socket.on('connect', () => {
      dialogue.ask(send);
      cleanUps.push(setDeadline(timeoutMs / 2, () => dialogue.ask(send)));
    });
    socket.connect(port, address);
  });
}
