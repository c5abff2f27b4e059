import { execFileSync } from 'node:child_process';
import { closeBrowser } from './browser.ts';
import { atEnd } from './scratch.ts';
import { startProcess } from './system.ts';

/** A host with a network namespace of its own, until `atEnd` ends it. `launcher` runs a command on it. */
export async function createHost() {
  const setUp =
    'ip link set lo up; echo "0 2147483647" >/proc/sys/net/ipv4/ping_group_range; echo ready; exec sleep 900';
  const { child } = await startProcess('unshare', ['--net', 'sh', '-ec', setUp], (output) => output.includes('ready'));
  const enter = ['--target', String(child.pid), '--net'];
  return {
    pid: child.pid,
    launcher: ['nsenter', ...enter],
    run: (script) => execFileSync('nsenter', [...enter, 'sh', '-ec', script], { encoding: 'utf8' }),
    start: (command, isReady, options) => startProcess('nsenter', [...enter, ...command], isReady, options),
  };
}

/**
 * The host that the tests run on, to join to others that are already made. Chromium drops every request when an address
 * comes or goes, so no browser lives through that, and a link gets no IPv6 address of its own a moment later.
 */
export async function thisHost() {
  const run = (script) => execFileSync('sh', ['-ec', script], { encoding: 'utf8' });
  await closeBrowser();
  run('echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6');
  atEnd(async () => {
    await closeBrowser();
    run('ip -brief link show type veth | cut -d@ -f1 | xargs -rn1 ip link delete');
  });
  return { pid: process.pid, run };
}

/** Joins two hosts by a link with the same name at both ends. Each end is a host and its addresses, with prefixes. */
export function connectHosts(name, [near, ...nearAddresses], [far, ...farAddresses]) {
  near.run(`ip link add name ${name} type veth peer name ${name} netns ${far.pid}`);
  for (const [host, addresses] of [
    [near, nearAddresses],
    [far, farAddresses],
  ]) {
    const assignments = addresses.map(
      (address) => `ip address add ${address} dev ${name}${address.includes(':') ? ' nodad' : ''};`,
    );
    host.run(`${assignments.join(' ')} ip link set dev ${name} up`);
  }
}
