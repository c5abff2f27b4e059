import { invalid } from '../errors.ts';

export const SNMP_PORT = 161;

/** `host`, `host:1161`, `::1` or `[::1]:1161`, with or without Net-SNMP's `udp:` or `udp6:` in front. */
export function parseAgent(text: string): { host: string; port?: number } {
  if (/^(tcp6?|d?tls\w*):(?!\d+$)/i.test(text)) throw invalid(`Only SNMP over UDP is supported, not "${text}".`);
  const bare = text.replace(/^udp(6|v6|ipv6)?:(?!\d+$)/i, '');
  const [, host = bare, port] = /^\[(.+)\](?::(.*))?$/.exec(bare) ?? /^([^:]*):([^:]*)$/.exec(bare) ?? [];
  if (host === '') throw invalid(`"${text}" names no host.`);
  if (port === undefined) return { host };
  if (/^\d+$/.test(port) && Number(port) >= 1 && Number(port) <= 65_535) return { host, port: Number(port) };
  throw invalid(`The port in "${text}" must be a number from 1 to 65535.`);
}
