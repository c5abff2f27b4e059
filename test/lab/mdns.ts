import { fileURLToPath } from 'node:url';

const RESPONDER = `
  const { decode, encode } = require('dns-packet');
  const [address, records] = JSON.parse(process.argv[1]);
  const socket = require('node:dgram').createSocket('udp4');
  socket.on('message', (packet, from) => {
    const { id, questions } = decode(packet);
    const answers = records.filter(({ name, type }) => name === questions[0].name && type === questions[0].type);
    if (answers.length > 0) socket.send(encode({ type: 'response', id, questions, answers }), from.port, from.address);
  });
  socket.bind(5353, address, () => console.log('ready'));`;

/** Answers unicast questions on a `createHost`, and like a real responder says nothing of what it lacks. */
export function startMdns(host, address, { name, services = {}, model }) {
  const record = (type, name, data) => ({ type, name, data });
  const records = [
    record('PTR', `${address.split('.').reverse().join('.')}.in-addr.arpa`, `${name}.local`),
    ...(model ? [record('TXT', `${name}._device-info._tcp.local`, [`model=${model}`])] : []),
    ...Object.entries(services).flatMap(([service, texts]) => [
      record('PTR', '_services._dns-sd._udp.local', `${service}.local`),
      record('PTR', `${service}.local`, `Office ${name}.${service}.local`),
      record('TXT', `Office ${name}.${service}.local`, texts),
    ]),
  ];
  const command = [process.execPath, '-e', RESPONDER, JSON.stringify([address, records])];
  return host.start(command, (output) => output.includes('ready'), {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
  });
}
