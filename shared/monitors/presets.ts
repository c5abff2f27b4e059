import { invalid } from '../errors.ts';
import type { MonitorConfigInput } from './config.ts';

/** The services that can be asked for by name alone. */
const presets = {
  ICMP: { kind: 'icmp' },
  SNMP: { kind: 'snmp' },
  SMTP: { kind: 'smtp' },
  HTTP: { kind: 'http' },
  HTTPS: { kind: 'http', tls: true },
  DNS: { kind: 'dns' },
  SSH: { kind: 'ssh' },
  FTP: { kind: 'ftp' },
  FTPS: { kind: 'ftp', security: 'tls' },
  IMAP: { kind: 'imap' },
  IMAPS: { kind: 'imap', security: 'tls' },
  POP3: { kind: 'pop3' },
  POP3S: { kind: 'pop3', security: 'tls' },
  NTP: { kind: 'ntp' },
  CERTIFICATE: { kind: 'certificate' },
} satisfies Record<string, MonitorConfigInput>;

/** Reads `SMTP`, `http:8080` or `TCP:5432` as a service's name and configuration. */
export function serviceFromText(text: string): { name: string; config: MonitorConfigInput } {
  const [, preset = '', port] = /^([A-Z0-9]+)(?:[:-](\d+))?$/.exec(text.trim().toUpperCase()) ?? [];
  const name = port ? `${preset}-${port}` : preset;
  if (preset === 'TCP' && port) return { name, config: { kind: 'tcp', port: Number(port) } };
  const config = Object.entries(presets).find(([key]) => key === preset)?.[1];
  if (!config) {
    throw invalid(`"${text}" is not a service. Use ${Object.keys(presets).join(', ')} or TCP:PORT.`);
  }
  if (!port) return { name, config };
  if (config.kind === 'icmp' || config.kind === 'snmp') throw invalid(`The ${preset} service takes no port.`);
  return { name, config: { ...config, port: Number(port) } };
}
