import { say, succeeds } from './commands.js';

/** The words to put before a command so that it has all of loopback to itself, and no way out. None where that cannot be. */
export function inNewNetworkNamespace() {
  if (process.platform !== 'linux') return [];
  const isRoot = process.getuid() === 0;
  const unshare = ['unshare', '--net', ...(isRoot ? [] : ['--map-current-user', '--keep-caps'])];
  const pingGroups = isRoot ? '0 2147483647' : `${process.getgid()} ${process.getgid()}`;
  const script = `ip link set lo up; echo ${pingGroups} >/proc/sys/net/ipv4/ping_group_range; exec "$@"`;
  const prefix = [...unshare, 'sh', '-ec', script, 'sh', 'env', 'NIGHTJAR_ISOLATED=1'];
  return succeeds([...prefix, 'true']) ? prefix : [];
}

/** The same, unless this process is in such a namespace already. */
export function inNetworkNamespace() {
  if (process.env.NIGHTJAR_ISOLATED) return [];
  const prefix = inNewNetworkNamespace();
  if (prefix.length === 0) say('No network namespace can be made here, so the tests that need one will be skipped.');
  return prefix;
}

/** The words to put before a command so that it has a display. One forwarded over TCP is out of a namespace's reach. */
export function onDisplay() {
  const hasOne = process.platform !== 'linux' || process.env.DISPLAY?.startsWith(':');
  if (hasOne || !succeeds(['xvfb-run', '--help'])) return [];
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1600x1000x24'];
}
