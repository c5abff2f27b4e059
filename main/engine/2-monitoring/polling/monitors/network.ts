import { openPinger } from '#protocols/icmp/pinger.ts';
import { SnmpClient } from '#protocols/snmp/client.ts';
import type { Network } from './monitor.ts';

export function openNetwork(): Network & { close(): void } {
  const pinger = openPinger();
  const snmp = new SnmpClient();
  return {
    pinger,
    snmp,
    close() {
      pinger.close();
      snmp.close();
    },
  };
}
