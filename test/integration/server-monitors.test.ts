import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { beforeAll, describe, expect, it } from 'vitest';
import { inspect } from '#engine/2-monitoring/discovery/inspect.ts';
import { openNetwork } from '#engine/2-monitoring/polling/monitors/network.ts';
import { certificateAuthority } from '#lab/certificates.ts';
import { nightjar } from '#lab/cli.ts';
import { startNginx } from '#lab/nginx.ts';
import { check } from '#lab/probing.ts';
import { atEnd, loopbackBlock } from '#lab/scratch.ts';
import { chronyd, startChrony, startDnsmasq, startDovecot, startDropbear, startVsftpd } from '#lab/servers.ts';
import { describeUnless, describeWith } from '#lab/system.ts';
import { startScriptedServer } from '#lab/tcp.ts';

const block = loopbackBlock();
const [host, emptyHost] = [`${block}.1`, `${block}.9`];
const outcome = (status, reason) => ({ status, reason: expect.stringMatching(reason) });

describeWith(
  'dnsmasq-base',
  'dropbear-bin',
  'vsftpd',
  'dovecot-imapd',
  'dovecot-pop3d',
)("Debian's servers", () => {
  const password = 'se"cr\\et-é';
  const users = { ftp: 'anonymous', imap: 'keeper', pop3: 'keeper' };
  let authority;

  beforeAll(async () => {
    authority = certificateAuthority();
    const certificate = authority.issue(['mail.lab.example'], { days: 30 });
    await Promise.all([
      startDnsmasq(host),
      startDropbear(host),
      startVsftpd(host, { certificate, password }),
      startVsftpd(host, { certificate, password, implicitTls: true }),
      startDovecot(host, { certificate, user: 'keeper', password }),
    ]);
  });

  it.each([
    [{ lookup: 'www.lab.example' }, 'up', /has A "192.0.2.7"/],
    [{ lookup: 'www.lab.example', recordType: 'AAAA', answerMatch: '~^2001:db8:' }, 'up', /2001:db8::7/],
    [{ lookup: 'shop.lab.example', recordType: 'CNAME' }, 'up', /"www.lab.example"/],
    [{ lookup: 'lab.example', recordType: 'MX' }, 'up', /10 mail.lab.example/],
    [{ lookup: 'lab.example', recordType: 'TXT' }, 'up', /v=spf1 -all/],
    [{ lookup: '_sip._udp.lab.example', recordType: 'SRV' }, 'up', /5060 sip.lab.example/],
    [{ lookup: '192.0.2.7', recordType: 'PTR' }, 'up', /www.lab.example/],
    [{ lookup: '2001:db8::7', recordType: 'PTR' }, 'up', /www.lab.example/],
    [{ lookup: 'www.lab.example', recordType: 'MX' }, 'up', /has no MX record/],
    [{ lookup: 'www.lab.example', answerMatch: '192.0.2.8' }, 'down', /must contain "192.0.2.8"/],
    [{ lookup: 'gone.lab.example' }, 'down', /NXDOMAIN/],
    [{ lookup: 'gone.lab.example', fatalCodes: [2] }, 'up', /NXDOMAIN/],
    [{ lookup: 'other.example' }, 'down', /REFUSED/],
  ])('DNS %j is %s', async (config, status, reason) => {
    expect(await check({ kind: 'dns', ...config }, host)).toMatchObject(outcome(status, reason));
  });

  it('reads the version of an SSH server', async () => {
    expect(await check({ kind: 'ssh' }, host)).toMatchObject(outcome('up', /SSH-2.0-dropbear/));
    expect(await check({ kind: 'ssh', banner: 'OpenSSH' }, host)).toMatchObject(outcome('down', /does not contain/));
  });

  describe.each(['ftp', 'imap', 'pop3'])('%s', (kind) => {
    it.each(['none', 'starttls', 'tls'])('logs in with security %s', async (security) => {
      const result = await check({ kind, security, verifyCertificate: false, user: users[kind], password }, host);
      expect(result).toMatchObject(outcome('up', /accepted.* the login/));
      expect('certificateExpiresAt' in result).toBe(security !== 'none');
    });

    it('is down for a wrong password, an untrusted certificate or another protocol', async () => {
      const login = { kind, user: users[kind], password: 'mistaken' };
      expect(await check(login, host)).toMatchObject(outcome('down', /answered the login with/));
      expect(await check({ ...login, security: 'starttls' }, host)).toMatchObject(outcome('down', /not trusted/));
      expect(await check({ kind, port: 22 }, host)).toMatchObject(outcome('down', /SSH-2.0/));
    });
  });

  it.each([
    [{ port: 993 }, 'up', /has 29 days left/],
    [{ port: 143, startTls: 'imap' }, 'up', /29 days/],
    [{ port: 110, startTls: 'pop3' }, 'up', /29 days/],
    [{ port: 21, startTls: 'ftp', minDaysLeft: 30 }, 'down', /must have at least 30/],
    [{ port: 993, verifyCertificate: true }, 'down', /not trusted/],
    [{ port: 110 }, 'down', /does not speak TLS/],
  ])('the certificate at %j is %s', async (config, status, reason) => {
    const result = await check({ kind: 'certificate', verifyCertificate: false, ...config }, host);
    expect(result).toMatchObject(outcome(status, reason));
  });

  it('checks a trusted certificate, and a login, from the command line', async () => {
    const env = { NODE_EXTRA_CA_CERTS: authority.certificatePath, NIGHTJAR_PASSWORD: password };
    const [certificate, login] = await Promise.all([
      nightjar(['check', 'certificate', host, '-p', '993', '--server-name', 'mail.lab.example', '-t', '20s'], { env }),
      nightjar(['check', 'imaps', host, '-k', '--login', 'keeper', '-t', '20s'], { env }),
    ]);
    expect(certificate).toMatchObject({ status: 0, stdout: expect.stringContaining('29 days left') });
    expect(login).toMatchObject({ status: 0, stdout: expect.stringContaining('the login of "keeper"') });
  });

  it('are all detected', async () => {
    const network = openNetwork();
    atEnd(() => network.close());
    const inspection = { address: host, givenName: null, snmpCandidates: [], detectServices: true };
    const { services } = await inspect(inspection, network, new AbortController().signal);
    const names = services.map(({ name }) => name).filter((name) => name !== 'ICMP');
    expect(names.sort()).toEqual(['DNS', 'FTP', 'FTPS', 'IMAP', 'IMAPS', 'POP3', 'POP3S', 'SSH']);
  });

  it.each(['dns', 'ntp', 'ssh', 'ftp', 'imap', 'pop3', 'certificate'])(
    '%s is down where nothing listens',
    async (kind) => {
      expect(await check({ kind }, emptyHost)).toMatchObject(outcome('down', emptyHost));
    },
  );
});

describeUnless(chronyd && process.env.NIGHTJAR_ISOLATED ? null : 'chrony and a network namespace, as `npm test` gives')(
  'chrony',
  () => {
    it('is up only once it is synchronised', async () => {
      await Promise.all([startChrony(`${block}.2`, { stratum: 4 }), startChrony(`${block}.3`)]);
      const result = await check({ kind: 'ntp', maxOffsetMs: 5000 }, `${block}.2`);
      expect(result).toMatchObject({ ...outcome('up', /stratum 4/), values: { 'Clock offset': expect.any(Number) } });
      expect(await check({ kind: 'ntp' }, `${block}.3`)).toMatchObject(outcome('down', /not synchronised/));
    });
  },
);

describeWith('nginx-light', 'openssl')('an expired certificate', () => {
  it('is down even without verification', async () => {
    const address = `${block}.4`;
    await startNginx(address, { certificate: certificateAuthority().issue([address], { days: -1 }) });
    const result = await check({ kind: 'certificate', verifyCertificate: false, minDaysLeft: 0 }, address);
    expect(result).toMatchObject(outcome('down', /expired on \d{4}-/));
  });
});

describe('servers that misbehave', () => {
  async function udpServer(answer) {
    const socket = createSocket('udp4');
    socket.on('message', (request, peer) =>
      answer(request).forEach((each) => socket.send(each, peer.port, peer.address)),
    );
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    atEnd(() => socket.close());
    return socket.address().port;
  }

  function timeAnswer(request, { stratum = 2, code = '', aheadSeconds = 0 }) {
    const answer = Buffer.alloc(48);
    answer.set([0x24, stratum]);
    answer.write(code, 12);
    request.copy(answer, 24, 40);
    const seconds = (Math.floor(Date.now() / 1000) + 2_208_988_800 + aheadSeconds) % 2 ** 32;
    for (const at of [32, 40]) answer.writeUInt32BE(seconds, at);
    return answer;
  }

  it.each([
    [{ aheadSeconds: -3600 }, 'down', /behind this computer. It must be within 1m/],
    [{ aheadSeconds: 20 * 365 * 86_400 }, 'down', /ahead of this computer/],
    [{ stratum: 0, code: 'RATE' }, 'unknown', /less often/],
    [{ stratum: 0, code: 'DENY' }, 'down', /denies/],
  ])('a time server with %j is %s, whatever else arrives first', async (traits, status, reason) => {
    const port = await udpServer((request) => [
      Buffer.of(1),
      timeAnswer(Buffer.alloc(48), {}),
      timeAnswer(request, traits),
    ]);
    expect(await check({ kind: 'ntp', port, maxOffsetMs: 60_000 })).toMatchObject(outcome(status, reason));
  });

  it.each(['dns', 'ntp'])('a silent %s server is down', async (kind) => {
    const port = await udpServer(() => []);
    expect(await check({ kind, port }, undefined, { timeoutMs: 150 })).toMatchObject(outcome('down', /did not answer/));
  });

  it('keeps a password that the server repeats out of the reason', async () => {
    const { port } = await startScriptedServer((socket) => {
      socket.write('+OK\r\n');
      socket.on('data', (line) => socket.write(`${line.includes('PASS') ? '-ERR' : '+OK'} ${line}`));
    });
    const { reason } = await check({ kind: 'pop3', port, user: 'me', password: 'hunter2' });
    expect(reason).toBe('The server answered the login with "-ERR PASS ••••••".');
  });

  it('reads past a notice to an SSH version, and quotes it if none comes', async () => {
    const says = async (words) => check({ kind: 'ssh', port: (await startScriptedServer((s) => s.end(words))).port });
    expect(await says('Keep out\r\nSSH-2.0-x\r\n')).toMatchObject(outcome('up', /SSH-2.0-x/));
    expect(await says('Too busy\r\n')).toMatchObject(outcome('down', /"Too busy", and no SSH version/));
  });
});
