import dgram from 'node:dgram';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { decodeMessage, encodeMessage } from '#protocols/snmp/message.ts';
import { MINUTE } from '#shared/duration.ts';
import type { Behaviour } from './behaviour.ts';
import { deviceObjects } from './device-objects.ts';
import { respond } from './snmp-agent.ts';

/** It may both read and set: there is nothing real behind it. */
export const DEMO_COMMUNITY = 'demo';

/** The one loopback address that every system has. macOS has no other. */
export const LOOPBACK = '127.0.0.1';

export interface Listener {
  port: number;
  close(): Promise<void>;
}

const ignore = () => undefined;

/** The reader repeats its socket's errors, also once nobody reads on, and one that is not heard ends the process. */
export const linesOf = (socket: net.Socket) =>
  createInterface({ input: socket, crlfDelay: Infinity }).on('error', ignore);

/** Port 0 takes any free one. */
export async function serveSnmp(behaviour: Behaviour, address: string, port: number): Promise<Listener> {
  const objects = deviceObjects(behaviour, address);
  const socket = dgram.createSocket('udp4');
  let isOpen = true;
  const close = () => {
    isOpen = false;
    return new Promise<void>((resolve) => socket.close(resolve));
  };
  const answer = async (datagram: Buffer, peer: dgram.RemoteInfo) => {
    const message = decodeMessage(datagram);
    if (!message || message.version === '3' || message.community.toString() !== DEMO_COMMUNITY) return;
    if (behaviour.isFailing('SNMP') || Math.random() < (behaviour.device.loss ?? 0)) return;
    const pdu = respond(objects, message);
    await behaviour.delay();
    if (pdu && isOpen) socket.send(encodeMessage({ ...message, pdu }), peer.port, peer.address, ignore);
  };
  socket.on('message', (datagram, peer) => void answer(datagram, peer).catch(ignore));
  try {
    await once(socket.bind(port, address), 'listening');
  } catch (error) {
    await close();
    throw error;
  }
  return { port: socket.on('error', ignore).address().port, close };
}

/** On any free port. */
export async function listen(server: net.Server, address: string): Promise<Listener> {
  const connections = new Set<net.Socket>();
  server.on('connection', (socket) => {
    connections.add(socket);
    socket.on('error', ignore).on('close', () => connections.delete(socket));
    socket.setTimeout(MINUTE, () => socket.destroy());
  });
  await once(server.listen(0, address), 'listening');
  return {
    port: (server.address() as net.AddressInfo).port,
    async close() {
      for (const socket of connections) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

export function serveHttp(behaviour: Behaviour, address: string): Promise<Listener> {
  const { name, outage } = behaviour.device;
  const answer = async (response: http.ServerResponse) => {
    const isFailing = behaviour.isFailing('HTTP');
    // A device that is off says nothing; one whose application has failed says so.
    if (isFailing && !outage?.service) return;
    await behaviour.delay();
    response.writeHead(isFailing ? 503 : 200, { 'content-type': 'text/html; charset=utf-8' });
    response.end(`<!doctype html><title>${name}</title><p>${name} is a simulated device in Nightjar's demo network.`);
  };
  const server = http.createServer((_, response) => void answer(response));
  return listen(server, address);
}

export function serveSmtp(behaviour: Behaviour, address: string): Promise<Listener> {
  const domain = `${behaviour.device.name}.demo.example`;
  const converse = async (socket: net.Socket) => {
    await behaviour.delay();
    if (behaviour.isFailing('SMTP')) return socket.end(`421 ${domain} Service not available: the queue is full\r\n`);
    socket.write(`220 ${domain} ESMTP Nightjar demo\r\n`);
    for await (const line of linesOf(socket)) {
      if (/^QUIT\b/i.test(line)) return socket.end('221 Bye\r\n');
      socket.write(/^(HELO|EHLO|NOOP|RSET)\b/i.test(line) ? `250 ${domain}\r\n` : '502 This demo takes no mail\r\n');
    }
  };
  const server = net.createServer((socket) => void converse(socket).catch(ignore));
  return listen(server, address);
}
