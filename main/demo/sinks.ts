/** Servers on loopback that accept whatever the engine sends, and pass nothing on. */
import http from 'node:http';
import net from 'node:net';
import { linesOf, listen, LOOPBACK, type Listener } from './servers.ts';

async function takeMail(socket: net.Socket): Promise<void> {
  socket.write('220 mail.demo.example ESMTP Nightjar demo\r\n');
  let inMessage = false;
  for await (const line of linesOf(socket)) {
    if (inMessage) {
      inMessage = line !== '.';
      if (!inMessage) socket.write('250 Taken, and thrown away\r\n');
    } else if (/^QUIT\b/i.test(line)) {
      socket.end('221 Bye\r\n');
    } else {
      inMessage = /^DATA\b/i.test(line);
      socket.write(inMessage ? '354 Go on\r\n' : '250 OK\r\n');
    }
  }
}

export function serveMailSink(): Promise<Listener> {
  const server = net.createServer((socket) => void takeMail(socket).catch(() => socket.destroy()));
  return listen(server, LOOPBACK);
}

export function serveWebSink(): Promise<Listener> {
  const server = http.createServer((request, response) => request.resume().on('end', () => response.end()));
  return listen(server, LOOPBACK);
}
