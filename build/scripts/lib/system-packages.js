import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runOrExit, say, succeeds } from './commands.js';

const PACKAGES = [
  // The real peers that the tests talk to, and the tools that they compare with.
  ...['snmp', 'snmpd', 'nginx-light', 'opensmtpd', 'samba', 'gnome-keyring', 'dbus', 'fping', 'openssl'],
  ...['dnsmasq-base', 'dropbear-bin', 'vsftpd', 'dovecot-imapd', 'dovecot-pop3d', 'tinyproxy-bin'],
  ...['nats-server', 'prometheus', 'tshark', 'strace'],
  ...['iproute2', 'nftables', 'chromium', 'chromium-headless-shell', 'xvfb', 'xauth', 'p7zip-full', 'git'],
  // What keytar and raw-socket are compiled with.
  ...['libsecret-1-dev', 'g++', 'make', 'python3'],
  // What Electron runs on.
  ...['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'fonts-dejavu-core', 'fonts-inter'],
];

const SERVICES = [
  'snmpd',
  'nginx',
  'opensmtpd',
  'smbd',
  'nmbd',
  'samba-ad-dc',
  'vsftpd',
  'dovecot',
  'nats-server',
  'prometheus',
  'prometheus-blackbox-exporter',
  'prometheus-snmp-exporter',
];
const POLICY = '/usr/sbin/policy-rc.d';
const START_NOTHING = '#!/bin/sh\n# Written by the Nightjar tests while they install packages.\nexit 101\n';

function missingOf(packages) {
  const format = '${db:Status-Status} ${Package},${Provides}\n';
  const { stdout } = spawnSync('dpkg-query', ['--show', `--showformat=${format}`], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const lines = stdout.split('\n').filter((line) => line.startsWith('installed '));
  // A renamed package, such as libasound2t64, provides its old name.
  const present = new Set(lines.flatMap((line) => line.split(/[ ,]+/)));
  return packages.filter((name) => !present.has(name));
}

/** The tests start their own servers, so Debian must not start the ones it installs, now or at boot. */
function withoutStartingServices(install) {
  if (!existsSync(POLICY)) writeFileSync(POLICY, START_NOTHING, { mode: 0o755 });
  const restore = () => existsSync(POLICY) && readFileSync(POLICY, 'utf8') === START_NOTHING && rmSync(POLICY);
  process.once('exit', restore);
  const isPresent = (service) => existsSync(`/etc/init.d/${service}`);
  const absentBefore = SERVICES.filter((service) => !isPresent(service));
  install();
  for (const service of absentBefore.filter(isPresent)) succeeds(['update-rc.d', service, 'disable']);
  restore();
}

/** Installing chrony would remove the machine's own time service, so it is only unpacked, where the tests look. */
export function unpackChrony() {
  if (!existsSync('/etc/debian_version')) return;
  const folder = path.resolve(import.meta.dirname, '../../../node_modules/.cache/chrony');
  if (['/', folder].some((root) => existsSync(path.join(root, 'usr/sbin/chronyd')))) return;
  mkdirSync(folder, { recursive: true });
  const download = () => spawnSync('apt-get', ['download', '-qq', 'chrony'], { cwd: folder }).status === 0;
  if (!download() && !(succeeds(['apt-get', 'update', '-qq']) && download())) {
    say("chrony could not be downloaded, so the NTP monitor's tests will be skipped.");
    return;
  }
  const archive = readdirSync(folder).find((name) => name.endsWith('.deb'));
  runOrExit(['dpkg-deb', '--extract', path.join(folder, archive), folder]);
}

/** As root on Debian, installs what the tests need; otherwise says how. Returns whether all of it is there. */
export function ensureSystemPackages(more = []) {
  const isDebian = existsSync('/etc/debian_version');
  const missing = isDebian ? missingOf([...PACKAGES, ...more]) : PACKAGES;
  if (missing.length === 0) return true;
  const install = ['apt-get', 'install', '--no-install-recommends'];
  if (!isDebian || process.getuid() !== 0) {
    say(
      `Some tests will be skipped. On Debian, this installs what they need: sudo ${[...install, ...missing].join(' ')}`,
    );
    return false;
  }
  say(`Installing system packages for the tests: ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  withoutStartingServices(() => {
    runOrExit(['apt-get', 'update', '-qq'], { env });
    // Without --no-remove, opensmtpd would take the place of the machine's own mail server.
    runOrExit([...install, '-qq', '--no-remove', '-o', 'Dpkg::Use-Pty=0', ...missing], { env });
  });
  return true;
}
